package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/io/delimited"
	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/sys/atomicfile"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/grb"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Save writes a graph, table, matrix or chart in the format that the extension of
// path names, compressed if .gz or .zst follows. "-" is CSV on standard output. The
// file is written whole or not at all.
//
// A graph saved as .arrow is a snapshot, which keeps everything and opens at
// once. What another format cannot hold is said on standard error.
func Save(path string, x any) error { return SaveWith(path, x, SaveOptions{}) }

// SaveOptions change how [SaveWith] writes.
type SaveOptions struct {
	// NoEscape writes text to CSV and TSV as it is. Otherwise text that a spreadsheet
	// would run as a formula, such as =A1 or @ann, gets a ' before it.
	NoEscape bool
	// Context can stop the writing, and takes its notes: see [graph.WithNotes]. By
	// default it is that of the graph, or of the running cell.
	Context context.Context
}

// SaveWith is [Save] with options.
func SaveWith(path string, x any, opt SaveOptions) (err error) {
	defer makeVisible(&err)
	if path == "-" {
		return opt.write(os.Stdout, "csv", x)
	}
	extension, _ := textfile.Extension(path)
	write, err := opt.writerFor(extension, x)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(infile.Home(path), func(w io.Writer) error {
		if err := textfile.Compress(w, path, write); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		return nil
	})
}

// Write is [Save] to a writer. format is an extension, such as "csv" or "parquet".
// If w is a terminal, the control characters in text are spelled out.
func Write(w io.Writer, format string, x any) error { return SaveOptions{}.write(w, format, x) }

func (opt SaveOptions) write(w io.Writer, format string, x any) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	write, err := opt.writerFor(format, x)
	if err != nil {
		return err
	}
	if f, known := formats.Named(format); known && f.Magic == "" {
		w = visibleOn(w)
	}
	return write(w)
}

func (opt SaveOptions) contextFor(x any) context.Context {
	ctx := opt.Context
	if g, isGraph := x.(*graph.Graph); ctx == nil && isGraph {
		ctx = graphparts.Context(g)
	} else if ctx == nil {
		ctx = ambient.Context()
	}
	if opt.NoEscape {
		return delimited.NoEscape(ctx)
	}
	return ctx
}

func (opt SaveOptions) writerFor(name string, x any) (func(io.Writer) error, error) {
	if argument.IsNil(x) {
		return nil, errors.New("there is nothing to save: the value is nil")
	}
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	ctx := opt.contextFor(x)
	f, _ := formats.Named(name)
	switch x := x.(type) {
	case *graph.Graph:
		if f.Is(formats.Graph) {
			return func(w io.Writer) error { return graphio.Write(ctx, w, x, graphio.Format(f.Name)) }, nil
		}
		if f.Is(formats.Table) {
			return func(w io.Writer) error { return arrowio.WriteGraph(ctx, w, x, arrowio.Format(f.Name)) }, nil
		}
		return nil, fmt.Errorf("a graph is saved as %s, not as %q", formats.Written(formats.Any), name)
	case grb.Operand:
		if f.Name == string(graphio.MatrixMarket) {
			return func(w io.Writer) error { return graphio.WriteMatrix(ctx, w, x) }, nil
		}
		return nil, fmt.Errorf("a matrix or vector is saved as mtx, not as %q", name)
	case table.Tabular:
		if f.Is(formats.Table) {
			return func(w io.Writer) error { return arrowio.WriteTable(ctx, w, x, arrowio.Format(f.Name)) }, nil
		}
		return nil, fmt.Errorf("a table is saved as %s, not as %q", formats.Written(formats.Table), name)
	}
	c, ok := display.Adapt(x).(chart)
	if !ok {
		return nil, fmt.Errorf("cannot save a %T: give a graph, a table, a matrix or a chart", x)
	}
	return chartWriter(c, name)
}

// chart is what package plots makes. Not every chart can draw itself without a browser.
type chart interface{ WriteHTML(io.Writer) error }

func chartWriter(c chart, name string) (func(io.Writer) error, error) {
	picture, draws := c.(interface {
		WriteSVG(io.Writer) error
		WritePNG(io.Writer) error
	})
	switch {
	case name == "html" || name == "htm":
		return c.WriteHTML, nil
	case !draws:
		return nil, fmt.Errorf("this chart is saved as html, not as %q", name)
	case name == "svg":
		return picture.WriteSVG, nil
	case name == "png":
		return picture.WritePNG, nil
	}
	return nil, fmt.Errorf("a chart is saved as html, svg or png, not as %q", name)
}
