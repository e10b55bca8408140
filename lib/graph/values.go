package graph

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/compact"
	"github.com/edgewise-graph/edgewise/internal/dense"
	"github.com/edgewise-graph/edgewise/internal/loading"
	"github.com/edgewise-graph/edgewise/internal/words"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// VertexValues returns a value for each vertex, by dense id, with a null where
// there is none. Every argument that asks for such values takes what it does:
//
//   - the name of a column of [Graph.Vertices];
//   - a [Result], also of another graph with the same keys, such as a subgraph;
//   - a table of keys and then values;
//   - a map from keys to values;
//   - a [table.Column] by dense id.
//
// A key that the graph lacks is an error in a map, and is skipped in a table.
func (g *Graph) VertexValues(values any) (table.Column, error) {
	f, err := g.vertexField(values)
	return f.column, err
}

func (g *Graph) vertexField(values any) (field, error) {
	switch v := values.(type) {
	case string:
		fields := g.vertexFields()
		if i := fields.index(v); i >= 0 {
			return fields[i], nil
		}
		return field{}, fmt.Errorf("no vertex attribute %q among %s%s", v, words.Quoted(fields.names()), words.Suggest(v, fields.names()))
	case table.Column:
		if v.Len() != g.NumVertices() {
			return field{}, fmt.Errorf("got %s for %s", words.Count(v.Len(), "value"), words.Count(g.NumVertices(), "vertex"))
		}
		return field{"value", v}, nil
	case table.Tabular:
		rows, err := g.rowsOf(v, false)
		if err != nil {
			return field{}, err
		}
		if len(rows.others) == 0 {
			return field{}, errors.New("the table has keys but no column of values")
		}
		return g.spread(rows.ids, rows.others[0])
	}
	byKey := reflect.ValueOf(values)
	if byKey.Kind() != reflect.Map {
		return field{}, fmt.Errorf("values for vertices are given as an attribute name, a result, a table or a map from keys, not as a %T", values)
	}
	ids, boxes := []int{}, []any{}
	for key, value := range byKey.Seq2() {
		u, err := g.ID(key.Interface())
		if err != nil {
			return field{}, err
		}
		ids, boxes = append(ids, u), append(boxes, value.Interface())
	}
	column, err := table.ColumnOf(boxes)
	if err != nil {
		return field{}, err
	}
	return g.spread(ids, field{"value", column})
}

// spread puts the value in row i at vertex ids[i], unless that is -1.
func (g *Graph) spread(ids []int, f field) (field, error) {
	rows := slices.Repeat([]int{-1}, g.NumVertices())
	inPlace := len(ids) == len(rows)
	for row, u := range ids {
		if inPlace = inPlace && u == row; u < 0 {
			continue
		}
		if rows[u] >= 0 {
			return field{}, fmt.Errorf("vertex %s is given two values", g.label(u))
		}
		rows[u] = row
	}
	if inPlace {
		return f, nil
	}
	return field{f.name, f.column.Take(rows)}, nil
}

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
	fields := fieldsOf(t.Table)
	if embeds, ok := tabular.(interface{ asResult() *Result }); ok {
		switch r := embeds.asResult(); {
		case r.perEdge:
			return rows, errors.New("this result is of edges, but one of vertices is needed")
		case r.graph.keys == g.keys && r.ids == nil:
			return keyedRows{upTo(g.NumVertices()), fields[1:]}, nil
		case r.graph.keys == g.keys:
			return keyedRows{slices.Clone(r.ids), fields[1:]}, nil
		}
	}
	at, err := loading.VertexID(t.Names(), "")
	if err != nil {
		return rows, err
	}
	keys := table.Plain(fields[at].column)
	rows = keyedRows{make([]int, keys.Len()), slices.Delete(fields, at, at+1)}
	var partitions table.Column
	if i := rows.others.index(g.partitionColumn); i >= 0 && g.partitions != nil && g.sharesKeys() {
		partitions = rows.others[i].column
		rows.others = slices.Delete(rows.others, i, i+1)
	}
	matched := false
	for row := range rows.ids {
		key := keys.Value(row)
		if partitions != nil {
			key = In(table.Text(partitions.Value(row)), key)
		}
		switch found := g.find(key); {
		case len(found) == 1:
			rows.ids[row], matched = found[0], true
		case len(found) > 1 || strict:
			_, err := g.ID(key)
			return rows, err
		default:
			rows.ids[row] = -1
		}
	}
	if !matched && keys.Len() > 0 && g.NumVertices() > 0 {
		return rows, fmt.Errorf("no value in column %q is a vertex of this graph: %w", t.Names()[at], g.unknown(keys.Value(0)))
	}
	return rows, nil
}

// vertexFloats reads an argument as a number for each vertex, with missing for a null.
func (g *Graph) vertexFloats(values any, missing float64) ([]float64, error) {
	f, err := g.vertexField(values)
	if err != nil {
		return nil, err
	}
	floats, err := newTable("", f).Floats(f.name)
	for u, x := range floats {
		if math.IsNaN(x) && f.column.IsNull(u) {
			floats[u] = missing
		}
	}
	return floats, err
}

// vertexLabels reads an argument as a group for each vertex. It returns the
// number of each vertex's group, and the groups' names in ascending order.
func (g *Graph) vertexLabels(values any) (labels []int, names table.Column, err error) {
	f, err := g.vertexField(values)
	if err != nil {
		return nil, nil, err
	}
	numbering, err := dense.Number(g.context(), f.column)
	if err != nil {
		return nil, nil, err
	}
	labels = make([]int, g.NumVertices())
	for u, label := range numbering.IDs[0] {
		if labels[u] = int(label); label == compact.Null {
			return nil, nil, fmt.Errorf("vertex %s has no %s, but every vertex needs one: take the Subgraph of those that do", g.label(u), f.name)
		}
	}
	return labels, numbering.Keys, nil
}

// WithAttribute returns the graph with a vertex attribute added, or replaced if
// the name is taken. values is anything that [Graph.VertexValues] takes.
func (g *Graph) WithAttribute(name string, values any) (*Graph, error) {
	if name == "" || name == vertexColumn || name == g.partitionColumn {
		return nil, fmt.Errorf("an attribute cannot be called %q: choose another name", name)
	}
	column, err := g.VertexValues(values)
	if err != nil {
		return nil, err
	}
	changed := *g
	changed.vertexAttributes = g.vertexAttributes.with(field{name, column})
	return &changed, nil
}
