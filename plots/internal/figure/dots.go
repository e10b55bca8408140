package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Dot is a vertex, or a point of a scatter plot.
type Dot struct {
	At     scene.Point
	Radius float64
	Color  string
	Label  string
	// Side is the only one on which the label may stand. By default any will do.
	Side Side
	Tip  Tip
	// Strong dots are outlined, and Faint ones recede. A Joint is part of a line, and has no outline.
	Strong, Faint, Joint bool
	// Crowded dots need a rim to stand out: a pale one if they are large, and a dark one if they have a label.
	Crowded bool

	spokes []spoke
}

func distance(p, q scene.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// core is a square that nearly matches the dot.
func (d Dot) core() scene.Box {
	half := 0.85 * d.Radius
	return scene.Box{X: d.At.X - half, Y: d.At.Y - half, W: 2 * half, H: 2 * half}
}

// addDots draws the dots, the earlier on top, and returns them as ECharts data in the order drawn.
func (f *Figure) addDots(dots []Dot, labels map[int]placed, usual scene.Style) []object {
	var data []object
	var texts []scene.Shape
	for i, dot := range slices.Backward(dots) {
		circle, style := scene.Circle{Center: dot.At, Radius: dot.Radius, Style: usual}, object{"color": dot.Color}
		p, labeled := labels[i]
		switch circle.Fill = dot.Color; {
		case dot.Strong:
			circle.Stroke, circle.Width = Ink, 2
		case dot.Joint:
			circle.Stroke, circle.Width = "", 0
		case dot.Crowded && labeled:
			circle.Stroke, circle.Width = Ink, 0.9
		case dot.Crowded && dot.Radius >= 2.5:
			circle.Stroke, circle.Width = Paper, 0.6
		}
		if circle.Stroke != usual.Stroke {
			style["borderColor"], style["borderWidth"] = cmp.Or(circle.Stroke, Paper), circle.Width
		}
		if dot.Faint {
			circle.Opacity = 0.45
			style["opacity"] = circle.Opacity
		}
		f.marks = append(f.marks, circle)
		item := object{"symbolSize": scene.Round(2 * dot.Radius), "itemStyle": style, "text": shortLabel(dot.Label), "tip": dot.Tip}
		if labeled {
			texts, item["text"], item["label"] = append(texts, p.Text), p.Text.Text, p.options()
		}
		data = append(data, item)
	}
	f.marks = append(f.marks, texts...)
	return data
}

// Uncrowd shrinks the dots, also in the keys, and fades the lines, until few of the largest cover each other.
func (n *Network) Uncrowd() {
	var fits []float64 // the factor at which each dot just touches its nearest neighbor
	largest := n.Dots[:min(len(n.Dots), 400)]
	for i, dot := range largest {
		fit := 1.0
		for j, other := range largest {
			if i != j {
				fit = min(fit, distance(dot.At, other.At)/(dot.Radius+other.Radius))
			}
		}
		fits = append(fits, fit)
	}
	slices.Sort(fits)
	factor := max(0.7, fits[len(fits)/6])
	for i := range n.Dots {
		n.Dots[i].Radius *= factor
	}
	for i := range n.Links {
		n.Links[i].Ink *= factor
	}
	for _, key := range n.Keys {
		for i, entry := range key.Entries {
			if entry.Color == Rule {
				key.Entries[i].Radius *= factor
			}
		}
	}
}
