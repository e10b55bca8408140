package graph

import (
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// AllPairs returns a table of source, target and distance, with a row for each
// ordered pair that has a path, a vertex and itself included. It treats edges as
// [Graph.ShortestPaths] does, and allows negative weights.
//
// It costs O(VE log V) on all cores, and up to 24V² bytes. If those are not
// available it returns an error before it starts.
func (g *Graph) AllPairs(opts ...PathOptions) (*table.Table, error) {
	n := g.NumVertices()
	if err := memory.Check("a table of all pairs of "+phrase.Count(n, "vertex"), int64(n), 24*int64(n)); err != nil {
		return nil, fmt.Errorf("%w: use ShortestPaths from the vertices that matter, or Diameter", err)
	}
	rows, err := algo.AllPairs(g.context(), g.csr, opts...)
	if err != nil {
		return nil, g.explain(err)
	}
	sources, targets, distances := make([]uint32, 0, n*n), make([]uint32, 0, n*n), make([]float64, 0, n*n)
	for u, row := range rows {
		for v, d := range row {
			if !math.IsInf(d, 1) {
				sources, targets, distances = append(sources, uint32(u)), append(targets, uint32(v)), append(distances, d)
			}
		}
	}
	o := chosen(opts)
	ends, partitions := g.endFields(sources, targets)
	fields := append(ends, field{"distance", table.Floats(distances...)})
	return partitionedTable("Distances between all pairs, "+g.weightUse(!o.Unweighted), fields, partitions, nil), nil
}
