package graphparts

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// ValueColumns lists the columns of a table that may be meant as its values, for
// graphs and charts alike. Those are all but the keys, whose places are given,
// and the partitions, which count only if there is nothing else.
//
// A table from a graph knows its partition columns. In any other they are those
// that have one of the usual names.
func ValueColumns(t *table.Table, keys []int, usual ...string) []int {
	names, partitions := t.Names(), origin.PartitionColumns(t)
	if !slices.ContainsFunc(partitions, func(name string) bool { return slices.Contains(names, name) }) {
		partitions = usual
	}
	var values, rest []int
	for i, name := range names {
		switch {
		case slices.Contains(keys, i):
		case name != "" && slices.Contains(partitions, name):
			rest = append(rest, i)
		default:
			values = append(values, i)
		}
	}
	if values == nil {
		return rest
	}
	return values
}
