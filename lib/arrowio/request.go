package arrowio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/importset"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// request is one call's wishes. At most one of edges and vertexID is set.
type request struct {
	Options
	ctx      context.Context
	edges    *graph.TableOptions
	vertexID *string
	header   *importset.File // set if the names of the columns are in another file
	kinds    [2]string       // of the sources and the targets, in a part
	index    frameIndex      // of the file that is being read
}

// content is what a source held: a table, the graph of a snapshot, or the pieces of a graph of several kinds.
type content struct {
	graphparts.Table
	graph  *graph.Graph
	pieces *graphparts.Pieces
	typed  typedheader.Header // of all the columns of the file, or nil
	name   string             // "" for data in memory
	// edges are the request's, with the columns by name and what the file says of itself.
	edges graph.TableOptions
}

func (r *request) read(source any) (found *content, err error) {
	defer recoverAs(&err, "the data is damaged, or of a kind that cannot be read")
	if argument.IsNil(source) {
		return nil, errors.New("the source is nil")
	}
	switch source := source.(type) {
	case string:
		files, root, err := infile.Find(source)
		if err != nil {
			return nil, err
		}
		if root != "" {
			return r.readFolder(source, root, files)
		}
		return r.readPath(files[0], nil)
	case []graphparts.Source:
		return r.readSources(source)
	case table.Tabular:
		return r.fromTable(source.AsTable())
	case arrow.Table:
		records := array.NewTableReader(source, 0)
		defer records.Release()
		return r.fromRecords(records, nil)
	case arrow.RecordBatch:
		return r.fromBatches(source.Schema(), []arrow.RecordBatch{source}, nil)
	case array.RecordReader:
		return r.fromRecords(source, nil)
	case io.Reader:
		f, err := infile.FromReader(source, "")
		if err != nil {
			return nil, err
		}
		return r.readFile(f, nil)
	}
	return nil, fmt.Errorf("cannot load a %T: give a path, an io.Reader, a table, or an Arrow table or record reader", source)
}

func (r *request) readPath(path string, part *part) (*content, error) {
	f, err := infile.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return r.readFile(f, part)
}

// readFile reads one file, which is a part of a folder unless part is nil.
func (r *request) readFile(f *infile.File, part *part) (found *content, err error) {
	defer func() {
		if err != nil {
			err = inFile(f.Name, err)
		}
	}()
	defer recoverAs(&err, "it is damaged, or of a kind that cannot be read")
	format := r.Format
	if format == "" {
		detected, err := formats.Detect(f, formats.Table)
		if err != nil {
			return nil, err
		}
		format = Format(detected.Name)
	}
	c, err := codecOf(format)
	if err != nil {
		return nil, err
	}
	if r.Sheet != "" && format != XLSX {
		return nil, errors.New("it is no xlsx workbook, so leave out Sheet")
	}
	if r.SkipLines > 0 && format != XLSX && format != CSV && format != TSV {
		return nil, fmt.Errorf("it is read as %s, so leave out SkipLines", format)
	}
	if found, err = c.read(r, f, part); err != nil {
		return nil, cmp.Or(context.Cause(r.ctx), err)
	}
	found.name = f.Name
	return found, nil
}

// inFile puts the name of a file before an error: "a.csv: it is empty", "a.csv, line 3: …".
func inFile(name string, err error) error {
	for _, place := range []string{"line ", "row ", "sheet ", "record "} {
		if text := err.Error(); len(text) > len(place) && text[:len(place)] == place {
			return fmt.Errorf("%s, %w", name, err)
		}
	}
	return fmt.Errorf("%s: %w", name, err)
}
