package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Path is one path between two vertices.
type Path struct {
	// Vertices lists the path, both ends included.
	Vertices []int
	// Distance holds the length of the path up to each of them.
	Distance []float64
}

// ShortestPath finds a shortest path from source to target, or returns an error
// that wraps [ErrNoPath]. It treats edges as [ShortestPaths] does.
//
// It searches from both ends until they meet: O(V + E log V) at worst, and
// mostly a small part of the edges. On a directed graph it builds the transpose.
// With a negative weight it runs [BellmanFord].
func ShortestPath(ctx context.Context, g gci.Graph, source, target int, opts ...PathOptions) (*Path, error) {
	c, err := prepareRoute(ctx, g, source, target, opts)
	if err != nil {
		return nil, err
	}
	weights, err := rangeOfWeights(ctx, c)
	if err != nil {
		return nil, err
	}
	if weights.least < 0 {
		return pathWithNegatives(ctx, c, source, target)
	}
	vertices, err := meetInTheMiddle(ctx, c, source, target)
	if err != nil {
		return nil, err
	}
	return measurePath(c, vertices), nil
}

func pathWithNegatives(ctx context.Context, g *csr.Graph, source, target int) (*Path, error) {
	all, err := BellmanFord(ctx, g, source)
	if err != nil {
		return nil, err
	}
	path := &Path{}
	if path.Vertices, err = all.PathTo(ctx, target); err != nil {
		return nil, err
	}
	for _, u := range path.Vertices {
		path.Distance = append(path.Distance, all.Distance[u])
	}
	return path, nil
}

func prepareRoute(ctx context.Context, g gci.Graph, source, target int, opts []PathOptions) (*csr.Graph, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	return c, cmp.Or(checkVertices(c, "source", source), checkVertices(c, "target", target), checkSums(ctx, c))
}

func noPath(source, target int) error {
	return fmt.Errorf("there is %w from %d to %d", ErrNoPath, source, target)
}

// measurePath adds up the lightest edge of each step.
func measurePath(g *csr.Graph, vertices []int) *Path {
	distance := make([]float64, len(vertices))
	for i, v := range vertices[1:] {
		lightest := 1.0
		if lo, hi := g.EdgeRange(vertices[i], v); g.Weighted() {
			lightest = slices.Min(g.Weights()[lo:hi])
		}
		distance[i+1] = distance[i] + lightest
	}
	return &Path{vertices, distance}
}

// front is a search that its caller advances one vertex at a time.
type front struct {
	g        *csr.Graph
	distance []float64
	parents  []uint32
	heap     vertexHeap
	work     int // edges scanned
}

func newFront(g *csr.Graph, root int) *front {
	f := &front{g: g, distance: filled(g.NumVertices(), math.Inf(1)), parents: make([]uint32, g.NumVertices())}
	f.distance[root], f.parents[root] = 0, uint32(root)
	f.heap.push(0, uint32(root))
	return f
}

// scan relaxes the edges of u, and calls nearer with each vertex that gains.
func (f *front) scan(u uint32, nearer func(v uint32)) {
	lo, hi := f.g.Span(int(u))
	f.work += hi - lo + 1
	for i, v := range f.g.Row(int(u)) {
		if through := f.distance[u] + weightAt(f.g.Weights(), lo+i); through < f.distance[v] {
			f.distance[v], f.parents[v] = through, u
			nearer(v)
		}
	}
}

func meetInTheMiddle(ctx context.Context, g *csr.Graph, source, target int) ([]int, error) {
	if source == target {
		return []int{source}, nil
	}
	reversed, err := g.Transpose(ctx)
	if err != nil {
		return nil, err
	}
	forward, backward := newFront(g, source), newFront(reversed, target)
	best, middle := math.Inf(1), uint32(noVertex)
	for steps := 0; len(forward.heap) > 0 && len(backward.heap) > 0 && forward.heap[0].key+backward.heap[0].key < best; steps++ {
		if err := poll(ctx, steps); err != nil {
			return nil, err
		}
		side := forward
		if backward.work < forward.work {
			side = backward
		}
		if d, u := side.heap.pop(); d == side.distance[u] {
			side.scan(u, func(v uint32) {
				side.heap.push(side.distance[v], v)
				if length := forward.distance[v] + backward.distance[v]; length < best {
					best, middle = length, v
				}
			})
		}
	}
	if middle == noVertex {
		return nil, noPath(source, target)
	}
	path := climb(forward.parents, middle)
	slices.Reverse(path)
	return append(path, climb(backward.parents, middle)[1:]...), nil
}
