package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// keyedRows is a table whose rows have been matched to vertices.
type keyedRows struct {
	ids    []int // -1 for a key that the graph lacks
	others attributes
}

// rowsOf finds the vertex of each row of a table. If strict, every row must have one.
func (g *Graph) rowsOf(tabular table.Tabular, strict bool) (rows keyedRows, err error) {
	t, err := tableOf(tabular, "the table of vertices")
	if err != nil {
		return rows, err
	}
	fields, r := fieldsOf(t.Table), resultIn(tabular)
	if r != nil && r.graph.keys == g.keys && !r.perEdge {
		if r.ids == nil {
			return keyedRows{upTo(g.NumVertices()), fields[1:]}, nil
		}
		return keyedRows{slices.Clone(r.ids), fields[1:]}, nil
	}
	at, err := edgecols.VertexID(t.Names(), "")
	if err != nil {
		return rows, err
	}
	if r != nil && r.perEdge || len(fields) > 1 && fields[at].name == sourceColumn && fields[1].name == targetColumn {
		return rows, errors.New("this table is of edges, but one of vertices is needed")
	}
	keys := table.Plain(fields[at].column)
	rows = keyedRows{make([]int, keys.Len()), slices.Delete(fields, at, at+1)}
	keyIn := g.keyReader(keys, &rows.others, r)
	matched := false
	for row := range rows.ids {
		switch found := g.find(keyIn(row)); {
		case len(found) == 1:
			rows.ids[row], matched = found[0], true
		case len(found) > 1 || strict:
			_, err := g.ID(keyIn(row))
			return rows, err
		default:
			rows.ids[row] = -1
		}
	}
	if !matched && keys.Len() > 0 && g.NumVertices() > 0 && (r == nil || !r.listing) {
		return rows, fmt.Errorf("no value in column %q is a vertex of this graph: %w", t.Names()[at], g.unknown(keyIn(0)))
	}
	return rows, nil
}

// keyReader returns the key in each row of a table, within its partition if
// that matters here. It takes the column that names partitions out of others.
// r is nil unless the table is a result.
func (g *Graph) keyReader(keys table.Column, others *attributes, r *Result) func(row int) any {
	column := g.scope.column
	if g.sharesKeys() {
		column = cmp.Or(column, g.partitionColumn)
	}
	if column == "" {
		return keys.Value
	}
	if r != nil && r.graph.scope.partition != "" {
		return func(row int) any { return In(r.graph.scope.partition, keys.Value(row)) }
	}
	i := others.index(column)
	if i < 0 {
		return keys.Value
	}
	partitions := (*others)[i].column
	if len(*others) > 1 {
		*others = slices.Delete(*others, i, i+1)
	}
	qualified := g.scope.column != "" && g.scope.column != g.partitionColumn && g.scope.partition == ""
	return func(row int) any {
		if qualified && g.HasVertex(keys.Value(row)) { // the table has this graph's spelling already
			return keys.Value(row)
		}
		return In(table.Text(partitions.Value(row)), keys.Value(row))
	}
}
