package arrowio_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// writtenValues is the text of each attribute of testdata/writers.py, whichever tool wrote it. | parts alternatives.
var writtenValues = map[string]string{
	"naive": "2024-03-01T09:30:00", "nanos": "2024-03-01T09:30:00", "far": "9999-12-31T00:00:00",
	"utc": "2024-03-01T09:30:00Z", "seconds": "2024-03-01T09:30:00Z", "zoned": "2024-03-01T18:30:00+09:00",
	"date": "2024-03-01", "date64": "2024-03-01", "clock": "09:30:00|09:30:00.000|09:30:00.000000|09:30:00.000000000", "clock64": "09:30:00.000000",
	"span": "5400s|5400000000us", "spans": `["5400000ms",null]`, "map": `[{"key":"k","value":"5400000000us"}]`,
	"interval": `{"months":1,"days":2,"nanoseconds":3000000}`, "backwards": `{"months":-1,"days":0,"nanoseconds":1}`,
	"intervals": `[{"months":0,"days":1,"nanoseconds":0}]`, "month": "650", "range": `{"left":1,"right":2}`,
	"half": "1.5", "huge": "18446744073709551615", "hugeint": "7", "tiny": "1", "count": "3", "grade": "5", "open": "true",
	"wide": "-1329227995784915872903807060280344576", "narrow": "-7", "widest": "340282366920938463463374607431768211455",
	"wides": `["1267650600228229401496703205376",null]`, "money": "1.50", "decimal32": "1.50", "decimal64": "1.50", "decimal128": "1.50",
	"view": "longer than twelve bytes", "kind": "x", "choice": "x", "runs": "x", "bytes": "ff", "fixed": "6162",
	"uuid": "00000000-0000-0000-0000-000000000005", "json": `{"k":1}`, "jsons": `{"in":{"k":1}}`,
	"pair": "[1,2]", "views": "[1,2]", "grid": "[[1,2],[],null]", "tags": `["p"]`, "kinds": `["x"]`, "lookup": `[{"key":"k","value":1}]`,
	"record": `{"at":"2024-03-01T09:30:00","x":"+Inf"}`, "person": `{"name":"longer than twelve bytes","n":1}`, "empty": "{}",
	"either": `{"element1":0,"n":1,"s":null}`, "nothing": "", "nothings": "[null]",
}

func checkWrittenValues(t *testing.T, what string, edges *table.Table) {
	t.Helper()
	if got := lines(edges, 2); !slices.Equal(got, []string{"a b", "b c", "c a"}) {
		t.Fatalf("%s has the edges %v", what, got)
	}
	for i, name := range edges.Names()[2:] {
		column := edges.Columns()[2+i]
		want, known := writtenValues[name]
		if got := table.Text(column.Value(1)); !known || !column.IsNull(0) || got != table.Text(column.Value(2)) || !slices.Contains(strings.Split(want, "|"), got) {
			t.Errorf("%s, column %s of type %s: got %v and %s, want a null and %s", what, name, column.Type(), column.Value(0), got, want)
		}
	}
}

func TestEveryTypeOfEveryWriter(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	testenv.Python(t, nil, "testdata/writers.py", "write", folder)
	files := must(filepath.Glob(folder + "/*"))
	if len(files) != 21 {
		t.Fatal(files)
	}
	for _, path := range files {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			g, err := arrowio.ReadGraph(ctx, path, graph.TableOptions{})
			if err != nil {
				t.Fatal(err)
			}
			if notes := strings.Join(g.Notes(), "\n"); (notes != "") != strings.Contains(name, "rare") || notes != "" && !strings.HasPrefix(notes, `column "union" is left out`) {
				t.Errorf("the notes are %q", notes)
			}
			checkWrittenValues(t, "the graph", g.Edges())
			for _, format := range []arrowio.Format{arrowio.Parquet, arrowio.ArrowStream, arrowio.Arrow} {
				var file bytes.Buffer
				if err := arrowio.WriteGraph(ctx, &file, g, format); err != nil {
					t.Fatal(err)
				}
				again, err := arrowio.ReadTable(ctx, &file)
				if err != nil || !slices.Equal(again.Names(), g.Edges().Names()) {
					t.Fatal(format, again, err)
				}
				checkWrittenValues(t, "our "+string(format), again)
				save(t, filepath.Join(folder, "ours", name+"."+string(format)), written(g.Edges(), format))
			}
		})
	}
	if !t.Failed() {
		testenv.Python(t, nil, "testdata/writers.py", "check", folder)
	}

	// Each of these pages has a checksum, and the text "longer than twelve bytes" once among its values.
	whole := must(os.ReadFile(filepath.Join(folder, "pyarrow-v2.parquet")))
	changed := bytes.Replace(whole, []byte("twelve"), []byte("eleven"), 1)
	if _, err := arrowio.ReadTable(ctx, bytes.NewReader(changed)); err == nil || !strings.Contains(err.Error(), `column "view"`) || !strings.Contains(err.Error(), "checksum") {
		t.Errorf("a changed page gives %v", err)
	}
	if _, err := arrowio.ReadTable(ctx, filepath.Join(folder, "pyarrow-rare.arrow"), arrowio.Options{Columns: []string{"union"}}); err == nil || strings.Contains(err.Error(), "damaged") {
		t.Errorf("a column that was asked for and cannot be read gives %v", err)
	}
}
