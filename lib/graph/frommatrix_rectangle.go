package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// hasTwoSides reports whether the rows of a dense matrix are other things than its columns.
func hasTwoSides(t *table.Table) bool {
	names := t.Names()
	if len(names) < 2 || t.NumRows() == 0 {
		return false
	}
	labels, _ := t.Strings(names[0]) // that column exists
	return len(labels) != len(names)-1 || !slices.ContainsFunc(labels, func(label string) bool { return slices.Contains(names[1:], label) })
}

// fromRectangle makes the bipartite graph that has an edge from a row to a column for each entry.
func fromRectangle(ctx context.Context, t *table.Table, form string, opt MatrixOptions) (*Graph, error) {
	names, columns := t.Names(), t.Columns()
	var sides [2]table.Column
	switch {
	case form == "incidence":
		return nil, errors.New("the columns of an incidence matrix are edges, not a partition: leave out Bipartite")
	case form == "adjacency" && len(names) > 0:
		sides = [2]table.Column{columns[0], table.Strings(names[1:]...)}
	case form == "adjacency":
		return nil, errors.New("an adjacency matrix starts with a column of keys, but this has no column")
	default:
		if _, _, err := sparseEntries(ctx, t, form); err != nil {
			return nil, err
		}
		sides = [2]table.Column(columns)
	}
	var ids [2][]uint32
	var keys [2]table.Column
	for side, labels := range sides {
		numbering, err := dense.Number(ctx, labels)
		if err != nil {
			return nil, err
		}
		if ids[side], keys[side] = numbering.IDs[0], numbering.Keys; form == "adjacency" && keys[side].Len() != labels.Len() {
			return nil, errors.New("the first column of an adjacency matrix must hold a different key for each row, and each other column needs a name")
		}
	}
	entries := csr.Coordinates{Rows: ids[0], Columns: ids[1]}
	var err error
	if form == "adjacency" {
		entries, err = nonzeros(t, ids[0], ids[1])
	} else {
		entries.Values, err = t.Floats(names[2])
	}
	if err != nil {
		return nil, err
	}
	g := &Graph{partitions: []string{"row", "column"}, partitionColumn: partitionColumn, weight: weightColumn}
	if keys[0].Type() != keys[1].Type() {
		keys = [2]table.Column{compact.Spelled(keys[0]), compact.Spelled(keys[1])}
	}
	g.keys = compact.Join(keys[:])
	for i := range entries.Columns {
		entries.Columns[i] += uint32(keys[0].Len())
	}
	if !opt.Bipartite {
		g.notes = []string{fmt.Sprintf(`the %s of the matrix are not its %s, so they are two partitions, "row" and "column"`,
			phrase.Count(keys[0].Len(), "row"), phrase.Count(keys[1].Len(), "column"))}
		ambient.Note(ctx, g.notes[0])
	}
	labels := append(make([]uint32, keys[0].Len()), slices.Repeat([]uint32{1}, keys[1].Len())...)
	if g, err = g.regroup(ctx, labels, edgeList{sources: entries.Rows, targets: entries.Columns, weights: unlessOnes(entries.Values), undirected: opt.Undirected}); err != nil {
		return nil, err
	}
	g.separateKeys()
	return g, nil
}
