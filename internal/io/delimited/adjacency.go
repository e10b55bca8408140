package delimited

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
)

var errEdgeAttributes = errors.New("it has edge attributes in braces, which an adjacency list cannot hold; " +
	"NetworkX's multiline adjacency list is not read, so write the graph with write_edgelist (as .edgelist) or write_graphml")

// ReadAdjacency reads lines that each have a vertex and then its neighbors. It
// gives a row for each neighbor, and the first field of each line.
func ReadAdjacency(ctx context.Context, f *infile.File, opt Options) (edges, heads *untyped.Grid, err error) {
	d, err := newDialect(opt)
	if err != nil {
		return nil, nil, err
	}
	if d.separator == 0 {
		d.separator = spaces
	}
	decoded, err := textfile.NewReader(f, opt.Encoding)
	if err != nil {
		return nil, nil, err
	}
	b := blocks{r: decoded}
	if err := b.skipLines(opt.SkipLines); err != nil {
		return nil, nil, err
	}
	var pairs, firsts untyped.Builder
	for s := (scanner{separator: d.separator, line: b.lines}); err == nil; err = context.Cause(ctx) {
		if s.text, err = b.next(s.text, d); err != nil || len(s.text) == 0 {
			break
		}
		for s.at = 0; s.at < len(s.text); {
			if line := s.line + 1; d.isComment(s.text[s.skipPadding(s.at):]) {
				s.skipLine()
			} else if err := addNeighbors(&s, &pairs, &firsts); err != nil {
				return nil, nil, fmt.Errorf("line %d: %w", line, err)
			}
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if edges, err = pairs.Grid(2); err != nil {
		return nil, nil, err
	}
	edges.Names, edges.Notes = []string{"source", "target"}, decoded.Notes()
	heads, err = firsts.Grid(1)
	return edges, heads, err
}

func addNeighbors(s *scanner, pairs, firsts *untyped.Builder) error {
	if err := s.next(); err != nil {
		return err
	}
	row := s.cells()
	for i, cell := range row {
		var err error
		switch {
		case cell == "":
		case i > 0 && (cell == "{}" || strings.HasPrefix(cell, "{'")):
			err = errEdgeAttributes
		case i == 0:
			err = firsts.AddRow(cell)
		default:
			err = pairs.AddRow(row[0], cell)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
