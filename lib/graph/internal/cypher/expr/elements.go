package expr

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// reading returns what a reader has for the vertex or edge that an expression gives.
func reading(reader value.Reader, of *Expr, role Role) *Expr {
	at := reader.At
	if of.Role != Variable || of.Kind == value.Any {
		return &Expr{Kind: reader.Kind, Eval: func(f *Frame) value.Value {
			if v := of.Eval(f); !v.IsNull() {
				return at(int(v.N))
			}
			return value.Value{}
		}}
	}
	slot := of.Slot
	return &Expr{Kind: reader.Kind, Role: role, Slot: slot, reader: &reader, Eval: func(f *Frame) value.Value {
		if v := &f.Row[slot]; v.Kind != value.Null {
			return at(int(v.N))
		}
		return value.Value{}
	}}
}

var withProperties = []value.Kind{value.Vertex, value.Edge, value.Map, value.Time, value.Date, value.Duration}

func (c *Compiler) property(of *Expr, name syntax.Name) *Expr {
	if of.Kind != value.Vertex && of.Kind != value.Edge {
		checkKind(name.Pos, of.Kind, withProperties)
		return &Expr{Eval: func(f *Frame) value.Value { return c.propertyOf(of.Eval(f), name) }}
	}
	reader, at, err := c.Graph.Property(of.Kind, name.Text)
	CheckAt(name.Pos, err)
	switch {
	case of.Kind == value.Edge:
		return reading(reader, of, Computed)
	case at == 0:
		return reading(reader, of, KeyOfVariable)
	}
	e := reading(reader, of, PropertyOfVariable)
	e.Property = at
	return e
}

// propertyOf is the slow way, for a value whose kind or whose property was not known beforehand.
func (c *Compiler) propertyOf(v value.Value, name syntax.Name) value.Value {
	switch checkKind(name.Pos, v.Kind, withProperties); v.Kind {
	case value.Null:
		return v
	case value.Map:
		return v.Entry(name.Text)
	case value.Vertex, value.Edge:
		reader, _, err := c.Graph.Property(v.Kind, name.Text)
		CheckAt(name.Pos, err)
		return reader.At(int(v.N))
	}
	part, err := v.Component(name.Text)
	CheckAt(name.Pos, err)
	return part
}

// Partitions marks those that have one label from each list, and is nil if no label is asked for.
// within, unless it is nil, marks the only ones to consider.
func (c *Compiler) Partitions(labels [][]syntax.Name, within []bool) []bool {
	for _, choices := range labels {
		marked := make([]bool, len(c.Graph.Labels))
		for _, label := range choices {
			p, err := c.Graph.Label(label.Text)
			CheckAt(label.Pos, err)
			marked[p] = within == nil || within[p]
		}
		within = marked
	}
	return within
}

// TypeCodes returns the sorted numbers of some edge types, or nils if none is named.
func (c *Compiler) TypeCodes(names []syntax.Name) (types *store.Types, codes []uint32) {
	for _, name := range names {
		var err error
		types, err = c.Graph.Types(c.Context)
		Check(c.Context.Err())
		CheckAt(name.Pos, err)
		code, err := types.Code(name.Text)
		CheckAt(name.Pos, err)
		codes = append(codes, code)
	}
	slices.Sort(codes)
	return types, slices.Compact(codes)
}

// InPartitions returns the test of whether a vertex is in a marked partition.
func (c *Compiler) InPartitions(vertex *Expr, marked []bool) *Expr {
	e := reading(value.Reader{Kind: value.Bool, At: func(v int) value.Value { return value.OfBool(marked[c.Graph.CSR.PartitionOf(v)]) }}, vertex, Computed)
	e.Reads = vertex.Reads
	return e
}

func (c *Compiler) hasLabel(scope Scope, n *syntax.Node) *Expr {
	of := c.Want(scope, n.Args[0], value.Vertex, value.Edge)
	if of.Kind != value.Edge {
		return c.InPartitions(checked(n.Pos, of, value.Vertex), c.Partitions(n.Labels, nil))
	}
	types, codes := c.TypeCodes(n.Labels[0])
	for _, more := range n.Labels[1:] {
		_, others := c.TypeCodes(more)
		codes = slices.DeleteFunc(codes, func(code uint32) bool { return !slices.Contains(others, code) })
	}
	return reading(value.Reader{Kind: value.Bool, At: func(e int) value.Value { return value.OfBool(slices.Contains(codes, types.Of(e))) }}, of, Computed)
}

// vertexList reads a parameter as vertices: keys, or a result.
func (c *Compiler) vertexList(n *syntax.Node) *Expr {
	ids, err := c.Graph.Resolve(c.parameter(n))
	CheckAt(n.Pos, err)
	items := make([]value.Value, len(ids))
	for i, id := range ids {
		items[i] = value.Of(value.Vertex, id)
	}
	return constant(value.OfItems(value.List, items))
}

// byVertex compiles $result[v].
func (c *Compiler) byVertex(n *syntax.Node, vertex *Expr) *Expr {
	column, err := c.Graph.ByVertex(c.parameter(n.Args[0]))
	CheckAt(n.Pos, err)
	return reading(value.ReaderOf(column), checked(n.Args[1].Pos, vertex, value.Vertex), Computed)
}

func (c *Compiler) labels(v int) value.Value {
	var labels []value.Value
	if p := c.Graph.CSR.PartitionOf(v); len(c.Graph.Labels) > 0 && c.Graph.Labels[p] != c.Graph.NoLabel {
		labels = append(labels, value.OfString(c.Graph.Labels[p]))
	}
	return value.OfItems(value.List, labels)
}

// elementReader returns the function of a vertex or of an edge that has a name, if there is one.
func (c *Compiler) elementReader(name string) (reader value.Reader, of value.Kind) {
	switch name {
	case "key":
		return value.ReaderOf(c.Graph.Keys), value.Vertex
	case "labels":
		return value.Reader{Kind: value.List, At: c.labels}, value.Vertex
	case "type":
		return c.Graph.TypeReader(), value.Edge
	case "startnode":
		return value.Reader{Kind: value.Vertex, At: func(e int) value.Value {
			source, _ := c.Graph.CSR.Ends(e)
			return value.Of(value.Vertex, source)
		}}, value.Edge
	case "endnode":
		return value.Reader{Kind: value.Vertex, At: func(e int) value.Value { return value.Of(value.Vertex, c.Graph.CSR.Targets()[e]) }}, value.Edge
	}
	return reader, value.Any
}
