package algo

import (
	"context"
	"iter"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

type withoutDirectionKey struct{}

// withoutDirection returns g with each edge made undirected. Unlike the simple
// graph, it keeps weights, loops and parallel edges.
func withoutDirection(ctx context.Context, g *csr.Graph) (*csr.Graph, error) {
	if !g.Directed() {
		return g, nil
	}
	return csr.Derived(ctx, g, withoutDirectionKey{}, func(ctx context.Context) (*csr.Graph, error) {
		return csr.Build(ctx, g.NumVertices(), slotSources(g), g.Targets(), csr.Options{Undirected: true, Weights: g.Weights()})
	})
}

// slotSources returns the source in each slot.
func slotSources(g *csr.Graph) []uint32 {
	sources := make([]uint32, g.NumSlots())
	for u := range g.NumVertices() {
		lo, hi := g.Span(u)
		fill(sources[lo:hi], uint32(u))
	}
	return sources
}

// weightAt returns the weight in a slot, which is 1 if there are no weights.
func weightAt(weights []float64, slot int) float64 {
	if weights == nil {
		return 1
	}
	return weights[slot]
}

// simpleOf returns the simple undirected form of any graph.
func simpleOf(ctx context.Context, g gci.Graph) (*csr.Graph, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	return c.Simple(ctx)
}

type edgeEnds struct{ u, v uint32 }

// properEdges yields the slot and the ends of each edge that is not a loop. An
// undirected edge comes once, from its lower end.
func properEdges(g *csr.Graph) iter.Seq2[int, edgeEnds] {
	return func(yield func(int, edgeEnds) bool) {
		for u := range g.NumVertices() {
			lo, _ := g.Span(u)
			for i, v := range g.Row(u) {
				if (int(v) > u || int(v) < u && g.Directed()) && !yield(lo+i, edgeEnds{uint32(u), v}) {
					return
				}
			}
		}
	}
}
