package figure

import (
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Dot is a vertex, or a point of a scatter plot.
type Dot struct {
	At     scene.Point
	Radius float64
	Color  string
	Label  string
	Tip    Tip
	// Strong dots are outlined, and Faint ones recede.
	Strong, Faint bool
}

// placed is a label beside its dot. side is ECharts' name for where.
type placed struct {
	scene.Text
	side string
}

const labelGap = 3

func shortLabel(text string) string { return scene.Clip(text, smallSize, 150) }

// placeLabels labels up to limit dots, the earlier first, where a label covers
// no other label and no labeled dot. It prefers the side that hides least.
func placeLabels(dots []Dot, limit int, within scene.Box) map[int]placed {
	labels := map[int]placed{}
	var taken []scene.Box
	for i, dot := range dots[:min(len(dots), 4*limit)] {
		if len(labels) == limit || dot.Label == "" || !dot.Strong && slices.ContainsFunc(taken, dot.core().Overlaps) {
			continue
		}
		var best scene.Box
		least := -1.0
		for _, candidate := range dot.sides() {
			box := candidate.box()
			if !within.Holds(box) || slices.ContainsFunc(taken, box.Overlaps) {
				continue
			}
			if hidden := hiddenArea(dots, box); least < 0 || hidden < least {
				labels[i], best, least = candidate, box, hidden
			}
		}
		if least >= 0 {
			taken = append(taken, best, dot.core())
		}
	}
	return labels
}

// core is a square within the dot.
func (d Dot) core() scene.Box {
	half := 0.7 * d.Radius
	return scene.Box{X: d.At.X - half, Y: d.At.Y - half, W: 2 * half, H: 2 * half}
}

func hiddenArea(dots []Dot, box scene.Box) (area float64) {
	for _, dot := range dots {
		if dot.core().Overlaps(box) {
			area += dot.Radius * dot.Radius
		}
	}
	return area
}

func (d Dot) sides() []placed {
	text, reach := shortLabel(d.Label), d.Radius+labelGap
	at := func(side string, dx, dy float64, align scene.Align) placed {
		t := label(d.At.X+dx, d.At.Y+dy, text, Ink, align)
		t.Halo, t.Bold = Paper, d.Strong
		return placed{t, side}
	}
	return []placed{
		at("right", reach, 0, scene.Left), at("left", -reach, 0, scene.Right),
		at("top", 0, -reach-smallSize/2.0, scene.Center), at("bottom", 0, reach+smallSize/2.0, scene.Center),
	}
}

func (p placed) box() scene.Box {
	width := p.Width()
	return scene.Box{X: p.At.X - width*float64(p.Align)/2 - 2, Y: p.At.Y - 6.5, W: width + 4, H: 13}
}

func (d Dot) circle(opacity float64) scene.Circle {
	style := scene.Style{Fill: d.Color, Stroke: Paper, Width: 0.6, Opacity: opacity}
	if d.Strong {
		style.Stroke, style.Width = Ink, 2
	} else if d.Faint {
		style.Opacity = 0.45
	}
	return scene.Circle{Center: d.At, Radius: d.Radius, Style: style}
}

// addDots draws the dots, the earlier on top, and returns them as ECharts data in the order drawn.
func (f *Figure) addDots(dots []Dot, labels map[int]placed, opacity float64) []object {
	var data []object
	var texts []scene.Shape
	for i, dot := range slices.Backward(dots) {
		circle := dot.circle(opacity)
		f.marks = append(f.marks, circle)
		style := object{"color": dot.Color}
		if dot.Strong {
			style["borderColor"], style["borderWidth"] = circle.Stroke, circle.Width
		} else if dot.Faint {
			style["opacity"] = circle.Opacity
		}
		item := object{"symbolSize": scene.Round(2 * dot.Radius), "itemStyle": style, "text": shortLabel(dot.Label), "tip": dot.Tip}
		if p, ok := labels[i]; ok {
			texts = append(texts, p.Text)
			item["label"] = object{"show": true, "position": p.side, "opacity": 1, "fontWeight": map[bool]string{false: "normal", true: "bold"}[p.Bold]}
		}
		data = append(data, item)
	}
	f.marks = append(f.marks, texts...)
	return data
}

func dotLabelStyle() object {
	return object{"position": "right", "distance": labelGap, "fontSize": smallSize, "color": Ink, "textBorderColor": Paper, "textBorderWidth": 3}
}
