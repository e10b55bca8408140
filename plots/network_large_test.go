package plots_test

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots"
)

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

// pieces counts the vertices of a chart, its lines, and its components, by the library's own search.
func pieces(chart *plots.Chart) (vertices []string, lines, components int) {
	data, links := drawn(chart)
	var edges [][]any
	for _, dot := range data {
		vertices, edges = append(vertices, dot.Tip[0]), append(edges, []any{dot.ID, dot.ID})
	}
	for _, link := range links {
		edges = append(edges, []any{link.Source, link.Target})
	}
	return vertices, len(links), must(must(graph.FromTable(rows("source target", edges...))).Components()).Sizes().NumRows()
}

// anywhere spares a test the layout.
func anywhere(g *graph.Graph, o plots.NetworkOptions) plots.NetworkOptions {
	o.X, o.Y = func(r table.Row) int { return r.Index() % 97 }, func(r table.Row) int { return r.Index() % 101 }
	return o
}

func TestThinningNeverCutsWhatIsConnected(t *testing.T) {
	for _, g := range []*graph.Graph{
		must(graph.ErdosRenyi(2000, 1500)), must(graph.Grid(40, 40)), must(graph.PlantedPartition(8, 60, 0.3, 0.0005)), must(graph.Kronecker(9)),
	} {
		components := must(g.Components())
		for _, o := range []plots.NetworkOptions{{MaxVertices: 1}, {MaxVertices: 60}, {MaxEdges: 70}, {MaxVertices: 200, MaxEdges: 210}, {MaxEdges: 2000}} {
			vertices, lines, got := pieces(must(plots.Network(g, anywhere(g, o))))
			want := map[any]bool{}
			for _, key := range vertices {
				want[must(components.Value(key))] = true
			}
			if got != len(want) || o.MaxVertices > 0 && len(vertices) != o.MaxVertices || o.MaxEdges > 0 && lines > o.MaxEdges {
				t.Errorf("%s, %+v: %d vertices and %d lines of %d components are drawn in %d pieces", g.Name(), o, len(vertices), lines, len(want), got)
			}
		}
	}
}

func TestThinnedMeshShowsARegion(t *testing.T) {
	chart := must(plots.Network(must(graph.Grid(60, 60)), plots.NetworkOptions{X: "column", Y: "row", MaxVertices: 100}))
	if _, lines, _ := pieces(chart); lines < 150 {
		t.Errorf("%d lines are too few for a region", lines)
	}
}

func TestDensityShowsEveryVertexInItsColor(t *testing.T) {
	const side = 75
	g := must(graph.Grid(side, side))
	group := func(r table.Row) string { return fmt.Sprint(r.Int("column") / 5) }
	chart := must(plots.Network(g, plots.NetworkOptions{X: "column", Y: "row", Color: group, Size: 2, Label: false}))
	wantCaption(t, chart, "density")
	var file bytes.Buffer
	if err := chart.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	// The dots, which are only the first vertices, tell where the others must be, and the color of each group.
	picture, dots, colors := must(png.Decode(&file)), byName(chart), map[int][3]int{}
	first := dots[fmt.Sprint(side+1)]
	step := (dots[fmt.Sprint(2*side-2)].X - first.X) / (side - 3)
	for u := range side * side {
		row, column := u/side, u%side
		var want [3]int
		_, _ = fmt.Sscanf(dots[fmt.Sprint(side+column/5*5+2)].ItemStyle.Color, "#%02x%02x%02x", &want[0], &want[1], &want[2])
		r, g, b, _ := picture.At(int(2*(first.X+step*float64(column-1))), int(2*(first.Y-step*float64(row-1)))).RGBA()
		for i, got := range []uint32{r >> 8, g >> 8, b >> 8} {
			if miss := int(got) - want[i]; miss*miss > 30*30 {
				t.Fatalf("vertex %d is %d %d %d, want %v", u, r>>8, g>>8, b>>8, want)
			}
		}
		colors[column/5] = want
	}
	distinct := map[[3]int]bool{}
	for color := range maps.Values(colors) {
		distinct[color] = true
	}
	if svg := svgOf(t, chart); len(distinct) != 15 || len(dots) > 1000 || !strings.Contains(svg, "<image") {
		t.Errorf("%d colors and %d dots, or no image", len(distinct), len(dots))
	}
}

func TestAMeshIsSeenByItsLines(t *testing.T) {
	const side = 75
	g := must(graph.Grid(side, side))
	chart := must(plots.Network(g, plots.NetworkOptions{X: "column", Y: "row", EdgeColor: "red"}))
	var file bytes.Buffer
	if err := chart.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, dots := must(png.Decode(&file)), byName(chart)
	a, b := dots[fmt.Sprint(side+1)], dots[fmt.Sprint(side+2)]
	ink := 0.0 // across the middle of the edge between them, in pixels of full red
	for y := -3; y <= 3; y++ {
		_, green, _, _ := picture.At(int(a.X+b.X), int(2*a.Y)+y).RGBA()
		ink += 1 - float64(green)/0xffff
	}
	if ink < 1 || a.SymbolSize > (b.X-a.X)/5 {
		t.Errorf("an edge of length %g has %g of ink, between discs of %g", b.X-a.X, ink, a.SymbolSize)
	}
	wantTexts(t, chart, false, "degree")
	wantTexts(t, must(plots.Network(g, plots.NetworkOptions{X: "column", Y: "row", Size: must(g.Degree())})), true, "degree")
	tangle := must(graph.ErdosRenyi(3000, 9000))
	wantTexts(t, must(plots.Network(tangle, anywhere(tangle, plots.NetworkOptions{}))), true, "degree")
}

func TestDensityInLayersCountsTheEdgesThatItHides(t *testing.T) {
	var edges [][]any
	for u := range 130 { // all but the 129 edges of the first vertex lie in the second column
		for v := range u {
			edges = append(edges, []any{u, v})
		}
	}
	g := must(graph.FromTable(rows("source target", edges...), graph.TableOptions{Undirected: true}))
	wantCaption(t, must(plots.Network(g, plots.NetworkOptions{Layout: "layered"})), "8,256 edges within a column")
}

func TestOutputStaysUnderFiveMegabytes(t *testing.T) {
	g := must(graph.Grid(2, 700))
	for i := range 7 { // each is in every tooltip, where its signs take six bytes
		g = must(g.WithAttribute(fmt.Sprint(i, strings.Repeat("<", 80)), slices.Repeat([]string{strings.Repeat("<", 80)}, 1400)))
	}
	chart := must(plots.Network(g, plots.NetworkOptions{X: "column", Y: "row"}))
	bundle := display.Bundle(chart)
	if size := len(bundle[display.HTML].(string)) + len(bundle[display.SVG].(string)); size > 4_000_000 || strings.Contains(chart.Caption(), "Shows") {
		t.Errorf("the output has %d bytes, and the caption %q", size, chart.Caption())
	}
	wantCaption(t, chart, "density")
}

// BenchmarkNetwork draws a million vertices and 16 million edges, once they are laid out.
func BenchmarkNetwork(b *testing.B) {
	g := must(graph.Kronecker(20))
	options := plots.NetworkOptions{Positions: must(g.Layout()), Size: must(g.PageRank()), Color: must(g.CoreNumber())}
	for b.Loop() {
		chart := must(plots.Network(g, options))
		if err := chart.WritePNG(io.Discard); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(chart.HTML())+len(svgOf(b, chart)))/1e6, "MB/output")
	}
}
