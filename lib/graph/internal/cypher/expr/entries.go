package expr

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

var withEntries = kinds{value.Vertex, value.Edge, value.Map}

// entriesOf returns a function that lists the entries of a map, or the properties of a vertex or an edge that are not null.
func (c *Compiler) entriesOf(kind value.Kind) func(value.Value) map[string]value.Value {
	readers := map[value.Kind]map[string]value.Reader{value.Vertex: {}, value.Edge: {}}
	for of, byName := range readers {
		if kind == of || kind == value.Any {
			for _, name := range c.Graph.PropertyNames(of) {
				byName[name], _, _ = c.Graph.Property(of, name) // it has each that it lists
			}
		}
	}
	return func(v value.Value) map[string]value.Value {
		entries := map[string]value.Value{}
		for pair := range slices.Chunk(v.Items(), 2) {
			entries[pair[0].Str()] = pair[1]
		}
		for name, reader := range readers[v.Kind] {
			if property := reader.At(int(v.N)); !property.IsNull() {
				entries[name] = property
			}
		}
		return entries
	}
}

// entries compiles properties(x) or keys(x).
func (c *Compiler) entries(of *Expr, onlyKeys bool) *Expr {
	read := c.entriesOf(of.Kind)
	e := &Expr{Kind: value.Map, Eval: func(f *Frame) value.Value {
		v := of.Eval(f)
		if v.IsNull() {
			return v
		} else if v = value.OfMap(read(v)); onlyKeys {
			return everyNth(v, 0, 2)
		}
		return v
	}}
	if onlyKeys {
		e.Kind, e.Element = value.List, value.String
	}
	return e
}

// picked compiles a map projection.
func (c *Compiler) picked(scope Scope, n *syntax.Node) *Expr {
	subject, listed := c.Want(scope, n.Args[0], withEntries...), c.Compile(scope, n.Args[1])
	var read func(value.Value) map[string]value.Value
	if n.Name == "*" {
		read = c.entriesOf(subject.Kind)
	}
	return &Expr{Kind: value.Map, Eval: func(f *Frame) value.Value {
		v := subject.Eval(f)
		if v.IsNull() {
			return v
		} else if read == nil {
			return listed.Eval(f)
		}
		entries := read(v)
		for pair := range slices.Chunk(listed.Eval(f).Items(), 2) {
			entries[pair[0].Str()] = pair[1]
		}
		return value.OfMap(entries)
	}}
}
