package duck

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// edgesOf is g.Edges(), with the partitions of the ends wherever those share keys. Edges leaves them out
// if every edge leads from the first partition to the second, since its keys remember theirs. In SQL they do not.
func edgesOf(g *graph.Graph) *table.Table {
	edges, sides := g.Edges(), g.PartitionNames()
	if len(sides) != 2 || origin.KindsOf(g.Keys()) == nil || len(origin.PartitionColumns(edges)) > 0 {
		return edges
	}
	if distinct, err := dense.Number(context.Background(), g.Keys()); err == nil && distinct.Keys.Len() == g.NumVertices() {
		return edges
	}
	codes := make([]uint32, edges.NumRows())
	for side, name := range [...]string{"source_partition", "target_partition"} {
		if slices.Contains(edges.Names(), name) {
			continue
		}
		edges, _ = edges.WithColumn(name, &compact.Coded{Codes: codes, Dictionary: table.Strings(sides[side])}) // it has the table's length
	}
	return edges
}
