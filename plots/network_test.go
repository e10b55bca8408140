package plots_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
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
	for _, want := range []struct{ link, weight, arrows string }{{"a-b", "3", "a b"}, {"b-c", "12", "c"}, {"c-d", "16", "c"}, {"d-e", "64", "e"}} {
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
	wantCaption(t, chart, "1 self-loop", "add up to one line")
}

func TestNetworkByCoordinates(t *testing.T) {
	chart := must(plots.Network(roads(), plots.NetworkOptions{X: "x", Y: "y"}))
	got := byName(chart)
	if across, up := got["c"].X-got["a"].X, got["a"].Y-got["c"].Y; up <= 0 || math.Abs(across/up-2) > 0.01 {
		t.Errorf("10 across and 5 up are drawn as %g and %g", across, up)
	}
	wantCaption(t, chart, "1 vertex without coordinates", "5 of 7 edges")
}

func TestLargeNetworkKeepsTheTopAndThePath(t *testing.T) {
	g := must(graph.BarabasiAlbert(3000, 4))
	path, ranks := must(g.ShortestPath(2998, 2999)), must(g.PageRank())
	chart := must(plots.Network(g, plots.NetworkOptions{Size: ranks, Path: path, MaxVertices: 100, MaxEdges: 150}))
	got := byName(chart)
	for _, key := range must(ranks.Top(25).Strings("vertex")) {
		if _, ok := got[key]; !ok {
			t.Errorf("vertex %s is among the highest, but is not drawn", key)
		}
	}
	keys := must(path.Strings("vertex"))
	for i, to := range keys[1:] {
		if link := got[min(keys[i], to)+"-"+max(keys[i], to)]; !slices.Equal(arrowTo(link), []string{to}) {
			t.Errorf("the step to %s is drawn as %+v", to, link)
		}
	}
	for name, link := range got {
		if link.Source != "" && !g.HasEdge(link.Source, link.Target) {
			t.Errorf("%s is drawn, but is no edge", name)
		}
	}
	data, links := drawn(chart)
	if len(data) > 100 || len(links) != 150 {
		t.Errorf("drew %d vertices and %d edges", len(data), len(links))
	}
	wantCaption(t, chart, fmt.Sprint(len(data), " of 3,000 vertices"), "highest pagerank", "150 of "+phrase.Int(g.NumEdges())+" edges")
}

func TestNetworkWithoutHubsShowsARegion(t *testing.T) {
	for g, least := range map[*graph.Graph]int{must(graph.ErdosRenyi(20_000, 40_000)): 99, must(graph.Grid(200, 200)): 150} {
		chart := must(plots.Network(g, plots.NetworkOptions{MaxVertices: 100}))
		if _, links := drawn(chart); len(links) < least {
			t.Errorf("%d lines are too few for a region of %s", len(links), g.Name())
		}
		wantCaption(t, chart, "nearest to")
	}
}

func TestNetworkStaysUnderFiveMegabytes(t *testing.T) {
	g, names := must(graph.Grid(75, 75)), map[int]string{}
	for u := range g.NumVertices() {
		names[u] = fmt.Sprint(u, strings.Repeat("<", 500))
	}
	chart := must(plots.Network(g, plots.NetworkOptions{X: "column", Y: "row", Label: names}))
	if size := len(chart.HTML()) + len(svgOf(t, chart)); size > 4_000_000 {
		t.Errorf("the output has %d bytes", size)
	}
	data, _ := drawn(chart)
	wantCaption(t, chart, phrase.Int(len(data))+" of 5,625 vertices")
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
	g := must(graph.BarabasiAlbert(300, 2)).WithContext(context.Background())
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	defer ambient.Enter(ambient.Host{Context: ctx})()
	if _, err := plots.Network(g); !errors.Is(err, context.Canceled) {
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
