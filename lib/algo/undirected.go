package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/csr"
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
