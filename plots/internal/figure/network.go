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
	U, V              int
	Width, Opacity    float64
	Color             string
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
	height := math.Ceil(max(bounds.H, 120, keysHeight(n.Keys)-40))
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
	nodes := f.addDots(n.Dots, placeLabels(n.Dots, n.Labels, view), 1)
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
		"label": dotLabelStyle(), "itemStyle": object{"borderColor": Paper, "borderWidth": 0.6},
		"emphasis": object{"focus": "adjacency", "scale": false, "label": object{"show": true}, "lineStyle": object{"opacity": 0.8}},
		"blur":     object{"itemStyle": object{"opacity": 0.2}, "lineStyle": object{"opacity": 0.03}, "label": object{"opacity": 0.25}},
	})
	return f
}

func (n *Network) addLinks(f *Figure) []object {
	data := make([]object, len(n.Links))
	for i, link := range n.Links {
		u, v := n.Dots[link.U], n.Dots[link.V]
		style := scene.Style{Stroke: link.Color, Width: scene.Round(link.Width), Opacity: math.Round(link.Opacity*100) / 100}
		f.marks = append(f.marks, scene.Line{Points: []scene.Point{u.At, v.At}, Style: style})
		data[i] = object{
			"source": strconv.Itoa(link.U), "target": strconv.Itoa(link.V),
			"lineStyle": object{"color": style.Stroke, "width": style.Width, "opacity": style.Opacity},
		}
		if link.Value != "" {
			data[i]["text"] = link.Value
		}
		if !link.Forward && !link.Backward {
			continue
		}
		size, ends := scene.Round(3+4*style.Opacity+1.5*style.Width), []string{"none", "none"}
		head := scene.Style{Fill: link.Color, Opacity: style.Opacity}
		if link.Backward {
			f.marks, ends[0] = append(f.marks, arrow(v.At, u, size, head)), "arrow"
		}
		if link.Forward {
			f.marks, ends[1] = append(f.marks, arrow(u.At, v, size, head)), "arrow"
		}
		data[i]["symbol"], data[i]["symbolSize"] = ends, size
	}
	return data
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
