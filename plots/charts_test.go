package plots_test

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots"
)

// diagonal is the matrix with 1, 2, 3, ... on its diagonal.
type diagonal int

func (d diagonal) Shape() (rows, columns int) { return int(d), int(d) }

func (d diagonal) Floats() iter.Seq2[[2]int, float64] {
	return func(yield func([2]int, float64) bool) {
		for i := 0; i < int(d) && yield([2]int{i, i}, float64(i+1)); i++ {
		}
	}
}

// The wanted values are worked out by hand from roads and the literals.
func TestChartsCountRightly(t *testing.T) {
	type counts = map[string]string
	g := roads()
	undirected := must(g.Undirected())
	for name, c := range map[string]struct {
		chart   *plots.Chart
		want    counts
		caption string
	}{
		"degrees":    {must(plots.DegreeDistribution(g)), counts{"degree 1": "1", "degree 2": "1", "degree 3": "1", "degree 4": "2"}, ""},
		"cumulative": {must(plots.DegreeDistribution(g, plots.DegreeDistributionOptions{Direction: "out", Cumulative: true})), counts{"out-degree 1": "3", "out-degree 3": "2"}, "2 vertices of out-degree 0"},
		"whole bins": {must(plots.Histogram([]int{1, 1, 3})), counts{"value 1": "2", "value 3": "1"}, ""},
		"bounds": {
			must(plots.Histogram([]float64{0, 0.1, 0.3, 0.4, math.NaN(), math.Inf(1)}, plots.HistogramOptions{Bins: 4})),
			counts{"value 0 to 0.1": "1", "value 0.1 to 0.2": "1", "value 0.3 to 0.4": "2"}, "2 rows without a finite value",
		},
		"log bins":   {must(plots.Histogram([]int{0, 1, 9, 10, 100}, plots.HistogramOptions{Bins: 2, LogX: true})), counts{"value 1 to 10": "2", "value 10 to 100": "2"}, "1 row whose value is 0 or less"},
		"bars":       {must(plots.Bars(must(g.Strength()), plots.BarsOptions{Top: 2})), counts{"d": "144", "e": "64"}, "highest 2 of 5 vertices"},
		"named bars": {must(plots.Bars(must(g.Strength()), plots.BarsOptions{Top: 1, Label: "kind"})), counts{"city": "144"}, ""},
		"edge bars":  {must(plots.Bars(g.Edges(), plots.BarsOptions{Top: 1})), counts{"d – e": "64"}, "1 of 7 edges"},
		"heat":       {must(plots.Heatmap(g, plots.HeatmapOptions{Groups: "kind"})), counts{"town → town": "15", "city → town": "16", "city → city": "96"}, ""},
		"undirected heat": {
			must(plots.Heatmap(undirected, plots.HeatmapOptions{Groups: "kind", Unweighted: true})),
			counts{"town – town": "4", "city – town": "1", "town – city": "1", "city – city": "2"}, "",
		},
		"adjacency": {must(plots.Matrix(g, plots.MatrixOptions{Groups: "kind"})), counts{"a, b": "1", "b, a": "2", "b, c": "12", "d, c": "16", "d, d": "32", "d, e": "64"}, ""},
		"values":    {must(plots.Matrix(diagonal(2))), counts{"0, 0": "1", "1, 1": "2"}, ""},
		"blocks":    {must(plots.Matrix(diagonal(5), plots.MatrixOptions{Bins: 2})), counts{"rows 0–2, columns 0–2": "3", "rows 3–4, columns 3–4": "2"}, "counts the entries"},
	} {
		t.Run(name, func(t *testing.T) {
			if data, _ := drawn(c.chart); !maps.Equal(tips(data), c.want) {
				t.Errorf("got %v, want %v", tips(data), c.want)
			}
			wantCaption(t, c.chart, c.caption)
		})
	}
}

func TestSankeyCountsSharedVertices(t *testing.T) {
	chart := must(plots.Sankey(roads(), "kind", map[string]int{"a": 7, "b": 7, "c": 8, "d": 7}, plots.SankeyOptions{MaxGroups: 2}))
	want := map[string]string{"town → 7": "2", "town → 2 others": "1", "city → 7": "1", "city → 2 others": "1"}
	if _, links := drawn(chart); !maps.Equal(tips(links), want) {
		t.Errorf("got %v", tips(links))
	}
	wantCaption(t, chart, "2 smallest groups")
}

func points(c *plots.Chart) (list []string) {
	data, _ := drawn(c)
	for _, it := range data {
		list = append(list, fmt.Sprint(it.Value))
	}
	return list
}

func TestScatterPairsByKey(t *testing.T) {
	g := roads()
	degree, strength := must(g.Degree()), must(g.Strength())
	want := []string{"[1 64]", "[2 3]", "[3 28]", "[4 144]", "[4 15]"}
	for name, pair := range map[string][2]any{
		"results": {degree, strength}, "result and table": {degree, strength.Top(5)}, "tables": {degree.Top(5), strength.Top(5)},
		"columns": {must(degree.Join(strength, "vertex")), "strength"}, "slices": {must(degree.Ints("degree")), must(strength.Floats("strength"))},
	} {
		if got := slices.Sorted(slices.Values(points(must(plots.Scatter(pair[0], pair[1]))))); !slices.Equal(got, want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestThinningKeepsOutliers(t *testing.T) {
	xs, ys := make([]float64, 30_000), make([]float64, 30_000)
	for i := range xs {
		xs[i], ys[i] = float64(i+1), math.Sin(float64(i))
	}
	ys[12_344] = -3
	for _, chart := range []*plots.Chart{must(plots.Scatter(xs, ys)), must(plots.Lines(ys))} {
		if got := points(chart); len(got) > 4000 || !slices.Contains(got, "[12345 -3]") {
			t.Errorf("%d points are drawn, or the outlier is not", len(got))
		}
		wantCaption(t, chart, "of 30,000 points")
	}
}

func TestLinesRunInOrderOfTime(t *testing.T) {
	chart := must(plots.Lines(rows("day flights", []any{"1970-01-09", 5}, []any{"1970-01-02", 7})))
	if got := points(chart); !slices.Equal(got, []string{"[86400 7]", "[691200 5]"}) {
		t.Errorf("got %v", got)
	}
	if texts := must(svgTexts(svgOf(t, chart))); !slices.Contains(texts, "1970-01-05") {
		t.Errorf("no date on the axis among %q", texts)
	}
}

func TestDegreeDistributionTellsPartitionsApart(t *testing.T) {
	g := must(graph.FromTable(rows("user item", []any{1, 1}, []any{2, 1}), graph.TableOptions{Bipartite: true}))
	data, _ := drawn(must(plots.DegreeDistribution(g)))
	if len(data) != 2 || data[0].ItemStyle.Color == data[1].ItemStyle.Color {
		t.Errorf("got %+v", data)
	}
}

func TestBarsInTheGivenOrder(t *testing.T) {
	chart := must(plots.Bars(rows("day n", []any{"Mon", 2}, []any{"Tue", 9}, []any{"Wed", 5}), plots.BarsOptions{InOrder: true, Top: 2, XName: "calls"}))
	if got := points(chart); !slices.Equal(got, []string{"2", "9"}) {
		t.Errorf("got %v", got)
	}
	wantCaption(t, chart, "first 2 of 3")
	wantTexts(t, chart, true, "calls")
}

func TestAxesTakeNames(t *testing.T) {
	values := []int{1, 2}
	wantTexts(t, must(plots.Histogram(values, plots.HistogramOptions{XName: "across", YName: "up"})), true, "across", "up")
	wantTexts(t, must(plots.Scatter(values, values, plots.ScatterOptions{XName: "across", YName: "up"})), true, "across", "up")
	wantTexts(t, must(plots.Lines(values, plots.LinesOptions{XName: "across", YName: "up"})), true, "across", "up")
}

func TestALineForEachGroup(t *testing.T) {
	var ranks [][]any
	for i := range 30 {
		ranks = append(ranks, []any{fmt.Sprint("person ", i%15), 1 + i/15, i})
	}
	chart := must(plots.Lines(rows("vertex book rank", ranks...), plots.LinesOptions{X: "book", By: "vertex"}))
	if got := points(chart); len(chart.ECharts().MultiSeries) != 15 || !slices.Equal(got, []string{"[1 0]", "[2 15]"}) || chart.Caption() != "" {
		t.Errorf("the first line is %v, and the caption %q", got, chart.Caption())
	}
	wantTexts(t, chart, true, "person 14", "rank by book")
}
