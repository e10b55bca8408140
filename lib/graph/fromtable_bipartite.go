package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// believeIDSpaces makes two partitions of ends that a header such as Neo4j's puts in different id spaces.
func (l *loader) believeIDSpaces(roles *edgeRoles, vertices *vertexTable) {
	from, to := typedheader.ParseField(roles.source.name).Space, typedheader.ParseField(roles.target.name).Space
	if from == "" || to == "" || from == to {
		return
	}
	if !l.Bipartite && vertices != nil && !slices.Contains([]string{from, to}, typedheader.ParseField(vertices.ids.name).Space) {
		l.note("the ends are in the id spaces %q and %q, but the vertex table names neither, so equal ids are one vertex; set Bipartite to keep them apart", from, to)
		return
	}
	if !l.Bipartite && vertices != nil && vertices.partition >= 0 {
		return
	}
	if !l.Bipartite {
		l.note("the header puts the ends in the id spaces %q and %q, so those are two partitions", from, to)
	}
	l.Bipartite, roles.source.name, roles.target.name = true, from, to
}

// splitSides makes a vertex of each key on each side that has it, the sources first.
func (l *loader) splitSides(roles edgeRoles, vertices *vertexTable) error {
	g, ends := l.graph, [2][]uint32{l.edges.sources, l.edges.targets}
	g.partitions, g.partitionColumn = []string{roles.source.name, roles.target.name}, partitionColumn
	if g.ends[0] == "" {
		g.partitions = []string{sourceColumn, targetColumn}
	}
	var on [2][]bool
	parallel.Run(2, func(side int) {
		on[side] = make([]bool, g.keys.Len())
		for _, key := range ends[side] {
			if key != dense.Missing {
				on[side][key] = true
			}
		}
	})
	var sides []int
	if vertices != nil {
		var err error
		if sides, err = l.sidesOfRows(vertices, on); err != nil {
			return err
		}
		for row, key := range vertices.rows {
			if key != dense.Missing {
				on[sides[row]][key] = true
			}
		}
	}
	var keys []int
	var ids [2][]uint32
	for side := range on {
		l.starts, ids[side] = append(l.starts, len(keys)), make([]uint32, g.keys.Len())
		for key, present := range on[side] {
			if present {
				ids[side][key], keys = uint32(len(keys)), append(keys, key)
			}
		}
	}
	g.keys = g.keys.Take(keys)
	for row, side := range sides {
		if key := vertices.rows[row]; key != dense.Missing {
			vertices.rows[row] = ids[side][key]
		}
	}
	return parallel.For(l.Context, len(ends[0]), rowGrain, func(_, lo, hi int) {
		for side := range ends {
			for row := lo; row < hi; row++ {
				if key := ends[side][row]; key != dense.Missing {
					ends[side][row] = ids[side][key]
				}
			}
		}
	})
}

// sidesOfRows tells which side each row of the vertex table is about: the one
// that its type says, or that the id column is named after, or that has its id.
func (l *loader) sidesOfRows(t *vertexTable, on [2][]bool) ([]int, error) {
	if t.partition >= 0 {
		return l.sidesByType(t, on)
	}
	l.graph.partitionColumn = freeName(partitionColumn, t.others.names())
	if side := l.sideNamed(cmp.Or(typedheader.ParseField(t.ids.name).Space, t.ids.name)); side >= 0 {
		return slices.Repeat([]int{side}, len(t.rows)), nil
	}
	sides := make([]int, len(t.rows))
	for row, key := range t.rows {
		switch {
		case key == dense.Missing:
		case on[0][key] == on[1][key]:
			return nil, fmt.Errorf("vertex table, %s: cannot tell whether id %s is a %q or a %q; name a column that says so as Partition, or name the id column after one of them",
				t.Locate(row), quoteKey(l.graph.keys, int(key)), l.graph.partitions[0], l.graph.partitions[1])
		case on[1][key]:
			sides[row] = 1
		}
	}
	return sides, nil
}

func (l *loader) sideNamed(name string) int {
	return slices.IndexFunc(l.graph.partitions, func(side string) bool { return strings.EqualFold(side, name) })
}

// sidesByType matches the two values of the partition column to the two ends,
// by name or else by where their ids are found, and names the partitions after them.
func (l *loader) sidesByType(t *vertexTable, on [2][]bool) ([]int, error) {
	types := t.others[t.partition]
	t.others = slices.Delete(t.others, t.partition, t.partition+1)
	numbering, err := dense.Number(l.Context, types.column)
	if err != nil {
		return nil, err
	}
	if numbering.Keys.Len() > 2 {
		return nil, fmt.Errorf("vertex table: column %q has %d values, but a bipartite graph has two partitions; leave out Bipartite", types.name, numbering.Keys.Len())
	}
	typeOf, agreement := numbering.IDs[0], 0 // above 0 if the first type is the sources
	for row, key := range t.rows {
		switch {
		case key == dense.Missing:
		case typeOf[row] == dense.Missing:
			return nil, fmt.Errorf("vertex table, %s: column %q does not say which side id %s is on", t.Locate(row), types.name, quoteKey(l.graph.keys, int(key)))
		case on[0][key] == on[1][key]:
		case on[typeOf[row]][key]:
			agreement++
		default:
			agreement--
		}
	}
	for kind := range numbering.Keys.Len() {
		if side := l.sideNamed(table.Text(numbering.Keys.Value(kind))); side == kind {
			agreement = 1
		} else if side >= 0 {
			agreement = -1
		}
	}
	if agreement == 0 && len(l.edges.sources) > 0 && numbering.Keys.Len() > 0 {
		return nil, fmt.Errorf("vertex table: cannot tell which value of column %q means the sources; use the values %q and %q",
			types.name, l.graph.partitions[0], l.graph.partitions[1])
	}
	flip := 0
	if agreement < 0 {
		flip = 1
	}
	l.graph.partitionColumn = types.name
	for kind := range numbering.Keys.Len() {
		l.graph.partitions[kind^flip] = table.Text(numbering.Keys.Value(kind))
	}
	sides := make([]int, len(t.rows))
	for row := range sides {
		sides[row] = int(typeOf[row]&1) ^ flip
	}
	return sides, nil
}
