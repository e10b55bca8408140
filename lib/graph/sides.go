package graph

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// believeSides keeps user 1 and item 1 apart in the edge table of a bipartite
// graph. If its edges do not all lead from one side to the other, a note says that they are merged.
func (l *loader) believeSides(roles *edgeRoles, vertices *vertexTable) {
	stated := [2]string{sourceColumn + "_" + partitionColumn, targetColumn + "_" + partitionColumn}
	sides := [2]func(int) string{l.sidesOfEnd(roles.source, stated[0]), l.sidesOfEnd(roles.target, stated[1])}
	if l.Bipartite || sides[0] == nil || sides[1] == nil {
		return
	}
	var only [2]string
	sideOf, shared, mixed := make([]string, l.graph.keys.Len()), -1, false
	for end, keys := range [2][]uint32{l.edges.sources, l.edges.targets} {
		for row, key := range keys {
			side := sides[end](row)
			if key == dense.Missing || side == "" {
				mixed = mixed || key != dense.Missing
				continue
			}
			if shared < 0 && sideOf[key] != "" && sideOf[key] != side {
				shared = int(key)
			}
			mixed = mixed || only[end] != "" && only[end] != side
			sideOf[key], only[end] = side, side
		}
	}
	switch {
	case shared < 0:
	case mixed:
		l.note("id %s is in two partitions of the table, but is one vertex here; to keep such ids apart, save the graph as .arrow", quoteKey(l.graph.keys, shared))
	case vertices != nil:
		l.note("id %s is both a %q and a %q in the table, but is one vertex here; set Bipartite and Partition to keep such ids apart", quoteKey(l.graph.keys, shared), only[0], only[1])
	default:
		l.Bipartite, roles.source.name, roles.target.name = true, only[0], only[1]
		l.edges.attributes = slices.DeleteFunc(l.edges.attributes, func(f field) bool { return slices.Contains(stated[:], f.name) })
		l.note("the table says that the sources are in %q and the targets in %q, so those are two partitions", only[0], only[1])
	}
}

// sidesOfEnd tells the partition in each row, from the keys or else from the named column. It is nil if neither says.
func (l *loader) sidesOfEnd(end field, stated string) func(row int) string {
	if kinds := origin.KindsOf(table.Plain(end.column.Take(nil))); kinds != nil {
		if kinds = origin.KindsOf(table.Plain(end.column)); kinds != nil {
			return kinds.Of
		}
	}
	if i := l.edges.attributes.index(stated); i >= 0 {
		column := l.edges.attributes[i].column
		return func(row int) string { return table.Text(column.Value(row)) }
	}
	return nil
}
