package figure

import (
	"image"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Network is a drawing of a graph. Its dots are in order of importance, and later links cover earlier ones.
type Network struct {
	Words
	Width int
	// Vertices counts the dots, and the vertices in the Backdrop.
	Vertices int
	Keys     []Key
	Dots     []Dot
	Links    []Link
	Naming   Naming // before zooming
	// LinkValue names the values of links.
	LinkValue string
	// Backdrop has what is too much to draw as dots and links. It fills the view.
	Backdrop image.Image
	// Shaded says that the Backdrop has colors of the Ramp, which needs a light page.
	Shaded bool

	view     scene.Box
	rim      float64   // the room around a ring, for its labels
	bearings []float64 // of each dot from the center of a ring
}

// Room is the box in which the vertices must lie. Its size does not depend on the keys, so that colors and sizes move no vertex.
func (n *Network) Room() scene.Box {
	const forKeys = 124
	side, height := 36.0, 560.0
	if n.Vertices <= 40 {
		side, height = 80, 360
	} else if n.Vertices > 1500 {
		height = 660
	}
	if n.Width == Narrow {
		return scene.Box{X: 0.6 * side, Y: header + 16, W: Narrow - 1.2*side, H: 0.6 * height}
	}
	width := Wide - forKeys - 2*side
	return scene.Box{X: max(side/2, (Wide-n.keysWidth()-width)/2), Y: header + 22, W: width, H: height}
}

// keysWidth cuts the texts of keys to what the room leaves them.
func (n *Network) keysWidth() float64 {
	const widest = 166
	for k, key := range n.Keys {
		n.Keys[k].Title = scene.Clip(key.Title, smallSize+1, widest-margin-12)
		for i, entry := range key.Entries {
			key.Entries[i].Text = scene.Clip(entry.Text, smallSize, widest-margin-12-key.indent())
		}
	}
	return keysBeside(n.Keys, n.Width)
}

// Settle moves points, which lie within bounds, up or down so that they take no
// more height than they and the keys need. It puts the dots at the first of them, and returns the view.
func (n *Network) Settle(points []scene.Point, bounds scene.Box) scene.Box {
	room, height := n.Room(), max(bounds.H+2*n.rim, 120)
	if n.Width == Wide {
		height = max(height, keysHeight(n.Keys)-40)
	}
	for i := range points {
		if points[i].Y += room.Y + (height-bounds.H)/2 - bounds.Y; i < len(n.Dots) {
			n.Dots[i].At = points[i]
		}
	}
	n.view = scene.Box{Y: header, W: float64(n.Width) - n.keysWidth(), H: math.Ceil(room.Y + height + 26 - header)}
	return n.view
}

// Figure draws the network, once it is settled.
func (n *Network) Figure() *Figure {
	n.addSpokes()
	labels := placeLabels(n.Dots, n.Naming, n.view)
	if n.rim > 0 {
		labels = n.ringLabels()
	}
	linkLabels, crowded := n.linkLabels(labels)
	if crowded > 0 {
		n.Notes = append(n.Notes, "Left out: "+phrase.Count(crowded, "edge label")+" without room.")
	}
	f := startWithKeys(&charts.NewGraph().BaseConfiguration, n.Words, n.Width, n.view.Bottom(), n.Keys)
	f.decor = append(f.decor, scene.Rect{Box: scene.Box{W: float64(n.Width), H: header - 4}, Fill: Paper})
	if n.Backdrop != nil {
		// An image keeps its colors on a dark page, so the dots and keys must too.
		if f.marks, f.dark = append(f.marks, scene.NewImage(n.view, n.Backdrop)), darkPage; n.Shaded {
			f.dark = map[string]string{Paper: Paper}
		}
	}
	links := n.addLinks(f, linkLabels)
	for _, i := range slices.Sorted(maps.Keys(linkLabels)) {
		f.marks = append(f.marks, linkLabels[i].Text)
	}
	style := scene.Style{Stroke: Paper, Width: 0.6}
	if n.Vertices > 1500 { // outlines would bleach such small dots
		style = scene.Style{}
	}
	nodes := f.addDots(n.Dots, labels, style)
	points := make([]scene.Point, len(nodes))
	for i, node := range nodes {
		u := len(nodes) - 1 - i
		points[i] = n.Dots[u].At
		node["id"], node["x"], node["y"] = strconv.Itoa(u), scene.Round(n.Dots[u].At.X), scene.Round(n.Dots[u].At.Y)
	}
	bounds := scene.Bounds(points)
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
		"edgeLabel": object{"fontSize": linkLabelSize, "color": Ink, "opacity": 1, "textBorderColor": Paper, "textBorderWidth": 3},
		"emphasis":  object{"focus": "adjacency", "scale": false, "label": object{"show": true}, "lineStyle": object{"opacity": 0.8}},
		"blur":      object{"itemStyle": object{"opacity": 0.2}, "lineStyle": object{"opacity": 0.03}, "label": object{"opacity": 0.25}},
	})
	return f
}
