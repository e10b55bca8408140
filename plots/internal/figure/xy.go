package figure

import (
	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Scatter draws dots, which are given at their data values, and labels the first few.
func (p Plane) Scatter(dots []Dot, labels, width int) *Figure {
	values := make([]scene.Point, len(dots))
	for i, dot := range dots {
		values[i] = dot.At
	}
	f, fr := p.draw(&charts.NewScatter().BaseConfiguration, values, width)
	for i := range dots {
		dots[i].At = fr.place(values[i])
	}
	style := scene.Style{Stroke: Paper, Width: 0.6, Opacity: 0.85}
	if len(dots) > 500 { // outlines would bleach a crowd
		style = scene.Style{Opacity: 0.6}
	}
	data := f.addDots(dots, placeLabels(dots, Naming{Most: labels, Among: 5 * labels}, fr.Box), style)
	for i, item := range data {
		item["value"] = pair(values[len(data)-1-i])
	}
	f.addSeries(charts.SingleSeries{Type: "scatter", Data: data}, object{
		"label": dotLabelStyle(), "progressive": 0, "clip": false, "itemStyle": object{"opacity": style.Opacity, "borderColor": Paper, "borderWidth": style.Width},
	})
	return f
}

func pair(p scene.Point) [2]float64 { return [2]float64{p.X, p.Y} }

// Curve is a line through points, with a tooltip at each.
type Curve struct {
	Name, Color string
	Points      []scene.Point
	Tips        []Tip
}

// Lines draws curves.
func (p Plane) Lines(curves []Curve, width int) *Figure {
	var all []scene.Point
	for _, curve := range curves {
		all = append(all, curve.Points...)
	}
	f, fr := p.draw(&charts.NewLine().BaseConfiguration, all, width)
	for _, curve := range curves {
		line := scene.Line{Style: scene.Style{Stroke: curve.Color, Width: 2}}
		data, dotted := make([]object, len(curve.Points)), len(curve.Points) <= 40
		for i, point := range curve.Points {
			line.Points = append(line.Points, fr.place(point))
			data[i] = object{"value": pair(point), "tip": curve.Tips[i]}
			if dotted {
				f.marks = append(f.marks, scene.Circle{Center: line.Points[i], Radius: 3, Style: scene.Style{Fill: curve.Color}})
			}
		}
		f.marks = append(f.marks, line)
		f.addSeries(charts.SingleSeries{Name: curve.Name, Type: "line", Data: data, Symbol: "circle", SymbolSize: 6, ShowSymbol: opts.Bool(dotted)},
			object{"clip": false, "itemStyle": object{"color": curve.Color}})
	}
	f.Config.Trigger = "axis"
	return f
}

// Bin is a bar of a histogram.
type Bin struct {
	Lo, Hi float64
	Count  int
	Tip    Tip
}

// Histogram draws bins that are equally wide on the x axis.
func (p Plane) Histogram(bins []Bin, width int) *Figure {
	var corners []scene.Point
	floor := 0.0
	if p.Y.Log {
		floor = 0.5 // so that a count of one has a bar
	}
	for _, bin := range bins {
		corners = append(corners, scene.Point{X: bin.Lo, Y: floor}, scene.Point{X: bin.Hi, Y: max(floor, float64(bin.Count))})
	}
	f, fr := p.draw(&charts.NewBar().BaseConfiguration, corners, width)
	var data []object
	thickness := max(1, fr.W*(fr.x.share(bins[0].Hi)-fr.x.share(bins[0].Lo))-1)
	for _, bin := range bins {
		if bin.Count == 0 {
			continue
		}
		middle := scene.Point{X: fr.x.between(bin.Lo, bin.Hi), Y: float64(bin.Count)}
		top := fr.place(middle)
		height := max(1, fr.Bottom()-top.Y)
		f.marks = append(f.marks, scene.Rect{Box: scene.Box{X: top.X - thickness/2, Y: fr.Bottom() - height, W: thickness, H: height}, Fill: Palette[0]})
		data = append(data, object{"value": pair(middle), "tip": bin.Tip})
	}
	f.addSeries(charts.SingleSeries{Type: "bar", Data: data}, object{"barWidth": thickness, "barMinHeight": 1})
	f.style["yAxis"].([]object)[0]["startValue"] = fr.y.lo
	f.Config.Trigger = "axis"
	return f
}
