package graphio

import (
	"cmp"
	"context"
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
	Undirected bool
	Bipartite  bool
	// Vertices has vertex attributes to add to the file's own.
	Vertices table.Tabular
	VertexID string
	// Partition is a column of Vertices, or without it a vertex attribute of the file.
	Partition string
}

// Read reads a graph, with its direction and attributes. The input may be
// compressed with gzip or zstd, and in UTF-8, UTF-16 or Windows-1252. It is held
// in memory whole. What was guessed or set aside is in [graph.Graph.Notes].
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
	d, err := parse(s, c.read)
	if err != nil {
		return nil, err
	}
	d.notes = append(notes, d.notes...)
	return d.graph(opt)
}
