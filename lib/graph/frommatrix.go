package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// MatrixOptions are the choices in making a graph from a matrix.
type MatrixOptions struct {
	// Undirected makes an undirected graph. The forms "adjacency" and "coordinate"
	// must then be symmetric.
	Undirected bool
	// Bipartite makes the rows one partition, "row", and the columns another,
	// "column", each with keys of its own. A dense matrix is read so without this
	// if it is not square, or if no row has the name of a column.
	Bipartite bool
}

// FromMatrix is the inverse of [Graph.Matrix]. Columns are taken by position. In
// the dense form a zero or a null is no edge. The graph has weights unless every
// value is 1.
func FromMatrix(matrix table.Tabular, form string, opts ...MatrixOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	in, err := tableOf(matrix, "the matrix")
	if err != nil {
		return nil, err
	}
	ctx, read := ambient.Context(), sparseEntries
	switch form {
	case "adjacency":
		read = denseEntries
	case "coordinate", "packed", "incidence":
	default:
		return nil, unknownForm(form)
	}
	if opt.Bipartite || form == "adjacency" && hasTwoSides(in.Table) {
		return fromRectangle(ctx, in.Table, form, opt)
	}
	keys, entries, err := read(ctx, in.Table, form)
	if err != nil {
		return nil, err
	}
	if form != "incidence" {
		entries.Values = unlessOnes(entries.Values)
	}
	var c *csr.Graph
	switch form {
	case "incidence":
		c, err = csr.FromIncidence(ctx, entries, csr.MatrixOptions{Undirected: opt.Undirected})
	case "packed":
		c, err = csr.Build(ctx, keys.Len(), entries.Rows, entries.Columns, csr.Options{Undirected: opt.Undirected, Weights: entries.Values})
	default:
		c, err = csr.FromCoordinates(ctx, entries, csr.MatrixOptions{Undirected: opt.Undirected})
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	} else if err != nil {
		return nil, cmp.Or(explainEntries(keys, entries, form, opt.Undirected), err)
	}
	g := fromCSR("", c)
	g.keys = keys
	return g, nil
}

// unlessOnes returns weights, or nil if they are all 1.
func unlessOnes(weights []float64) []float64 {
	if !slices.ContainsFunc(weights, func(x float64) bool { return x != 1 }) {
		return nil
	}
	return weights
}

// explainEntries names by key what package csr refused by dense id, or is nil.
func explainEntries(keys table.Column, entries csr.Coordinates, form string, undirected bool) error {
	if form == "incidence" {
		return errors.New("each column of an incidence matrix needs one -1, at the source of its edge, and one +1, at the target")
	}
	if !undirected || form == "packed" {
		return nil
	}
	type entry struct {
		row, column uint32
		value       float64
	}
	at := func(i int) entry {
		if entries.Values == nil {
			return entry{entries.Rows[i], entries.Columns[i], 1}
		}
		return entry{entries.Rows[i], entries.Columns[i], entries.Values[i]}
	}
	counts := map[entry]int{}
	for i := range entries.Rows {
		counts[at(i)]++
	}
	for i := range entries.Rows {
		if e := at(i); counts[e] != counts[entry{e.column, e.row, e.value}] {
			return fmt.Errorf(`the matrix of an undirected graph is symmetric, but the %v in row %s and column %s has no mirror image: if each edge is listed once, use the form "packed"`,
				e.value, quoteKey(keys, int(e.row)), quoteKey(keys, int(e.column)))
		}
	}
	return nil
}

func sparseEntries(ctx context.Context, t *table.Table, form string) (keys table.Column, entries csr.Coordinates, err error) {
	columns := t.Columns()
	if len(columns) != 3 {
		return nil, entries, fmt.Errorf("a matrix in %s form has three columns (row, column, value), not %s", form, phrase.Quoted(t.Names()))
	}
	if entries.Values, err = t.Floats(t.Names()[2]); err != nil {
		return nil, entries, err
	}
	rows, err := dense.Number(ctx, columns[0], columns[1])
	byColumn := rows
	if form == "incidence" { // its columns are edges, with an enumeration of their own
		var columnErr error
		rows, err = dense.Number(ctx, columns[0])
		byColumn, columnErr = dense.Number(ctx, columns[1])
		err = cmp.Or(err, columnErr)
	}
	if err != nil {
		return nil, entries, err
	}
	entries.NumRows, entries.Rows = rows.Keys.Len(), rows.IDs[0]
	entries.NumColumns, entries.Columns = byColumn.Keys.Len(), byColumn.IDs[len(byColumn.IDs)-1]
	for i, value := range entries.Values {
		if math.IsNaN(value) || entries.Rows[i] == dense.Missing || entries.Columns[i] == dense.Missing {
			return nil, entries, fmt.Errorf("entry %d of the matrix lacks its row, column or value", i+1)
		}
	}
	return rows.Keys, entries, nil
}

func denseEntries(ctx context.Context, t *table.Table, _ string) (keys table.Column, entries csr.Coordinates, err error) {
	names, n := t.Names(), t.NumRows()
	if len(names) != n+1 {
		return nil, entries, fmt.Errorf("a square adjacency matrix of %s has a column of keys and then %s, but this has %s in all",
			phrase.Count(n, "row"), phrase.Int(n), phrase.Count(len(names), "column"))
	}
	numbering, err := dense.Number(ctx, t.Columns()[0], table.Strings(names[1:]...))
	if err != nil {
		return nil, entries, err
	}
	if numbering.AnyMissing || numbering.Keys.Len() != n || len(slices.Compact(slices.Sorted(slices.Values(numbering.IDs[0])))) != n {
		return nil, entries, errors.New("the first column of an adjacency matrix must hold the name of each other column, once")
	}
	entries, err = nonzeros(t, numbering.IDs[0], numbering.IDs[1])
	return numbering.Keys, entries, err
}

// nonzeros lists the entries of a dense matrix, whose rows and columns have the given numbers.
func nonzeros(t *table.Table, rows, columns []uint32) (entries csr.Coordinates, err error) {
	entries.NumRows, entries.NumColumns = len(rows), len(columns)
	for j, name := range t.Names()[1:] {
		values, err := t.Floats(name)
		if err != nil {
			return entries, err
		}
		for i, value := range values {
			if value != 0 && !math.IsNaN(value) {
				entries.Rows, entries.Columns = append(entries.Rows, rows[i]), append(entries.Columns, columns[j])
				entries.Values = append(entries.Values, value)
			}
		}
	}
	return entries, nil
}
