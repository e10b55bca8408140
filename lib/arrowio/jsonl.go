package arrowio

import (
	"context"
	"io"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/jsonl"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func init() { codecs[JSONLines] = codec{(*request).readJSON, writeJSON} }

func (r *request) readJSON(f *infile.File, part *part) (*content, error) {
	grid, texts, err := jsonl.Read(r.ctx, f, r.Encoding)
	if err != nil {
		return nil, err
	}
	return r.fromGrid(grid, part, texts)
}

func writeJSON(ctx context.Context, w io.Writer, t *table.Table, _ Format, _ map[string]string) error {
	return jsonl.Write(ctx, w, t)
}
