package plots_test

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"strings"
	"testing"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/components"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots"
)

func ExampleNetwork() {
	g, _ := graph.Grid(40, 40)
	chart, _ := plots.Network(g, plots.NetworkOptions{X: "column", Y: "row"})
	_ = chart.WritePNG(io.Discard)
	fmt.Println(chart.ECharts().Subtitle)
	// Output: 1,600 vertices, 3,120 edges
}

func TestACellGetsEveryFormButNotTheLibrary(t *testing.T) {
	bundle := display.Bundle(must(plots.Network(roads(), plots.NetworkOptions{Title: "Roads"})))
	for mime, want := range map[string]string{display.Text: "Roads", display.HTML: "data:image/svg+xml", display.SVG: "<svg"} {
		if form, _ := bundle[mime].(string); !strings.Contains(form, want) || len(form) > 30_000 {
			t.Errorf("%s has %d bytes, or lacks %q", mime, len(form), want)
		}
	}
}

func TestPNGHasEachVertexInItsColor(t *testing.T) {
	chart := must(plots.Network(roads(), plots.NetworkOptions{Color: "kind"}))
	var file bytes.Buffer
	if err := chart.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture := must(png.Decode(&file))
	data, _ := drawn(chart)
	for _, vertex := range data {
		r, g, b, _ := picture.At(int(2*vertex.X), int(2*vertex.Y)).RGBA()
		if got := fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8); got != vertex.ItemStyle.Color {
			t.Errorf("%s is %s in the PNG, and %s in the browser", vertex.Text, got, vertex.ItemStyle.Color)
		}
	}
}

func TestPNGTellsOfLettersThatItLacks(t *testing.T) {
	var notes strings.Builder
	defer ambient.Enter(ambient.Host{Notes: &notes})()
	if err := must(plots.Histogram([]int{1}, plots.HistogramOptions{Title: "Ж 中"})).WritePNG(io.Discard); err != nil || !strings.Contains(notes.String(), `"中"`) {
		t.Errorf("got %v and %q", err, notes.String())
	}
}

func TestChangesThroughGoECharts(t *testing.T) {
	chart := must(plots.Histogram([]int{1, 2})).SetGlobalOptions(charts.WithTitleOpts(opts.Title{Title: "Changed"}), charts.WithDataZoomOpts(opts.DataZoom{Type: "slider"}))
	if !strings.Contains(svgOf(t, chart), ">Changed<") || !strings.Contains(chart.HTML(), `"slider"`) {
		t.Error("the changes are not drawn")
	}
	if display.Adapt(chart.ECharts()) != any(chart) {
		t.Error("the go-echarts chart does not show as the chart that holds it")
	}
}

func TestAnyGoEChartsChartShowsItself(t *testing.T) {
	bar := charts.NewBar().SetXAxis([]string{"</script>"}).AddSeries("s", []opts.BarData{{Value: 1}})
	pie := charts.NewPie().AddSeries("s", []opts.PieData{{Name: "</script>", Value: 1}})
	for _, c := range []struct {
		value any
		count int
	}{{bar, 1}, {bar.SetGlobalOptions(), 1}, {pie, 1}, {components.NewPage().AddCharts(bar, pie), 2}} {
		html, _ := display.Bundle(c.value)[display.HTML].(string)
		if strings.Count(html, "</script>") != c.count || strings.Count(html, `\u003c/script`) != c.count || strings.Contains(html, "https://") {
			t.Errorf("a %T is shown as %s", c.value, html)
		}
	}
}
