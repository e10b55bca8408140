package lab

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/display"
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
func Save(path string, x any) error {
	if path == "-" {
		return Write(os.Stdout, "csv", x)
	}
	extension, _ := textfile.Extension(path)
	write, err := writerFor(extension, x)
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
func Write(w io.Writer, format string, x any) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	write, err := writerFor(format, x)
	if err != nil {
		return err
	}
	return write(w)
}

func writerFor(name string, x any) (func(io.Writer) error, error) {
	if argument.IsNil(x) {
		return nil, errors.New("there is nothing to save: the value is nil")
	}
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	ctx := ambient.Context()
	f, _ := formats.Named(name)
	switch x := x.(type) {
	case *graph.Graph:
		ctx := graphparts.Context(x)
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
