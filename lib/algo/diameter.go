package algo

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// DiameterOptions are the options of [Diameter].
type DiameterOptions struct {
	// Weighted adds up weights, which must not be negative, in place of
	// counting edges.
	Weighted bool
}

// Diameter returns a longest shortest path. Pairs with no path between them are
// left out, so the graph need not be connected. It follows edge direction, and
// takes the lightest of parallel edges. An empty graph gives an empty path.
//
// The answer is exact. Each search bounds how far every other vertex can reach
// (Takes and Kosters, 2011), and a few dozen searches settle most real graphs.
// One whose vertices are all alike, such as a ring, takes up to V of them.
// Memory is O(V).
func Diameter(ctx context.Context, g gci.Graph, opts ...DiameterOptions) (*Path, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, o.Weighted)
	if err := checkLengths(ctx, c, "the diameter"); err != nil {
		return nil, err
	}
	if c.NumVertices() == 0 {
		return &Path{}, nil
	}
	b, err := newReachBounds(ctx, c)
	if err != nil {
		return nil, err
	}
	components, err := componentsInPostorder(ctx, c)
	if err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "Diameter", 0)
	defer task.Finish()
	for _, members := range components {
		for turn := 0; ; turn++ {
			if members = b.stillOpen(members); len(members) == 0 {
				break
			}
			if err := b.searchFrom(ctx, b.choose(members, turn)); err != nil {
				return nil, err
			}
			task.Add(1)
		}
	}
	return ShortestPath(ctx, c, b.source, b.target)
}

// componentsInPostorder lists the vertices of each weak component, each after
// those it leads to as far as cycles allow, so that bounds travel in one pass.
func componentsInPostorder(ctx context.Context, g *csr.Graph) ([][]uint32, error) {
	p, err := Components(ctx, g)
	if err != nil {
		return nil, err
	}
	components, room := make([][]uint32, len(p.Sizes)), make([]uint32, len(p.Labels))
	for i, size := range p.Sizes {
		components[i], room = room[:0:size], room[size:]
	}
	return components, newDepthWalk(g, math.MaxInt, func(e Event) Step {
		if label := p.Labels[e.Vertex]; e.Kind == Finish {
			components[label] = append(components[label], uint32(e.Vertex))
		}
		return Continue
	}).fromAll(ctx)
}

// reachBounds holds bounds on each vertex's eccentricity: its distance to the
// farthest vertex that it reaches.
type reachBounds struct {
	forward, backward *sweep // one and the same on an undirected graph
	lower, upper      []float64
	searched          bitmap

	longest        float64
	source, target int
}

func newReachBounds(ctx context.Context, g *csr.Graph) (*reachBounds, error) {
	n := g.NumVertices()
	b := &reachBounds{forward: newSweep(g), lower: make([]float64, n), upper: filled(n, math.Inf(1)), searched: newBitmap(n)}
	if b.backward = b.forward; g.Directed() {
		reversed, err := g.Transpose(ctx)
		if err != nil {
			return nil, err
		}
		b.backward = newSweep(reversed)
	}
	return b, nil
}

// stillOpen keeps the vertices that might reach farther than the longest path
// known. No vertex reaches farther than one edge beyond its neighbors.
func (b *reachBounds) stillOpen(members []uint32) []uint32 {
	g, open := b.forward.g, members[:0]
	for _, u := range members {
		lo, _ := g.Span(int(u))
		through := 0.0
		for i, v := range g.Row(int(u)) {
			if v != u {
				if through = max(through, weightAt(g.Weights(), lo+i)+b.upper[v]); through >= b.upper[u] {
					break
				}
			}
		}
		if b.upper[u] = min(b.upper[u], through); b.upper[u] > b.longest {
			open = append(open, u)
		}
	}
	return open
}

// choose takes turns between the vertex that may reach farthest, which can
// raise the longest path, and a central one, which lowers many upper bounds.
func (b *reachBounds) choose(open []uint32, turn int) uint32 {
	byDegree := func(u, v uint32) int { return cmp.Compare(len(b.forward.g.Row(int(u))), len(b.forward.g.Row(int(v)))) }
	if turn%3 == 2 {
		central := uint32(noVertex)
		for _, u := range b.forward.reached {
			if b.searched.bit(u) == 0 && !math.IsInf(b.backward.distance[u], 1) &&
				(central == noVertex || b.lower[u] < b.lower[central] || b.lower[u] == b.lower[central] && byDegree(u, central) > 0) {
				central = u
			}
		}
		if central != noVertex {
			return central
		}
	}
	return slices.MaxFunc(open, func(u, v uint32) int {
		if b.upper[u] != b.upper[v] {
			return cmp.Compare(b.upper[u], b.upper[v])
		}
		return byDegree(u, v)
	})
}

func (b *reachBounds) searchFrom(ctx context.Context, pivot uint32) error {
	if err := b.forward.from(ctx, int(pivot)); err != nil {
		return err
	}
	if b.backward != b.forward {
		if err := b.backward.from(ctx, int(pivot)); err != nil {
			return err
		}
	}
	b.searched.add(pivot)
	out, in := b.forward.distance, b.backward.distance
	last, first := b.forward.reached[len(b.forward.reached)-1], b.backward.reached[len(b.backward.reached)-1]
	if out[last] > b.longest {
		b.longest, b.source, b.target = out[last], int(pivot), int(last)
	}
	if in[first] > b.longest {
		b.longest, b.source, b.target = in[first], int(first), int(pivot)
	}
	// Only the pivot's strong component is sure to reach just what the pivot does.
	for _, u := range b.forward.reached {
		if !math.IsInf(in[u], 1) {
			b.upper[u] = min(b.upper[u], in[u]+out[last])
			b.lower[u] = max(b.lower[u], in[u], out[last]-out[u])
		}
	}
	return nil
}
