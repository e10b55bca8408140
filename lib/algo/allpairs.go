package algo

import (
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// AllPairs returns the length of a shortest path from each vertex (the row) to
// each vertex (the column), or +Inf where there is none. It treats edges as
// [ShortestPaths] does. Negative weights are allowed, by Johnson's method; a
// negative cycle anywhere is a [*CycleError].
//
// It costs O(VE log V) on all cores, and 8V² bytes. If those are not available
// it returns an error before it starts.
func AllPairs(ctx context.Context, g gci.Graph, opts ...PathOptions) ([][]float64, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	n := c.NumVertices()
	if err := memory.Check("the distances between all pairs of "+phrase.Count(n, "vertex"), int64(n), 8*int64(n)); err != nil {
		return nil, fmt.Errorf("%w: use ShortestPaths from the vertices that matter, or Diameter", err)
	}
	if err := checkSums(ctx, c); err != nil {
		return nil, err
	}
	weights, potential, err := withoutNegatives(ctx, c)
	if err != nil {
		return nil, err
	}
	rows := make([][]float64, n)
	err = sweepFromEach(ctx, c, weights, "All pairs", func(source int, s *sweep) {
		rows[source] = slices.Clone(s.distance)
		for v := range potential {
			rows[source][v] += potential[v] - potential[source]
		}
	})
	if err != nil {
		return nil, err
	}
	return rows, nil
}

// withoutNegatives returns weights of 0 or more that keep the shortest paths,
// and the potential of each vertex by which they were shifted, or nil.
func withoutNegatives(ctx context.Context, g *csr.Graph) (weights, potential []float64, err error) {
	if r, err := rangeOfWeights(ctx, g); err != nil || r.least >= 0 {
		return g.Weights(), nil, err
	}
	all := make([]uint32, g.NumVertices())
	for u := range all {
		all[u] = uint32(u)
	}
	if potential, _, err = relaxUntilStable(ctx, g, all); err != nil {
		return nil, nil, err
	}
	weights = slices.Clone(g.Weights())
	for u := range potential {
		lo, _ := g.Span(u)
		for i, v := range g.Row(u) {
			weights[lo+i] = potential[u] + weights[lo+i] - potential[v]
		}
	}
	return weights, potential, nil
}
