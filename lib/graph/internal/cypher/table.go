package cypher

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Table returns the result with a vertex as its key. What no column can hold, such as a list, is text.
func (r *Result) Table(ctx context.Context, g *store.Graph) (*table.Table, error) {
	columns := make([]table.Column, len(r.Columns))
	w := writer{g, value.ReaderOf(g.Keys), g.TypeReader()}
	err := parallel.Each(ctx, len(columns), func(_, i int) (err error) {
		columns[i], err = w.column(ctx, &r.Columns[i], r.Kinds[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	return table.New(r.Names, columns...)
}

type writer struct {
	g           *store.Graph
	keys, types value.Reader
}

// commonKind is the kind of a column that holds all the values.
func commonKind(values *value.Vector, expected value.Kind) value.Kind {
	kind := value.Null
	for row := range values.Len() {
		switch next := values.At(row).Kind; {
		case next == kind || next == value.Null:
		case kind == value.Null:
			kind = next
		case next.Family() == kind.Family():
			kind = map[value.Kind]value.Kind{value.Int: value.Float, value.Time: value.Time}[kind.Family()]
		default:
			return value.String
		}
	}
	if kind == value.Null {
		return expected
	}
	return kind
}

func convert[T any](values *value.Vector, of func(value.Value) T) (converted []T, nulls []bool) {
	converted, nulls = make([]T, values.Len()), make([]bool, values.Len())
	for row := range converted {
		if v := values.At(row); v.IsNull() {
			nulls[row] = true
		} else {
			converted[row] = of(v)
		}
	}
	return converted, nulls
}

func (w writer) column(ctx context.Context, values *value.Vector, expected value.Kind) (table.Column, error) {
	if ints, ok := values.Ints(); ok {
		return table.Ints(ints...), nil
	}
	if err := memory.Check("the table of the result", int64(values.Len()), 24); err != nil {
		return nil, err
	}
	switch kind := commonKind(values, expected); kind {
	case value.Int:
		ints, nulls := convert(values, func(v value.Value) int64 { return v.N })
		return table.Ints(ints...).WithNulls(nulls), nil
	case value.Float:
		floats, nulls := convert(values, value.Value.Float)
		return table.Floats(floats...).WithNulls(nulls), nil
	case value.Bool:
		bools, nulls := convert(values, value.Value.IsTrue)
		return table.Bools(bools...).WithNulls(nulls), nil
	case value.Vertex:
		ids, nulls := convert(values, func(v value.Value) uint32 { return uint32(v.N) })
		for row, null := range nulls {
			if null {
				ids[row] = compact.Null
			}
		}
		return &compact.Coded{Codes: ids, Dictionary: w.g.Keys}, nil
	case value.Time:
		return &times{*values}, nil
	}
	return w.text(ctx, values)
}

// Matches is the columns of a result in which there may be vertices or edges.
type Matches []value.Vector

// Matches lets go of the other columns.
func (r *Result) Matches() (m Matches) {
	for i, kind := range r.Kinds {
		if kind <= value.Path {
			m = append(m, r.Columns[i])
		}
	}
	return m
}

// Elements lists the vertices and the edges, each once and in order.
func (m Matches) Elements() (vertices, edges []int) {
	found := map[value.Scalar]bool{}
	var visit func(v value.Value)
	visit = func(v value.Value) {
		if v.Kind == value.Vertex && !found[v.Scalar] {
			vertices, found[v.Scalar] = append(vertices, int(v.N)), true
		} else if v.Kind == value.Edge && !found[v.Scalar] {
			edges, found[v.Scalar] = append(edges, int(v.N)), true
		}
		for _, item := range v.Items() {
			visit(item)
		}
	}
	for _, column := range m {
		for row := range column.Len() {
			visit(column.At(row))
		}
	}
	slices.Sort(vertices)
	slices.Sort(edges)
	return vertices, edges
}

// times is a column of time.Time.
type times struct{ values value.Vector }

func (c *times) Len() int            { return c.values.Len() }
func (c *times) Type() table.Type    { return "timestamp[ns]" }
func (c *times) IsNull(row int) bool { return c.values.At(row).IsNull() }

func (c *times) Value(row int) any {
	if c.IsNull(row) {
		return nil
	}
	return c.values.At(row).Time()
}

func (c *times) Take(rows []int) table.Column {
	taken := new(times)
	for _, row := range rows {
		if row < 0 {
			taken.values.Append(value.Value{})
		} else {
			taken.values.Append(c.values.At(row))
		}
	}
	return taken
}
