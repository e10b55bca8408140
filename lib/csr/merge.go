package csr

import (
	"context"
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// AddEdges returns g with a batch of edges, in any order, merged into its rows.
// Only the batch is sorted. New edges follow the old ones that they are parallel
// to, and take the next edge ids. Give weights if and only if g has them.
func (g *Graph) AddEdges(ctx context.Context, sources, targets []uint32, weights []float64) (*Graph, error) {
	if len(sources) == 0 && len(targets) == 0 && len(weights) == 0 {
		return g, nil
	}
	if g.Weighted() != (weights != nil) {
		return nil, fmt.Errorf("cannot add edges to a %v: give weights if and only if it has them", g)
	}
	n, keepIDs := g.NumVertices(), g.edgeIDs.Narrow != nil || g.edgeIDs.Wide != nil
	batch, err := Build(ctx, n, sources, targets, Options{Undirected: g.undirected, Weights: weights, KeepEdgeIDs: keepIDs})
	if err != nil {
		return nil, err
	}
	slots := g.NumSlots() + batch.NumSlots()
	places, err := mergePlaces(ctx, g, batch)
	if err := errors.Join(err, memory.Check("the merged edges", int64(slots), 16)); err != nil {
		return nil, err
	}
	merged := *g
	merged.edges += batch.edges
	merged.targets = interleave(g.targets, batch.targets, places)
	merged.offsets = makeIndexes(n+1, slots)
	for u := range n + 1 {
		merged.offsets.set(u, g.offsets.At(u)+batch.offsets.At(u))
	}
	if g.Weighted() {
		merged.weights = interleave(g.weights, batch.weights, places)
	}
	if keepIDs {
		merged.edgeIDs = makeIndexes(slots, merged.edges)
		added := 0
		for slot := range slots {
			if added < len(places) && places[added] == slot {
				merged.edgeIDs.set(slot, g.edges+batch.edgeIDs.At(added))
				added++
			} else {
				merged.edgeIDs.set(slot, g.edgeIDs.At(slot-added))
			}
		}
	}
	return merged.finish(), nil
}

// sortedRows is what both containers are.
type sortedRows[V Unsigned] interface {
	NumVertices() int
	Span(u int) (lo, hi int)
	Targets() []V
}

// mergePlaces returns the slot that each slot of batch takes in the merged rows.
func mergePlaces[V Unsigned](ctx context.Context, old, batch sortedRows[V]) ([]int, error) {
	oldTargets, newTargets := old.Targets(), batch.Targets()
	places := make([]int, len(newTargets))
	err := parallel.For(ctx, old.NumVertices(), vertexGrain, func(_, first, last int) {
		for u := first; u < last; u++ {
			at, end := old.Span(u)
			for slot, hi := batch.Span(u); slot < hi; slot++ {
				for at < end && oldTargets[at] <= newTargets[slot] {
					at++
				}
				places[slot] = at + slot
			}
		}
	})
	return places, err
}

// interleave puts added[i] at places[i], which ascend, and old in the gaps.
func interleave[T any](old, added []T, places []int) []T {
	merged := hugepage.Make[T](len(old) + len(added))
	at := 0
	for i, place := range places {
		copy(merged[at:place], old[at-i:])
		merged[place], at = added[i], place+1
	}
	copy(merged[at:], old[at-len(added):])
	return merged
}
