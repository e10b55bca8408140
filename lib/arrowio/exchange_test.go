package arrowio_test

import (
	"bytes"
	"fmt"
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

func python(t *testing.T, args ...string) string {
	return string(testenv.Python(t, nil, append([]string{"testdata/exchange.py"}, args...)...))
}

func save(t *testing.T, path string, content []byte) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// lines spells the first columns of each row.
func lines(t *table.Table, columns int) (all []string) {
	for row := range t.NumRows() {
		var cells []string
		for _, c := range t.Columns()[:min(columns, len(t.Names()))] {
			cells = append(cells, table.Text(c.Value(row)))
		}
		all = append(all, strings.Join(cells, " "))
	}
	return all
}

func TestEveryToolsFileGivesTheSameGraph(t *testing.T) {
	folder := t.TempDir()
	want := strings.Split(strings.TrimSpace(strings.ReplaceAll(python(t, "write_edges", folder), ".0\n", "\n")), "\n")
	slices.Sort(want)
	files := must(filepath.Glob(folder + "/*"))
	if len(files) < 35 {
		t.Fatal(files)
	}
	for _, path := range files {
		g, err := arrowio.ReadGraph(ctx, path, graph.TableOptions{})
		if err != nil {
			t.Error(err)
		} else if got := slices.Sorted(slices.Values(lines(g.Edges(), 3))); !slices.Equal(got, want) || g.Keys().Type() != table.Int64 || !g.Weighted() {
			t.Errorf("%s gives %v", filepath.Base(path), g)
		}
	}
}

func TestTypesAndIDs(t *testing.T) {
	folder := t.TempDir()
	python(t, "write_types", folder)
	for name, want := range map[string]string{
		"doubles.parquet": "int64 [1 2 3] [1 2 2 1]",
		"wide.parquet":    "int64 [-1 2 1099511627776] [-1 1099511627776]",
		"null.parquet":    "string [a b c] [a b]",
		"huge.parquet":    "string [1 18446744073709551615] [18446744073709551615 1]",
		"uuid.parquet":    "[00000000-0000-0000-0000-000000000005 00000000-0000-0000-0000-000000000006]",
		"book.xlsx":       "string [007 7] [7 007 0.12345 2024-02-29 true]",
	} {
		g := must(arrowio.ReadGraph(ctx, filepath.Join(folder, name), graph.TableOptions{}))
		if got := fmt.Sprint(g.Keys().Type(), " ", lines(g.Vertices(), 1), lines(g.Edges(), 9)); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	pairs := []string{"same"}
	for _, name := range []string{"types.parquet", "types.arrow"} {
		path := filepath.Join(folder, name)
		var snapshot bytes.Buffer
		if err := arrowio.WriteGraph(ctx, &snapshot, must(arrowio.ReadGraph(ctx, path, graph.TableOptions{})), arrowio.Arrow); err != nil {
			t.Fatal(err)
		}
		inMemory := must(arrowio.ToArrow(must(arrowio.ReadGraph(ctx, &snapshot, graph.TableOptions{})).Edges()))
		for _, format := range []arrowio.Format{arrowio.Parquet, arrowio.Arrow} {
			pairs = append(pairs, path, save(t, path+"."+string(format), written(must(arrowio.ReadTable(ctx, inMemory)), format)))
		}
	}
	python(t, pairs...)
}

func TestPublicParquetFilesReadAsInPyarrow(t *testing.T) {
	folder, pairs := t.TempDir(), []string{"same"}
	for _, path := range must(filepath.Glob(testenv.Shared(t, "data/parquet") + "/*.parquet")) {
		read, err := arrowio.ReadTable(ctx, path)
		if err != nil {
			t.Fatal(err)
		} else if filepath.Base(path) == "int96_from_spark.parquet" {
			continue // its times overflow in pyarrow
		}
		pairs = append(pairs, path, save(t, filepath.Join(folder, filepath.Base(path)+".arrow"), written(read, arrowio.Arrow)))
	}
	python(t, pairs...)
}

func TestOtherToolsReadOurs(t *testing.T) {
	folder := t.TempDir()
	ours := must(table.FromRows([]string{"name", "id", "x"}, [][]any{{"=1+1", 1<<53 + 1, 0.1}, {"a,\"é\"\nb", nil, -1e-300}}))
	for _, format := range []arrowio.Format{arrowio.Parquet, arrowio.Arrow, arrowio.ArrowStream, arrowio.CSV, arrowio.JSONLines, arrowio.XLSX} {
		save(t, filepath.Join(folder, "table."+string(format)), written(ours, format))
	}
	var snapshot bytes.Buffer
	if err := arrowio.WriteGraph(ctx, &snapshot, must(graph.FromTable(smallEdges())), arrowio.Arrow); err != nil {
		t.Fatal(err)
	}
	save(t, filepath.Join(folder, "graph.arrow"), snapshot.Bytes())
	python(t, "read_ours", folder)
}
