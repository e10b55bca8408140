package graph

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func unknownForm(form string) error {
	return fmt.Errorf(`unknown form %q: use "adjacency", "coordinate", "packed" or "incidence"; the compressed form is CSR()`, form)
}

// Matrix returns the graph as a matrix, labeled by keys, in one of these forms:
//
//	"adjacency"   dense: the column vertex, then one for each target; parallel edges add up
//	"coordinate"  row, column, value for each entry; an undirected edge has two
//	"packed"      the same with one entry for each edge
//	"incidence"   row, column, value: column e has -1 at edge e's source and +1 at its target
//
// The value of an edge is its weight, or 1. The incidence matrix B leaves weights
// out, and B·Bᵀ is the Laplacian. Keys that partitions share are spelled "user:1".
// The compressed form is [Graph.CSR].
func (g *Graph) Matrix(form string) (*table.Table, error) {
	keys := g.distinctKeys()
	var entries csr.Coordinates
	var err error
	switch form {
	case "adjacency":
		return g.adjacency(keys)
	case "coordinate":
		entries = g.csr.Coordinates()
	case "packed":
		entries = g.csr.PackedCoordinates()
	case "incidence":
		entries, err = g.csr.Incidence()
	default:
		err = unknownForm(form)
	}
	if err != nil {
		return nil, err
	}
	var columns table.Column = &compact.Coded{Codes: entries.Columns, Dictionary: keys}
	if form == "incidence" {
		columns = &compact.Ints[uint32]{Values: entries.Columns}
	}
	if entries.Values == nil {
		entries.Values = slices.Repeat([]float64{1}, len(entries.Rows))
	}
	t := newTable(fmt.Sprintf("A %s × %s matrix in %s form", phrase.Int(entries.NumRows), phrase.Int(entries.NumColumns), form),
		field{"row", &compact.Coded{Codes: entries.Rows, Dictionary: keys}}, field{"column", columns}, field{"value", table.Floats(entries.Values...)})
	if isolated := g.Summary().Isolated; isolated > 0 {
		t = t.WithNotes("no entry names the " + phrase.Count(isolated, "isolated vertex"))
	}
	return t, nil
}

func (g *Graph) adjacency(keys table.Column) (*table.Table, error) {
	n := g.NumVertices()
	if err := memory.Check("the dense adjacency matrix", int64(n), 8*int64(n)); err != nil {
		return nil, fmt.Errorf(`%w; ask for the form "coordinate"`, err)
	}
	entries := g.csr.Coordinates()
	entries.Rows, entries.Columns = entries.Columns, entries.Rows // a table is stored by column
	byTarget, err := entries.Dense()
	if err != nil {
		return nil, err
	}
	names, columns := []string{vertexColumn}, []table.Column{keys}
	for v, values := range byTarget {
		names, columns = append(names, table.Text(keys.Value(v))), append(columns, table.Floats(values...))
	}
	names[0] = freeName(vertexColumn, names[1:])
	return table.New(names, columns...)
}
