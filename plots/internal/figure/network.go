package figure

import (
	"math"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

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
	Value             string // for the tooltip
}

// Network is a drawing of a graph. Its dots are in order of importance, and later links cover earlier ones.
type Network struct {
	Words
	Keys   []Key
	Dots   []Dot
	Links  []Link
	Labels int // the most to show before zooming
	// LinkValue names the values of links.
	LinkValue string

	rim      float64   // the room around a ring, for its labels
	bearings []float64 // of each dot from the center of a ring
}

// Room is the box in which the centers of the dots must lie.
func (n *Network) Room() scene.Box {
	side, top, height := 34.0, header+22.0, 540.0
	if len(n.Dots) <= 40 {
		side, height = 80, 360
	}
	return scene.Box{X: side, Y: top, W: Width - keysWidth(n.Keys) - 2*side, H: height}
}

// Figure draws the network. It takes no more height than the dots and keys need.
func (n *Network) Figure() *Figure {
	points := make([]scene.Point, len(n.Dots))
	for i, dot := range n.Dots {
		points[i] = dot.At
	}
	bounds, room := scene.Bounds(points), n.Room()
	height := math.Ceil(max(bounds.H+2*n.rim, 120, keysHeight(n.Keys)-40))
	shift := room.Y + (height-bounds.H)/2 - bounds.Y
	for i := range n.Dots {
		n.Dots[i].At.Y += shift
	}
	bounds.Y += shift
	view := scene.Box{Y: header, W: Width - keysWidth(n.Keys), H: room.Y + height + 26 - header}

	f := start(&charts.NewGraph().BaseConfiguration, n.Words, view.Bottom())
	// A zoomed drawing passes beneath the title and the keys.
	f.decor = append(f.decor, scene.Rect{Box: scene.Box{W: Width, H: header - 4}, Fill: Paper})
	if len(n.Keys) > 0 {
		f.decor = append(f.decor, scene.Rect{Box: scene.Box{X: view.W, W: Width - view.W, H: view.Bottom()}, Fill: Paper})
	}
	f.addKeys(n.Keys, view.W+8)
	links := n.addLinks(f)
	n.sumPulls()
	labels := placeLabels(n.Dots, n.Labels, view)
	if n.rim > 0 {
		labels = n.ringLabels()
	}
	style := scene.Style{Stroke: Paper, Width: 0.6}
	if len(n.Dots) > 1500 { // outlines would bleach such small dots
		style = scene.Style{}
	}
	nodes := f.addDots(n.Dots, labels, style)
	for i, node := range nodes {
		u := len(nodes) - 1 - i
		node["id"], node["x"], node["y"] = strconv.Itoa(u), scene.Round(n.Dots[u].At.X), scene.Round(n.Dots[u].At.Y)
	}
	// ECharts fits the dots to this box, and first widens a box of no width or height by 2.
	if scene.Round(bounds.W) == 0 {
		bounds.X, bounds.W = bounds.X-1, 2
	}
	if scene.Round(bounds.H) == 0 {
		bounds.Y, bounds.H = bounds.Y-1, 2
	}
	f.addSeries(charts.SingleSeries{Name: n.LinkValue, Type: "graph", Layout: "none", Roam: opts.Bool(true), Data: nodes, Links: links}, object{
		"left": bounds.X, "top": bounds.Y, "width": bounds.W, "height": bounds.H,
		"nodeScaleRatio": 0.2, "scaleLimit": object{"min": 0.5, "max": 60},
		"label": dotLabelStyle(), "itemStyle": object{"borderColor": Paper, "borderWidth": style.Width},
		"emphasis": object{"focus": "adjacency", "scale": false, "label": object{"show": true}, "lineStyle": object{"opacity": 0.8}},
		"blur":     object{"itemStyle": object{"opacity": 0.2}, "lineStyle": object{"opacity": 0.03}, "label": object{"opacity": 0.25}},
	})
	return f
}

func (n *Network) addLinks(f *Figure) []object {
	data, length := make([]object, len(n.Links)), 1.0
	for _, link := range n.Links {
		length += distance(n.Dots[link.U].At, n.Dots[link.V].At) * max(1, link.Width)
	}
	usual := min(0.7, max(0.12, 105/math.Sqrt(length)))
	for i, link := range n.Links {
		u, v := n.Dots[link.U], n.Dots[link.V]
		style := scene.Style{Stroke: link.Color, Width: scene.Round(link.Width), Opacity: math.Round(min(1, usual*link.Ink)*50) / 50}
		line, lineStyle := scene.Line{Points: []scene.Point{u.At, v.At}, Style: style}, object{"color": style.Stroke, "width": style.Width, "opacity": style.Opacity}
		control := scene.Point{X: (u.At.X+v.At.X)/2 - (u.At.Y-v.At.Y)*link.Bend, Y: (u.At.Y+v.At.Y)/2 - (v.At.X-u.At.X)*link.Bend}
		if link.Bend != 0 {
			line.Points, lineStyle["curveness"] = scene.Curve(16, u.At, control, v.At), link.Bend
		}
		f.marks = append(f.marks, line)
		data[i] = object{"source": strconv.Itoa(link.U), "target": strconv.Itoa(link.V), "lineStyle": lineStyle}
		if link.Value != "" {
			data[i]["text"] = link.Value
		}
		if !link.Forward && !link.Backward {
			continue
		}
		size, ends := scene.Round(3+4*style.Opacity+1.5*style.Width), []string{"none", "none"}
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
