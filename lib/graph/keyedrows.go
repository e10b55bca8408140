package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// keyedRows is a table whose rows have been matched to vertices.
type keyedRows struct {
	ids    []int      // -1 for a key that the graph lacks
	values attributes // the columns that may be meant as values
}

// rowsOf finds the vertex of each row of a table. If strict, every row must have one.
func (g *Graph) rowsOf(tabular table.Tabular, strict bool) (rows keyedRows, err error) {
	t, err := tableOf(tabular, "the table of vertices")
	if err != nil {
		return rows, err
	}
	fields, r := fieldsOf(t.Table), resultIn(tabular)
	at, err := edgecols.VertexID(t.Names(), "")
	if err != nil {
		return rows, err
	}
	if r != nil && r.perEdge || len(fields) > 1 && fields[at].name == sourceColumn && fields[1].name == targetColumn {
		return rows, errors.New("this table is of edges, but one of vertices is needed")
	}
	for _, i := range graphparts.ValueColumns(t.Table, []int{at}, g.partitionColumn, g.kindColumn()) {
		rows.values = append(rows.values, fields[i])
	}
	if r != nil && r.graph.keys == g.keys {
		if rows.ids = slices.Clone(r.ids); r.ids == nil {
			rows.ids = upTo(g.NumVertices())
		}
		return rows, nil
	}
	keys := table.Plain(fields[at].column)
	rows.ids = make([]int, keys.Len())
	keyIn, matched := g.keyReader(keys, slices.Delete(fields, at, at+1)), false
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

// kindColumn is what a table calls the kinds of this graph's vertices, or "".
func (g *Graph) kindColumn() string {
	if kinds := g.kinds(); kinds != nil {
		return kinds.Column
	}
	return ""
}

// keyReader returns the key in each row of a built-in column, with its kind if
// that matters here and the column or one of the others tells it.
func (g *Graph) keyReader(keys table.Column, others attributes) func(row int) any {
	if read := g.kindReader(keys); read != nil {
		return func(row int) any { return read(row) }
	}
	kinds, i := g.kinds(), others.index(g.kindColumn())
	if kinds == nil || i < 0 {
		return keys.Value
	}
	return func(row int) any {
		key := keys.Value(row)
		if kinds.Spelled && len(g.searchAll(table.Text(key))) > 0 { // the table has this graph's spelling already
			return key
		}
		return In(cmp.Or(table.Text(others[i].column.Value(row)), unassigned), key)
	}
}
