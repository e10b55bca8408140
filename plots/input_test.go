package plots_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots"
)

func errorOf(_ *plots.Chart, err error) error { return err }

func TestBadInputSaysWhatIsWrong(t *testing.T) {
	type options = plots.NetworkOptions
	g := roads()
	for want, err := range map[string]error{
		"graph is nil":              errorOf(plots.Network(nil)),
		`did you mean "kind"`:       errorOf(plots.Network(g, options{Color: "knid"})),
		`did you mean "circular"`:   errorOf(plots.Network(g, options{Layout: "circulra"})),
		"numbers are needed":        errorOf(plots.Network(g, options{Size: "kind"})),
		"Size is a nil":             errorOf(plots.Network(g, options{Size: (*graph.Ranks)(nil)})),
		"both X and Y":              errorOf(plots.Network(g, options{X: "x"})),
		"either a Layout":           errorOf(plots.Network(g, options{X: "x", Y: "y", Layout: "force"})),
		`joins "a" and "c"`:         errorOf(plots.Network(g, options{Path: []string{"a", "c"}})),
		`"e" has no X and Y`:        errorOf(plots.Network(g, options{X: "x", Y: "y", Path: []string{"d", "e"}})),
		"cannot be negative":        errorOf(plots.Network(g, options{MaxVertices: -1})),
		"only one of Positions":     errorOf(plots.Network(g, options{Positions: g.Vertices(), Layout: "circular"})),
		"and then x and y":          errorOf(plots.Network(g, options{Positions: must(g.Degree())})),
		`did you mean "weight"`:     errorOf(plots.Network(g, options{EdgeLabel: []string{"wieght"}})),
		"result is of vertices":     errorOf(plots.Network(g, options{EdgeColor: must(g.Degree())})),
		"attribute of the edges":    errorOf(plots.Network(g, options{Color: "weight"})),
		"attribute of the vertices": errorOf(plots.Network(g, options{EdgeColor: "kind"})),
		"in place of true, name":    errorOf(plots.Network(g, options{EdgeLabel: true})),
		"EdgeWidth is in pixels":    errorOf(plots.Network(g, options{EdgeWidth: -1})),
		"one of the paths is a nil": errorOf(plots.Network(g, options{Path: []*graph.Path{nil}})),
		"chart 1 of the grid":       errorOf(plots.Grid(nil)),
		"at least one chart":        errorOf(plots.Grid()),
		"options in one":            errorOf(plots.Network(g, options{}, options{})),
		"sideways":                  errorOf(plots.DegreeDistribution(g, plots.DegreeDistributionOptions{Direction: "sideways"})),
		"no rows":                   errorOf(plots.Histogram([]float64{})),
		"no number above 0":         errorOf(plots.Histogram([]int{0}, plots.HistogramOptions{LogX: true})),
		"1 to 300 Bins":             errorOf(plots.Histogram([]int{0}, plots.HistogramOptions{Bins: -1})),
		"data to draw is nil":       errorOf(plots.Bars(nil)),
		"no column of numbers":      errorOf(plots.Bars(rows("a b", []any{"x", "y"}))),
		"a slice of 2 values":       errorOf(plots.Scatter([]int{1, 2}, []int{1})),
		`"nope"`:                    errorOf(plots.Lines(g.Vertices(), plots.LinesOptions{Y: []string{"nope"}})),
		"not a string":              errorOf(plots.Matrix("g")),
		"has no partitions":         errorOf(plots.Heatmap(g)),
		"each side needs":           errorOf(plots.Sankey(g, "kind", nil)),
		"chart is empty":            new(plots.Chart).WritePNG(io.Discard),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// everyChart draws what it can of a graph with the attributes p, q and name.
func everyChart(g *graph.Graph, log bool) (charts []*plots.Chart) {
	add := func(c *plots.Chart, err error) {
		if err == nil {
			charts = append(charts, c)
		}
	}
	for _, layout := range []string{"force", "circular", "layered"} {
		add(plots.Network(g, plots.NetworkOptions{Layout: layout, Size: "p", Color: "name", Label: "name"}))
	}
	values := must(g.Vertices().Select("name", "p", "q"))
	add(plots.Network(g, plots.NetworkOptions{X: "p", Y: "q", Color: "q", Label: "name", EdgeLabel: "source", EdgeColor: "target", MaxVertices: 4, MaxEdges: 2}))
	add(plots.DegreeDistribution(g))
	add(plots.Histogram(values, plots.HistogramOptions{LogX: log, LogY: log}))
	add(plots.Histogram(values, plots.HistogramOptions{LogX: log, Bins: 300}))
	add(plots.Bars(values))
	add(plots.Scatter(values, "q", plots.ScatterOptions{Color: "name", LogX: log, LogY: log}))
	add(plots.Lines(values, plots.LinesOptions{X: "p", LogX: log}))
	add(plots.Matrix(g, plots.MatrixOptions{Groups: "name"}))
	add(plots.Heatmap(g, plots.HeatmapOptions{Groups: "name"}))
	add(plots.Sankey(g, "name", "p"))
	return charts
}

func TestOddValuesGiveAnErrorOrAWellFormedChart(t *testing.T) {
	defer ambient.Enter(ambient.Host{Notes: io.Discard})()
	odd := []float64{0, 1, 1 + 1e-15, 1 + 1e-8, -1, 7, 1e-300, 1e-100, 1e18, 1e140, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.NaN()}
	rapid.Check(t, func(r *rapid.T) {
		n, m := rapid.IntRange(1, 6).Draw(r, "vertices"), rapid.IntRange(1, 8).Draw(r, "edges")
		floats := func(from []float64, n int) table.Column {
			return table.Floats(rapid.SliceOfN(rapid.SampledFrom(from), n, n).Draw(r, "floats")...)
		}
		ends := func() table.Column {
			return table.Ints(rapid.SliceOfN(rapid.Int64Range(0, int64(n-1)), m, m).Draw(r, "ends")...)
		}
		ids := table.Ints([]int64{0, 1, 2, 3, 4, 5}[:n]...)
		vertices := must(table.New([]string{"id", "p", "q", "name"}, ids, floats(odd, n), floats(odd, n), table.Strings(rapid.SliceOfN(rapid.String(), n, n).Draw(r, "names")...)))
		edges := must(table.New([]string{"source", "target", "weight"}, ends(), ends(), floats(odd[:len(odd)-2], m)))
		g := must(graph.FromTable(edges, graph.TableOptions{Vertices: vertices, Undirected: rapid.Bool().Draw(r, "undirected")}))
		for _, chart := range everyChart(g, rapid.Bool().Draw(r, "log")) {
			if _, err := svgTexts(svgOf(t, chart)); err != nil {
				r.Fatalf("%v: %v", chart, err)
			}
			if html := chart.HTML(); !strings.Contains(html, "<img") {
				r.Fatalf("%v: %s", chart, html)
			}
		}
	})
}

func TestNamesStayText(t *testing.T) {
	const name = "</script><img src=x>{b}"
	vertices := rows("id name p q", []any{1, name, 1, 2}, []any{2, "<!--&", 3, 4})
	g := must(graph.FromTable(rows("source target", []any{1, 2}), graph.TableOptions{Vertices: vertices, Name: name}))
	charts := everyChart(g, false)
	if len(charts) != 13 {
		t.Fatalf("only %d charts were drawn", len(charts))
	}
	for _, chart := range charts {
		if html := chart.HTML(); strings.Count(html, "</script") != 1 || strings.Count(html, "<img") != 1 || strings.Contains(html, "<!--") {
			t.Errorf("a name became markup in %v", chart)
		}
		if page := string(chart.ECharts().RenderContent()); strings.Contains(page, name) {
			t.Errorf("go-echarts renders a name as markup in %v", chart)
		}
		if svg := svgOf(t, chart); strings.Contains(svg, "<img") {
			t.Errorf("a name became an element of the SVG of %v", chart)
		}
	}
	if texts := must(svgTexts(svgOf(t, charts[0]))); !strings.Contains(strings.Join(texts, "\n"), "\n"+name+"\n") {
		t.Errorf("the name is not among %q", texts)
	}
}
