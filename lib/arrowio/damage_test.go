package arrowio_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var ctx = context.Background()

func TestMain(m *testing.M) {
	ambient.Enter(ambient.Host{Context: ctx, Notes: io.Discard})
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func written(t table.Tabular, format arrowio.Format) []byte {
	var file bytes.Buffer
	if err := arrowio.WriteTable(ctx, &file, t, format); err != nil {
		panic(err)
	}
	return file.Bytes()
}

func smallEdges() *table.Table {
	return must(table.FromRows(strings.Fields("source target weight ok"), [][]any{{"a", 1, 0.5, true}, {"b", 2, 2.0, nil}, {"a", 2, 3.0, false}}))
}

func smallFiles() map[arrowio.Format][]byte {
	files := map[arrowio.Format][]byte{}
	for _, format := range []arrowio.Format{arrowio.Parquet, arrowio.Arrow, arrowio.ArrowStream, arrowio.XLSX} {
		files[format] = written(smallEdges(), format)
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	must(packer.Write(written(smallEdges(), arrowio.CSV)))
	_ = packer.Close()
	files[arrowio.CSV] = packed.Bytes()
	return files
}

func TestAFileCutShortIsAnError(t *testing.T) {
	for format, whole := range smallFiles() {
		step := 1
		if format == arrowio.XLSX {
			step = 50 // it is large, and slow to open
		}
		if g := usable(t, whole); g == nil || g.NumEdges() != 3 {
			t.Fatalf("%s: the whole file gives %v", format, g)
		}
		for size := len(whole) - 1; size >= 0; size -= step {
			if g, err := arrowio.ReadGraph(ctx, bytes.NewReader(whole[:size]), graph.TableOptions{}, arrowio.Options{Format: format}); err == nil {
				t.Errorf("%s: the first %d of %d bytes give %v", format, size, len(whole), g)
			}
		}
	}
}

func TestTwoStreamsEndToEndAreAnError(t *testing.T) {
	if _, err := arrowio.ReadTable(ctx, bytes.NewReader(bytes.Repeat(written(smallEdges(), arrowio.ArrowStream), 2))); err == nil {
		t.Error("the second stream was dropped")
	}
}

var namesTheInput = regexp.MustCompile(`^the input[:,] \S`)

// usable holds that a file gives an error that names it, or a graph whose edges
// are the same after being written and read again. It returns that graph, or nil.
func usable(t *testing.T, file []byte) *graph.Graph {
	g, err := arrowio.ReadGraph(ctx, bytes.NewReader(file), graph.TableOptions{})
	if err != nil {
		if !namesTheInput.MatchString(err.Error()) {
			t.Errorf("the error does not name the file: %v", err)
		}
		return nil
	}
	edges := g.Edges().Head(1000)
	again, err := arrowio.ReadTable(ctx, bytes.NewReader(written(edges, arrowio.ArrowStream)))
	if err != nil || again.NumRows() != min(g.NumEdges(), 1000) {
		t.Fatalf("%v was read again as %v, %v", edges, again, err)
	}
	for i, column := range again.Columns() {
		// Strings that are not UTF-8 are written as binary.
		if before := edges.Columns()[i]; column.Type() != "large_binary" && !slices.Equal(texts(column), texts(before)) {
			t.Errorf("%v was read again as %v", before, column)
		}
	}
	return g
}

func texts(c table.Column) (all []string) {
	for row := range c.Len() {
		all = append(all, table.Text(c.Value(row)))
	}
	return all
}

func TestAWrongByteNeverEndsTheProcess(t *testing.T) {
	for format, whole := range smallFiles() {
		for at := 0; at < len(whole) && format != arrowio.XLSX; at += 3 {
			changed := bytes.Clone(whole)
			changed[at] ^= 0x7f
			// Of these formats only gzip has a checksum over all its content.
			if g := usable(t, changed); g != nil && format == arrowio.CSV && at > 2 && !slices.Equal(lines(g.Edges(), 9), lines(usable(t, whole).Edges(), 9)) {
				t.Errorf("a wrong byte at %d gives %v", at, g)
			}
		}
	}
}

func FuzzReadGraph(f *testing.F) {
	for _, file := range smallFiles() {
		f.Add(file)
	}
	f.Add(written(must(arrowio.ReadTable(ctx, "testdata/types.parquet")), arrowio.ArrowStream))
	f.Add(written(must(arrowio.ReadTable(ctx, "testdata/types.parquet")), arrowio.Parquet))
	f.Fuzz(func(t *testing.T, file []byte) { usable(t, file) })
}

// FuzzText holds that our parsers never need the recover that guards Arrow's.
func FuzzText(f *testing.F) {
	for _, text := range []string{
		"Title\n\nsource;target;weight\r\n\"a\"\"\";b;1.234,5\n", "% sym x\n1 2 3 4\n# c\n", "a b {'weight': np.float64(1), 'k': 'x'}\n",
		",a,b\n0,x,\"['y', 'z']\"\n", "(0, 1),(1, 1),{'k': 1}\n", "#a,b,c\n1,2,3\n", ":START_ID(A),:END_ID(B),w:int\n1,1.0,2\n", "\"a\" \"b\"\n\"1\" x y\n",
		"sep=|\n#u|v\n\"a\\\"\"|\\N\n", `{"u":1,"v":"é","k":[{}]}`, "[[1,2],[3,null]]", ",--,", "\xff\xfe1\x00,\x002\x00",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, asTable := arrowio.ReadTable(ctx, strings.NewReader(text))
		_, asGraph := arrowio.ReadGraph(ctx, strings.NewReader(text), graph.TableOptions{})
		for _, err := range []error{asTable, asGraph} {
			if err != nil && strings.Contains(err.Error(), "of a kind that cannot be read") {
				t.Error(err)
			}
		}
	})
}
