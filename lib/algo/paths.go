package algo

import (
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// PathOptions are the options of the shortest-path searches.
type PathOptions struct {
	// Unweighted counts edges, and ignores their weights.
	Unweighted bool
}

// Paths holds the shortest paths from one source.
type Paths struct {
	// Distance holds the length of a shortest path to each vertex, or +Inf if
	// there is none.
	Distance []float64
	// Method names the algorithm that ran.
	Method string
	pathTree
}

// ShortestPaths finds the shortest paths from source, by the method that suits
// the graph: [BFS] without weights, [BellmanFord] with a negative one,
// [Dijkstra] on a small graph, and otherwise [DeltaStepping]. All follow edge
// direction, and take the lightest of parallel edges. Weights of 0 are fine.
func ShortestPaths(ctx context.Context, g gci.Graph, source int, opts ...PathOptions) (*Paths, error) {
	const fewSlots = 1 << 14
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	weights, err := rangeOfWeights(ctx, c)
	switch {
	case err != nil:
		return nil, err
	case c.Weights() == nil:
		return pathsByHops(ctx, c, source)
	case weights.least < 0:
		return BellmanFord(ctx, c, source)
	case c.NumSlots() < fewSlots:
		return Dijkstra(ctx, c, source)
	}
	return DeltaStepping(ctx, c, source)
}

func pathsByHops(ctx context.Context, g *csr.Graph, source int) (*Paths, error) {
	hops, err := BFS(ctx, g, []int{source})
	if err != nil {
		return nil, err
	}
	distance := make([]float64, len(hops.Distance))
	for u, d := range hops.Distance {
		if distance[u] = float64(d); d < 0 {
			distance[u] = math.Inf(1)
		}
	}
	return newPaths(g, source, distance, "breadth-first search"), nil
}

func newPaths(g *csr.Graph, source int, distance []float64, method string) *Paths {
	weights := g.Weights()
	tight := func(u, v uint32, slot int) bool { return distance[u]+weightAt(weights, slot) == distance[v] }
	return &Paths{distance, method, pathTree{g: g, roots: []uint32{uint32(source)}, tight: tight}}
}

// checkLengths is checkWeights for weights that are added up along paths, where
// a sum that overflowed would pass for no path at all.
func checkLengths(ctx context.Context, g *csr.Graph, method string) error {
	if err := checkWeights(ctx, g, method); err != nil {
		return err
	}
	return checkSums(ctx, g)
}

// checkSums returns an error unless the length of any path is a finite number.
func checkSums(ctx context.Context, g *csr.Graph) error {
	r, err := rangeOfWeights(ctx, g)
	limit := math.MaxFloat64 / 4 / float64(max(g.NumVertices(), 1))
	if err != nil || -r.least <= limit && r.most <= limit {
		return err
	}
	return refuseWeight(g, fmt.Sprintf("to add up along a path, weights must be numbers between -%.3g and %.3[1]g", limit),
		func(w float64) bool { return math.Abs(w) <= limit })
}
