package plots_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots"
)

// arrowTo lists the vertices at which a link has an arrow.
func arrowTo(link item) (names []string) {
	for end, symbol := range link.Symbol {
		if symbol == "arrow" {
			names = append(names, []string{link.Source, link.Target}[end])
		}
	}
	slices.Sort(names)
	return names
}

func TestNetworkShowsTheGraph(t *testing.T) {
	chart := must(plots.Network(roads(), plots.NetworkOptions{Color: "kind", Size: map[string]int{"a": 1, "b": 2, "c": 3, "d": 4, "e": 5}}))
	got := byName(chart)
	if len(got) != 5+4 {
		t.Fatalf("drew %v", got)
	}
	width := 0.0
	for _, want := range []struct{ link, weight, arrows string }{{"a-b", "1; 2", "a b"}, {"b-c", "4; 8", "c"}, {"c-d", "16", "c"}, {"d-e", "64", "e"}} {
		link := got[want.link]
		if link.Text != want.weight || strings.Join(arrowTo(link), " ") != want.arrows || link.LineStyle.Width <= width {
			t.Errorf("%v is drawn as %+v", want, link)
		}
		width = link.LineStyle.Width
	}
	if !(got["a"].SymbolSize < got["c"].SymbolSize && got["c"].SymbolSize < got["e"].SymbolSize) {
		t.Error("size does not grow with the value")
	}
	if color := got["a"].ItemStyle.Color; color != got["c"].ItemStyle.Color || color == got["d"].ItemStyle.Color {
		t.Error("colors do not follow the kind")
	}
	texts := must(svgTexts(svgOf(t, chart)))
	for _, text := range []string{"a", "e", "kind", "town", "city", "weight"} {
		if !slices.Contains(texts, text) {
			t.Errorf("the static picture lacks %q", text)
		}
	}
	wantCaption(t, chart, "1 self-loop", "as wide as the heaviest")
}

func TestNetworkByCoordinates(t *testing.T) {
	chart := must(plots.Network(roads(), plots.NetworkOptions{X: "x", Y: "y"}))
	got := byName(chart)
	if across, up := got["c"].X-got["a"].X, got["a"].Y-got["c"].Y; up <= 0 || math.Abs(across/up-2) > 0.01 {
		t.Errorf("10 across and 5 up are drawn as %g and %g", across, up)
	}
	wantCaption(t, chart, "1 vertex without coordinates", "5 of 7 edges")
}

func TestLayeredFollowsRanksAndPartitions(t *testing.T) {
	edges := rows("source target", []any{"a", "b"}, []any{"b", "c"}, []any{"a", "c"}, []any{"d", "c"})
	got := byName(must(plots.Network(must(graph.FromTable(edges)), plots.NetworkOptions{Layout: "layered"})))
	if !(got["a"].X < got["b"].X && got["b"].X < got["c"].X && got["d"].X < got["c"].X) {
		t.Errorf("an edge leads backward: %v", got)
	}
	got = byName(must(plots.Network(must(roads().PartitionBy("kind")), plots.NetworkOptions{Layout: "layered"})))
	if got["a"].X != got["c"].X || got["d"].X != got["e"].X || got["a"].X == got["d"].X {
		t.Errorf("partitions are not columns: %v", got)
	}
}

func TestLayoutDependsOnTheSeedAlone(t *testing.T) {
	g := must(graph.BarabasiAlbert(300, 2))
	draw := func(cores, seed int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return svgOf(t, must(plots.Network(g, plots.NetworkOptions{Seed: seed})))
	}
	if first := draw(1, 0); first != draw(4, 0) || first == draw(1, 1) {
		t.Error("the picture must change with the seed, and not with the number of cores")
	}
}

func TestNetworkCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	g := must(graph.Grid(80, 80)).WithContext(ctx)
	color := func(table.Row) int { cancel(); return 0 } // once the drawing has begun
	if _, err := plots.Network(g, plots.NetworkOptions{X: "column", Y: "row", Color: color}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAGroupKeepsItsColorInEveryPart(t *testing.T) {
	options := plots.NetworkOptions{Color: "kind", Size: map[string]int{"d": 2, "e": 1}}
	whole := byName(must(plots.Network(roads(), options)))
	options.MaxVertices = 2
	if part := byName(must(plots.Network(roads(), options))); part["d"].ItemStyle.Color != whole["d"].ItemStyle.Color {
		t.Errorf("d is %s in a part, and %s in the whole", part["d"].ItemStyle.Color, whole["d"].ItemStyle.Color)
	}
}

func TestPathThroughPartitionsThatShareKeys(t *testing.T) {
	g := must(graph.FromTable(rows("user item", []any{1, 1}, []any{2, 1}, []any{2, 2}), graph.TableOptions{Bipartite: true, Undirected: true}))
	_, links := drawn(must(plots.Network(g, plots.NetworkOptions{Path: must(g.ShortestPath("user:1", "user:2"))})))
	if steps := slices.DeleteFunc(links, func(link item) bool { return link.Symbol == nil }); len(steps) != 2 {
		t.Errorf("the path is drawn as %+v", steps)
	}
}
