package figure

import (
	"math"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Bar is a row of a bar chart.
type Bar struct {
	Label string
	Value float64
	Tip   Tip
}

// Bars draws horizontal bars, the first at the top, each with its value.
func Bars(w Words, axis Axis, bars []Bar, width int) *Figure {
	const row, thickness = 24, 17
	var lo, hi, nameWidth, valueWidth float64
	names := make([]string, len(bars))
	for i, bar := range bars {
		names[i] = scene.Clip(bar.Label, textSize, 0.3*float64(width))
		lo, hi = min(lo, bar.Value), max(hi, bar.Value)
		nameWidth, valueWidth = max(nameWidth, scene.Width(names[i], textSize)), max(valueWidth, scene.Width(Number(bar.Value), smallSize))
	}
	s, left := axis.covering(lo, hi), math.Ceil(margin+nameWidth+10)
	box := scene.Box{X: left, Y: header + 4, W: float64(width) - left - margin - math.Ceil(valueWidth) - 6, H: float64(row * len(bars))}
	f := start(&charts.NewBar().BaseConfiguration, w, width, box.Bottom()+48)
	f.addXAxis(s, box)
	data := make([]object, len(bars))
	for i, bar := range bars {
		y := box.Y + row*(float64(i)+0.5)
		from, to := box.X+box.W*s.share(min(0, bar.Value)), box.X+box.W*s.share(max(0, bar.Value))
		name := scene.Text{At: scene.Point{X: left - 8, Y: y}, Text: names[i], Size: textSize, Color: Ink, Align: scene.Right}
		f.marks = append(f.marks, scene.Rect{Box: scene.Box{X: from, Y: y - thickness/2.0, W: to - from, H: thickness}, Fill: Palette[0]},
			name, label(to+5, y, Number(bar.Value), Muted, scene.Left))
		data[i] = object{"value": bar.Value, "text": Number(bar.Value), "tip": bar.Tip}
	}
	f.Config.YAxisList = []opts.YAxis{{Type: "category", Data: names, Inverse: opts.Bool(true)}}
	f.style["grid"], f.style["yAxis"] = gridAt(box), []object{categoryStyle(object{"color": Ink, "fontSize": textSize, "interval": 0})}
	f.addSeries(charts.SingleSeries{Type: "bar", Data: data}, object{
		"barWidth": thickness, "label": object{"show": true, "position": "right", "color": Muted, "fontSize": smallSize},
	})
	return f
}
