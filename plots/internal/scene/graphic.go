package scene

import (
	"cmp"
	"math"
)

type object = map[string]any

// Graphics gives shapes as ECharts graphic elements, above any series.
func Graphics(shapes []Graphic) []map[string]any {
	elements := make([]object, len(shapes))
	for i, shape := range shapes {
		elements[i] = shape.graphic()
		elements[i]["silent"], elements[i]["z"] = true, 3
	}
	return elements
}

func element(kind string, shape object, s Style) object {
	style := object{"fill": cmp.Or(s.Fill, "none"), "stroke": cmp.Or(s.Stroke, "none"), "lineWidth": s.Width, "opacity": s.alpha()}
	return object{"type": kind, "shape": shape, "style": style}
}

func pairs(points []Point) object {
	list := make([][2]float64, len(points))
	for i, p := range points {
		list[i] = [2]float64{Round(p.X), Round(p.Y)}
	}
	return object{"points": list}
}

func (r Rect) graphic() object {
	b := r.snapped()
	return element("rect", object{"x": b.X, "y": b.Y, "width": b.W, "height": b.H}, Style{Fill: r.Fill})
}

func (c Circle) graphic() object {
	return element("circle", object{"cx": Round(c.Center.X), "cy": Round(c.Center.Y), "r": Round(c.Radius)}, c.Style)
}

func (l Line) graphic() object    { return element("polyline", pairs(l.Points), l.Style) }
func (p Polygon) graphic() object { return element("polygon", pairs(p.Points), p.Style) }

func (t Text) graphic() object {
	style := object{"text": t.Text, "fill": t.Color, "fontSize": t.Size, "fontFamily": FontFamily, "align": t.Align.String(), "verticalAlign": "middle"}
	if t.Bold {
		style["fontWeight"] = "bold"
	}
	if t.Halo != "" {
		style["stroke"], style["lineWidth"] = t.Halo, 3
	}
	return object{"type": "text", "x": Round(t.At.X), "y": Round(t.At.Y), "rotation": t.Angle * math.Pi / 180, "style": style}
}
