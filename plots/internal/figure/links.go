package figure

import (
	"math"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Link is a line between two dots, with an arrow at V if Forward and at U if Backward.
type Link struct {
	U, V  int
	Width float64
	// Ink is its opacity against that of a usual line, which falls as the picture fills.
	Ink   float64
	Color string
	// Bend curves the line to one side, by a share of its length.
	Bend              float64
	Forward, Backward bool
	// Label is written along the line, if there is room.
	Label string
	// Value, and then More names and values in turn, are for the tooltip.
	Value string
	More  []string
}

func (n *Network) addLinks(f *Figure, labels map[int]scene.Text) []object {
	data, length := make([]object, len(n.Links)), 1.0
	for _, link := range n.Links {
		length += distance(n.Dots[link.U].At, n.Dots[link.V].At) * max(1, link.Width)
	}
	usual := min(0.7, max(0.12, 105*float64(n.Width)/Wide/math.Sqrt(length)))
	for i, link := range n.Links {
		u, v := n.Dots[link.U], n.Dots[link.V]
		style := scene.Style{Stroke: link.Color, Width: scene.Round(link.Width), Opacity: math.Round(min(1, usual*link.Ink)*50) / 50}
		line, lineStyle := scene.Line{Points: []scene.Point{u.At, v.At}, Style: style}, object{"color": style.Stroke, "width": style.Width, "opacity": style.Opacity}
		control := link.control(u.At, v.At)
		if link.Bend != 0 {
			line.Points, lineStyle["curveness"] = scene.Curve(16, u.At, control, v.At), link.Bend
		}
		f.marks = append(f.marks, line)
		data[i] = object{"source": strconv.Itoa(link.U), "target": strconv.Itoa(link.V), "lineStyle": lineStyle}
		if link.Value != "" {
			data[i]["text"] = link.Value
		}
		if link.More != nil {
			data[i]["more"] = link.More
		}
		if text, shown := labels[i]; shown {
			data[i]["name"], data[i]["label"] = text.Text, object{"show": true}
		}
		if !link.Forward && !link.Backward {
			continue
		}
		size, ends := scene.Round(min(2+4*style.Opacity+2.2*style.Width, max(3, distance(u.At, v.At)/2.5))), []string{"none", "none"}
		head := scene.Style{Fill: link.Color, Opacity: style.Opacity}
		if link.Backward {
			f.marks, ends[0] = append(f.marks, arrow(control, u, size, head)), "arrow"
		}
		if link.Forward {
			f.marks, ends[1] = append(f.marks, arrow(control, v, size, head)), "arrow"
		}
		data[i]["symbol"], data[i]["symbolSize"] = ends, size
	}
	return data
}

// sumPulls tells each dot in which direction its lines mostly leave.
func (n *Network) sumPulls() {
	for _, link := range n.Links {
		u, v := &n.Dots[link.U], &n.Dots[link.V]
		sin, cos := math.Sincos(math.Atan2(v.At.Y-u.At.Y, v.At.X-u.At.X))
		weight := link.Width * min(link.Ink, 20)
		u.pull.X, u.pull.Y, v.pull.X, v.pull.Y = u.pull.X+weight*cos, u.pull.Y+weight*sin, v.pull.X-weight*cos, v.pull.Y-weight*sin
	}
}

// arrow is a head that touches the rim of a dot.
func arrow(from scene.Point, to Dot, size float64, style scene.Style) scene.Polygon {
	sin, cos := math.Sincos(math.Atan2(to.At.Y-from.Y, to.At.X-from.X))
	at := func(back, aside float64) scene.Point {
		back += to.Radius
		return scene.Point{X: to.At.X - back*cos - aside*sin, Y: to.At.Y - back*sin + aside*cos}
	}
	return scene.Polygon{Points: []scene.Point{at(0, 0), at(size, size/2), at(0.75*size, 0), at(size, -size/2)}, Style: style}
}

// control is the point toward which a link bends.
func (l Link) control(u, v scene.Point) scene.Point {
	return scene.Point{X: (u.X+v.X)/2 - (u.Y-v.Y)*l.Bend, Y: (u.Y+v.Y)/2 - (v.X-u.X)*l.Bend}
}

const linkLabelSize, linkLabelGap = 10, 3

// linkLabels sets labels above the middle of their links, the last link first, where they
// cover no other label. It counts those that have no room.
func (n *Network) linkLabels(dotLabels map[int]placed) (labels map[int]scene.Text, crowded int) {
	labels = map[int]scene.Text{}
	var taken []scene.Box
	for _, p := range dotLabels {
		if p.Angle == 0 {
			taken = append(taken, p.box())
		}
	}
	for i, link := range slices.Backward(n.Links) {
		if link.Label == "" {
			continue
		}
		u, v := n.Dots[link.U], n.Dots[link.V]
		middle, angle := scene.Curve(2, u.At, link.control(u.At, v.At), v.At)[1], math.Atan((v.At.Y-u.At.Y)/(v.At.X-u.At.X))
		sin, cos := math.Sincos(angle)
		lift := linkLabelGap + linkLabelSize/2.0
		middle = scene.Point{X: middle.X + lift*sin, Y: middle.Y - lift*cos}
		text := scene.Text{At: middle, Text: shortLabel(link.Label), Size: linkLabelSize, Color: Ink, Halo: Paper, Align: scene.Center, Angle: -angle * 180 / math.Pi}
		var boxes []scene.Box // a chain of squares stands for the turned text
		width := text.Width()
		for along := -width/2 + 2; along < width/2; along += 4 {
			boxes = append(boxes, scene.Box{X: middle.X + along*cos - 4, Y: middle.Y + along*sin - 4, W: 8, H: 8})
		}
		if width+u.Radius+v.Radius > distance(u.At, v.At) || slices.ContainsFunc(boxes, func(b scene.Box) bool { return slices.ContainsFunc(taken, b.Overlaps) }) {
			crowded++
			continue
		}
		labels[i], taken = text, append(taken, boxes...)
	}
	return labels, crowded
}
