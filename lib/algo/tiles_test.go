package algo_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// Dijkstra and weighted betweenness run on the graph as it is.
func TestSearchesOfAGraphLargeEnoughToBeTiled(t *testing.T) {
	for _, p := range []plainGraph{plainGrid(256, 260), plainRandom(1, 1<<16, 140_000, 1, false)} {
		ctx, g, source := t.Context(), p.build(t), p.edges[len(p.edges)/2].u
		checkClose(t, "distance", reference.Must(algo.DeltaStepping(ctx, g, source)).Distance, reference.Must(algo.Dijkstra(ctx, g, source)).Distance, 0)

		unit := reference.Must(g.WithWeights(ctx, slices.Repeat([]float64{1}, g.NumSlots())))
		hops, want := reference.Must(algo.ShortestPaths(ctx, unit.Unweighted(), source)), reference.Must(algo.Dijkstra(ctx, unit, source))
		checkClose(t, "hops", hops.Distance, want.Distance, 0)

		o := algo.BetweennessOptions{Sources: []int{source}, Unnormalized: true}
		got := reference.Must(algo.Betweenness(ctx, unit, o))
		o.Weighted = true
		checkClose(t, "betweenness", got, reference.Must(algo.Betweenness(ctx, unit, o)), 1e-9)
	}
}
