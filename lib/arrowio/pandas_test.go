package arrowio_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestDataFrames(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	testenv.Python(t, nil, "testdata/frames.py", folder)
	check := func(what string, got *table.Table, want string) {
		t.Helper()
		if text := strings.Join(lines(got, 3), ", "); text != want {
			t.Errorf("%s: got %s, want %s", what, text, want)
		}
	}
	for name, want := range map[string][2]string{
		"named":    {"a b, b c", `index "caller" is taken as the sources`},
		"spaced":   {"2 7, 4 8", `index "caller" is taken as the sources`},
		"falling":  {"2 8, 5 7", `index "caller" is taken as the sources`},
		"usual":    {"0 7 3, 1 8 4", ""},
		"target":   {"7 0, 8 1", ""},
		"counted":  {"a b 0, b c 1", `index "row" is not taken as an end`},
		"sliced":   {"a b", ""},
		"duration": {"a b 90, a c -0.0015, b c 600", "in seconds"},
	} {
		for _, extension := range []string{".parquet", ".arrow"} {
			g, err := arrowio.ReadGraph(ctx, filepath.Join(folder, name+extension), graph.TableOptions{})
			if err != nil {
				t.Fatal(err)
			}
			check(name+extension, g.Edges(), want[0])
			if notes := strings.Join(g.Notes(), "\n"); !strings.Contains(notes, want[1]) || want[1] == "" && notes != "" {
				t.Errorf("%s%s has the notes %q", name, extension, notes)
			}
		}
	}

	trips := must(arrowio.ReadTable(ctx, filepath.Join(folder, "duration.parquet")))
	check("Sort", must(must(trips.Sort("-weight")).Select("source", "target")), "b c, a b, a c")
	check("Cast", must(trips.Cast("weight", table.Float64)), "a b 90, b c 600, a c -0.0015")
	check("Aggregate", must(must(trips.Head(2).GroupBy()).Aggregate("max(weight)", "sum(weight)")), "600000000000ns 690")
	check("Filter", must(must(trips.Filter(func(r table.Row) bool { return r.Float("weight") == 90 })).Select("target")), "b")
	for _, limit := range []any{"2m", 2 * time.Minute, 120, 90.5} {
		check(fmt.Sprint("Where ", limit), must(must(trips.Where("weight", ">", limit)).Select("source", "target")), "b c")
	}
	if _, err := trips.Where("weight", ">", "soon"); err == nil {
		t.Error("a duration was compared with a word")
	}
	g := must(graph.FromTable(trips, graph.TableOptions{Unweighted: true}))
	check("WithWeight", must(g.WithWeight("weight")).Edges(), "a b 90, a c -0.0015, b c 600")
	check("and back", must(must(g.WithWeight("weight")).WithWeight("")).Edges(), "a b 90000000000ns, a c -1500000ns, b c 600000000000ns")

	prices := must(arrowio.ReadTable(ctx, filepath.Join(folder, "decimal.parquet")))
	check("decimals and text", must(prices.Where("price", ">", "9.5")), "10.00")
}
