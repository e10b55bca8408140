package arrowio

import (
	"context"
	"fmt"
	"io"

	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Format is a file format for tables.
type Format string

// The formats. CSV is read with any separator, and TSV with tabs.
const (
	Parquet     Format = "parquet"
	Arrow       Format = "arrow"  // the IPC file format, also called Feather
	ArrowStream Format = "arrows" // the IPC stream format
	CSV         Format = "csv"
	TSV         Format = "tsv"
	JSONLines   Format = "jsonl"
	XLSX        Format = "xlsx"
)

// codec is the code of a row of formats.All. write is nil if the format is only read.
type codec struct {
	read func(*request, *infile.File, *part) (*content, error)
	// write may leave out the metadata, if the format has no place for it.
	write func(ctx context.Context, w io.Writer, t *table.Table, format Format, metadata map[string]string) error
}

// codecs has the code of each format, which adds itself.
var codecs = map[Format]codec{}

// FormatOf tells a format from a path's extension, which that of a compression may follow.
func FormatOf(path string) (Format, bool) {
	f, ok := formats.OfPath(path, formats.Table)
	return Format(f.Name), ok
}

func codecOf(format Format) (codec, error) {
	c, ok := codecs[format]
	if !ok {
		return c, fmt.Errorf("unknown table format %q: choose %s", format, formats.Read(formats.Table))
	}
	return c, nil
}

var errEmpty = formats.ErrEmpty
