package store

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Types numbers the types of the edges.
type Types struct {
	Names []string
	codes []uint32 // by slot; noType for a null
}

const noType = ^uint32(0)

var errNoTypes = errors.New(`the edges of this graph have no types, which are the text in an edge attribute called "type"`)

// typeColumn returns the attribute that holds the types, or nil.
func (g *Graph) typeColumn() table.Column {
	for i, name := range g.Edges.Names() {
		if column := g.Edges.Columns()[i]; strings.EqualFold(strings.TrimPrefix(name, ":"), "type") && value.ReaderOf(column).Kind == value.String {
			return column
		}
	}
	return nil
}

// TypeReader reads the type of an edge, which is null in a graph without types.
func (g *Graph) TypeReader() value.Reader {
	column := g.typeColumn()
	if column == nil {
		return value.Reader{Kind: value.String, At: func(int) value.Value { return value.Value{} }}
	}
	return g.newEdgeProperty(column).reader()
}

type typesKey struct{ column table.Column }

// Types numbers the types in O(E) time, once for the graph.
func (g *Graph) Types(ctx context.Context) (*Types, error) {
	column := g.typeColumn()
	if column == nil {
		return nil, errNoTypes
	}
	if !reflect.ValueOf(column).Comparable() {
		return g.numberTypes(ctx)
	}
	return csr.Derived(ctx, g.CSR, typesKey{column}, g.numberTypes)
}

func (g *Graph) numberTypes(ctx context.Context) (*Types, error) {
	if err := memory.Check("the index of edge types", int64(g.CSR.NumSlots()), 4); err != nil {
		return nil, err
	}
	t, known, reader := &Types{codes: make([]uint32, g.CSR.NumSlots())}, map[string]uint32{}, g.TypeReader()
	for slot := range t.codes {
		if slot%(1<<16) == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		name := reader.At(slot)
		if name.IsNull() {
			t.codes[slot] = noType
			continue
		}
		code, found := known[name.Str()]
		if !found {
			code, t.Names = uint32(len(t.Names)), append(t.Names, strings.Clone(name.Str()))
			known[t.Names[code]] = code
		}
		t.codes[slot] = code
	}
	return t, nil
}

// Code returns the number of a type.
func (t *Types) Code(name string) (uint32, error) {
	if code := find(t.Names, name); code >= 0 {
		return uint32(code), nil
	}
	if len(t.Names) == 0 {
		return 0, fmt.Errorf("no edge type %q: no edge of this graph has a type", name)
	}
	return 0, missing("edge type", name, t.Names)
}

// Of returns the number of an edge's type.
func (t *Types) Of(edge int) uint32 { return t.codes[edge] }
