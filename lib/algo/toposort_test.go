package algo_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestTopologicalSortOrdersOrNamesACycle(t *testing.T) {
	for seed := range uint64(60) {
		p := plainRandom(seed, 30, 10+int(seed), 1, false)
		if seed%2 == 0 {
			p.edges = slices.DeleteFunc(p.edges, func(e plainEdge) bool { return e.u*7%30 >= e.v*7%30 })
		}
		g := p.build(t)
		order, err := algo.TopologicalSort(t.Context(), g)
		if found, ok := errors.AsType[*algo.CycleError](err); ok {
			for i, u := range found.Cycle {
				if !g.HasEdge(u, found.Cycle[(i+1)%len(found.Cycle)]) {
					t.Fatalf("seed %d: %v is not a cycle", seed, found.Cycle)
				}
			}
			continue
		}
		if err != nil || len(slices.Compact(slices.Sorted(slices.Values(order)))) != p.n {
			t.Fatalf("seed %d: got %v, error %v", seed, order, err)
		}
		for _, e := range p.edges {
			if slices.Index(order, e.u) >= slices.Index(order, e.v) {
				t.Fatalf("seed %d: the edge %v leads backward in %v", seed, e, order)
			}
		}
	}
	ring := plainGraph{n: 4, edges: []plainEdge{{3, 2, 1}, {2, 0, 1}, {0, 1, 1}, {1, 2, 1}}}
	checkRefused(t, failure(algo.TopologicalSort(t.Context(), ring.build(t))), "the cycle 0 -> 1 -> 2 -> 0")
	checkRefused(t, failure(algo.TopologicalSort(t.Context(), plainGrid(1, 2).build(t))), "undirected")
}
