package graphio

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Options change how a file is read. Their fields mean what those of
// [graph.TableOptions] do.
type Options struct {
	// Name is what errors and the summary call the file.
	Name string
	// Weight is the edge attribute to use, in place of the one called "weight".
	Weight     string
	Unweighted bool
	// Undirected drops the direction that the file states.
	Undirected   bool
	Bipartite    bool
	NormalizeIDs bool
	// Vertices has vertex attributes to add to the file's own.
	Vertices table.Tabular
	VertexID string
	// Partition is a column of Vertices, or without it a vertex attribute of the file.
	Partition string
	// Network is one of the networks of a Pajek project, by name or by position
	// from "1". By default it is the first.
	Network string
}

// Read reads a graph, with its direction and attributes. The input may be
// compressed with gzip or zstd, and in UTF-8, UTF-16, Windows-1252 or the encoding
// that XML declares. It is held in memory whole. What was guessed or set aside
// is in [graph.Graph.Notes].
func Read(ctx context.Context, r io.Reader, format Format, opts ...Options) (*graph.Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	c, err := codecOf(format)
	if err != nil {
		return nil, err
	}
	s, notes, err := openSource(ctx, r, cmp.Or(opt.Name, "the input"))
	if err != nil {
		return nil, err
	}
	if s.network = opt.Network; s.network != "" && format != Pajek {
		return nil, fmt.Errorf("%s is not a Pajek project, so leave out Network", s.name)
	}
	d, err := parse(s, c.read)
	if err != nil {
		return nil, err
	}
	d.notes = append(notes, d.notes...)
	return d.graph(opt)
}
