package lab

import (
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/io/delimited"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// readAdjacency turns an adjacency list into tables. That of the vertices keeps those without edges.
func (l *loader) readAdjacency(source any) (edges, vertices *table.Table, err error) {
	f, ok := source.(*infile.File)
	if !ok {
		return nil, nil, errors.New("an adjacency list is read from one file or reader")
	}
	pairs, heads, err := delimited.ReadAdjacency(l.Context, f, delimited.Options{Separator: l.Separator, Comment: l.Comment, Encoding: l.Encoding, SkipLines: l.SkipLines})
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	ids, err := dense.Number(l.Context, pairs.Columns[0].IDs(), pairs.Columns[1].IDs(), heads.Columns[0].IDs())
	if err != nil {
		return nil, nil, err
	}
	if vertices, err = table.New([]string{"vertex"}, ids.Keys); err != nil {
		return nil, nil, err
	}
	edges, err = table.New(pairs.Names, &compact.Coded{Codes: ids.IDs[0], Dictionary: ids.Keys}, &compact.Coded{Codes: ids.IDs[1], Dictionary: ids.Keys})
	if err != nil {
		return nil, nil, err
	}
	return edges.WithNotes(pairs.Notes...), vertices, nil
}
