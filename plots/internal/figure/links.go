package figure

import (
	"math"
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

func (n *Network) addLinks(f *Figure, labels map[int]linkLabel) []object {
	data, length := make([]object, len(n.Links)), 1.0
	for _, link := range n.Links {
		length += distance(n.Dots[link.U].At, n.Dots[link.V].At) * max(1, link.Width)
	}
	usual := min(0.7, max(0.12, 105*float64(n.Width)/Wide/math.Sqrt(length)))
	for i, link := range n.Links {
		u, v := n.Dots[link.U], n.Dots[link.V]
		style := scene.Style{Stroke: link.Color, Width: scene.Round(link.Width), Opacity: math.Round(min(1, usual*link.Ink)*50) / 50}
		line, lineStyle := scene.Line{Points: n.course(link), Style: style}, object{"color": style.Stroke, "width": style.Width, "opacity": style.Opacity}
		control := link.control(u.At, v.At)
		if link.Bend != 0 {
			lineStyle["curveness"] = link.Bend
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
			data[i]["name"], data[i]["label"] = text.Text.Text, text.options()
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

// course is the points that a link runs through.
func (n *Network) course(link Link) []scene.Point {
	u, v := n.Dots[link.U].At, n.Dots[link.V].At
	if link.Bend == 0 {
		return []scene.Point{u, v}
	}
	return scene.Curve(16, u, link.control(u, v), v)
}

// spoke is the direction in which a line leaves a dot, and how much it matters that the line is seen.
type spoke struct{ cos, sin, weight float64 }

func (n *Network) addSpokes() {
	for _, link := range n.Links {
		u, v := &n.Dots[link.U], &n.Dots[link.V]
		control := link.control(u.At, v.At)
		for _, end := range []*Dot{u, v} {
			sin, cos := math.Sincos(math.Atan2(control.Y-end.At.Y, control.X-end.At.X))
			end.spokes = append(end.spokes, spoke{cos, sin, link.Width * min(link.Ink, 20)})
		}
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
