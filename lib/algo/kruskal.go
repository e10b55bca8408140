// Why it is fast: most heavy edges join vertices that light ones have joined
// already. So the edges are split as in quicksort, and those are dropped from the
// heavy part before it is sorted (Osipov, Sanders and Singler, "The
// Filter-Kruskal Minimum Spanning Tree Algorithm", 2009).

package algo

import (
	"cmp"
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

type costedEdge struct {
	cost float64
	slot int
	edgeEnds
}

// compareCosts breaks ties by slot, so no two edges are equal.
func compareCosts(a, b costedEdge) int {
	if a.cost != b.cost {
		return 1 - 2*oneIf(a.cost < b.cost)
	}
	return cmp.Compare(a.slot, b.slot)
}

// kruskal returns the slots of the forest that is least in sign times weight.
func kruskal(ctx context.Context, g *csr.Graph, sign float64) ([]int, error) {
	const fewEnoughToSort = 64
	if err := memory.Check("the sorted edges", int64(g.NumEdges()), 24); err != nil {
		return nil, err
	}
	all := hugepage.Make[costedEdge](g.NumEdges())[:0]
	for slot, ends := range properEdges(g) {
		all = append(all, costedEdge{sign * weightAt(g.Weights(), slot), slot, ends})
	}
	trees, slots, random := rootedForest(allVertices(g.NumVertices())), []int{}, newRandomStream(0, 0)
	joined := func(e costedEdge) bool { return trees.root(e.u) == trees.root(e.v) }
	for heavier := [][]costedEdge{all}; len(heavier) > 0; {
		edges := heavier[len(heavier)-1]
		heavier = heavier[:len(heavier)-1]
		if len(slots) > 0 {
			edges = slices.DeleteFunc(edges, joined)
		}
		for len(edges) > fewEnoughToSort {
			if err := context.Cause(ctx); err != nil {
				return nil, err
			}
			light := lighterFirst(edges, edges[random.below(len(edges))])
			edges, heavier = edges[:light], append(heavier, edges[light:])
		}
		slices.SortFunc(edges, compareCosts)
		for _, e := range edges {
			if !joined(e) {
				trees.join(e.u, e.v)
				slots = append(slots, e.slot)
			}
		}
	}
	return slots, context.Cause(ctx)
}

// lighterFirst moves the edges below the pivot to the front, and counts them.
func lighterFirst(edges []costedEdge, pivot costedEdge) (count int) {
	for i, e := range edges {
		edges[i], edges[count] = edges[count], e
		count += oneIf(e.cost < pivot.cost) | oneIf(e.cost == pivot.cost)&oneIf(e.slot < pivot.slot)
	}
	return count
}
