package plots

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/layout"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// places says where the vertices of a part lie, before they are fitted to a figure.
type places struct {
	coordinates
	points     []scene.Point // in the order of the part, as are the layers
	layers     []int
	stretch    float64 // the most by which one axis may be stretched against the other
	mesh       bool
	placeNotes []string
}

func (n *network) arrange() error {
	n.stretch = 1
	if n.NetworkOptions.Layout == "layered" {
		n.arrangeInLayers()
		return nil
	}
	xs, ys := n.x, n.y
	if xs == nil {
		positions, err := n.Graph.Layout(graph.LayoutOptions{Seed: n.Seed})
		if err != nil {
			return err
		}
		if xs, err = positions.Floats("x"); err != nil {
			return err
		}
		if ys, err = positions.Floats("y"); err != nil {
			return err
		}
		n.laidOut, n.oneUnit = true, true
	}
	shrink := 1.0
	if n.geographic { // degrees of longitude are shorter away from the equator
		shrink = math.Cos(min(70, math.Abs(mean(pick(ys, n.vertices)))) * math.Pi / 180)
	}
	n.points = make([]scene.Point, len(n.vertices))
	for i, u := range n.vertices {
		n.points[i] = scene.Point{X: xs[u] * shrink, Y: -ys[u]}
	}
	if b := scene.Bounds(n.points); !n.geographic && !n.oneUnit && min(b.W, b.H) > 0 && max(b.W, b.H) > 8*min(b.W, b.H) {
		n.stretch, n.placeNotes = math.MaxFloat32, append(n.placeNotes, "X and Y are not to the same scale.")
	}
	if n.NetworkOptions.Layout == "circular" {
		arcs := make([]int, len(n.vertices))
		if n.color.groups.of != nil {
			arcs = pick(n.color.groups.of, n.vertices)
		}
		layout.Circular(n.points, arcs)
	}
	n.mesh = n.isMesh()
	return nil
}

func (n *network) arrangeInLayers() {
	sketch, places := layout.Graph{N: len(n.vertices)}, make([]int, len(n.shown))
	for i, u := range n.vertices {
		places[u] = i
	}
	for e := range n.edges(n.joins) {
		sketch.Edges = append(sketch.Edges, layout.Edge{U: places[e.u], V: places[e.v]})
	}
	note := "Each column is a partition."
	if n.PartitionNames() != nil {
		for _, u := range n.vertices {
			n.layers = append(n.layers, n.CSR().PartitionOf(u))
		}
	} else if ranks, acyclic := layout.Ranks(sketch); acyclic && n.Directed() {
		n.layers, note = ranks, "Edges lead from left to right."
	} else {
		n.layers, note = layout.Hops(sketch), "Each column is one line further from a vertex in the first."
	}
	n.points, n.stretch, n.placeNotes = layout.Layered(sketch, n.layers), math.MaxFloat32, append(n.placeNotes, note)
}

// place fits the points to the drawing, and gives them with the box that shows them.
func (pic *picture) place(p panel) (points []scene.Point, view scene.Box) {
	drawing, count := pic.drawing, len(pic.points)
	points = slices.Concat(pic.points, p.frames[pic.positions])
	room := drawing.Room()
	if pic.layers != nil {
		margin := min(room.W/4, max(0, drawing.LabelWidth()+drawing.Dots[0].Radius+12-room.X))
		room.X, room.W = room.X+margin, room.W-2*margin
		first := slices.Min(pic.layers)
		for i := range drawing.Dots {
			if drawing.Dots[i].Side = figure.Right; pic.layers[i] == first {
				drawing.Dots[i].Side = figure.Left
			}
		}
	}
	if pic.NetworkOptions.Layout == "circular" {
		drawing.Ring(points)
	} else if layout.Fit(points, room, pic.stretch); pic.laidOut && len(points) <= count+2 && count <= 1500 {
		pic.separate(points[:count], room)
	}
	return points[:count], drawing.Settle(points, scene.Bounds(points))
}

// separate makes room for discs of the default size, whatever size they are given, so that Size moves no vertex.
func (pic *picture) separate(points []scene.Point, room scene.Box) {
	order, degrees := upTo(len(points)), make([]float64, len(pic.shown))
	slices.SortFunc(order, func(a, b int) int { return pic.vertices[a] - pic.vertices[b] })
	for e := range pic.edges(func(u, v int) bool { return pic.shown[u] || pic.shown[v] }) {
		degrees[e.u]++
		degrees[e.v]++
	}
	radii, moved := pick(degrees, pick(pic.vertices, order)), pick(points, order)
	radius, _ := radiiOf("", radii, pic.drawing.Width)
	for i, degree := range radii {
		radii[i] = radius(degree)
	}
	layout.Separate(moved, radii, room)
	for i, at := range order {
		points[at] = moved[i]
	}
}
