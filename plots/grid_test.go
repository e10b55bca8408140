package plots_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"regexp"
	"strings"
	"testing"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/plots"
)

// panels indexes the marks of each panel of a grid, as the browser gets them, by name.
func panels(t *testing.T, grid *plots.Chart) (all []map[string]item) {
	for _, match := range regexp.MustCompile(`currentScript, (.*)\)\n`).FindAllStringSubmatch(grid.HTML(), -1) {
		var spec struct {
			Options []struct{ Series []struct{ Data []item } }
		}
		if err := json.Unmarshal([]byte(match[1]), &spec); err != nil {
			t.Fatal(err)
		}
		marks := map[string]item{}
		for _, mark := range spec.Options[2].Series[0].Data {
			marks[mark.Tip[0]] = mark
		}
		all = append(all, marks)
	}
	return all
}

func TestGridSharesColorsAndPlaces(t *testing.T) {
	g := town()
	part, positions := must(g.Subgraph([]string{"c", "d", "e"})), must(g.Layout())
	kinds, amounts := map[string]string{"a": "x", "b": "x", "c": "x", "d": "y", "e": "y"}, map[string]float64{"a": 900, "b": 500, "c": 2, "d": 1, "e": 0}
	for _, color := range []any{kinds, amounts} {
		values := must(must(g.WithAttribute("shown", color)).Vertices().Select("vertex", "shown"))
		o := plots.NetworkOptions{Color: values, Positions: positions}
		whole, small := must(plots.Network(g, o)), must(plots.Network(part, o))
		alone := small.HTML()
		grid := must(plots.Grid(whole, small))
		got := panels(t, grid)
		if byName(whole)["c"].ItemStyle.Color == byName(small)["c"].ItemStyle.Color || small.HTML() != alone {
			t.Error("by themselves the charts should have, and keep, colors of their own")
		}
		var file bytes.Buffer
		if err := grid.WritePNG(&file); err != nil {
			t.Fatal(err)
		}
		picture := must(png.Decode(&file))
		for name, right := range got[1] {
			r, g, b, _ := picture.At(int(860+2*right.X), int(2*right.Y)).RGBA()
			painted := fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
			if left := got[0][name]; left.ItemStyle.Color != right.ItemStyle.Color || painted != right.ItemStyle.Color || left.X != right.X || left.Y != right.Y {
				t.Errorf("%s is %+v on the left, %+v on the right, and %s in the PNG", name, left, right, painted)
			}
		}
	}
}

func TestGridOfEveryChart(t *testing.T) {
	g := must(must(must(roads().WithAttribute("name", "kind")).WithAttribute("p", "x")).WithAttribute("q", "y"))
	all := everyChart(g, false)
	all[0].SetGlobalOptions(charts.WithTitleOpts(opts.Title{Title: "Changed"}))
	grid := must(plots.Grid(must(plots.Grid(all[:3]...)), must(plots.Grid(all[3:]...))))
	if count := strings.Count(grid.HTML(), `class="edgewise-chart"`); count != 13 {
		t.Errorf("the grid has %d charts", count)
	}
	wantTexts(t, grid, true, "Changed", "Highest p")
	wantCaption(t, grid, "1 self-loop")
}
