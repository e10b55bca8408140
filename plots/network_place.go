package plots

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/layout"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

var latitudeNames = regexp.MustCompile(`(?i)(^|[_ ])lat(itude)?($|[_ ])`)

func (n *network) readCoordinates() error {
	x, err := vertexSeries(n.Graph, "X", n.X)
	if err != nil {
		return err
	}
	y, err := vertexSeries(n.Graph, "Y", n.Y)
	switch {
	case err != nil || !x.given() && !y.given():
		return err
	case !x.given() || !y.given():
		return errors.New("give both X and Y, or neither")
	case n.NetworkOptions.Layout != "":
		return errors.New("give either a Layout, or X and Y")
	}
	if n.x, err = x.numbers(); err != nil {
		return fmt.Errorf("the X: %w", err)
	}
	if n.y, err = y.numbers(); err != nil {
		return fmt.Errorf("the Y: %w", err)
	}
	lo, hi := extent(n.y)
	n.geographic = latitudeNames.MatchString(y.name) && lo >= -90 && hi <= 90
	return nil
}

func (n *network) place(drawing *figure.Network, p part) (err error) {
	var points []scene.Point
	room := drawing.Room()
	switch {
	case n.x != nil:
		points = n.byCoordinates(p, room)
	case n.NetworkOptions.Layout == "layered":
		layers, note := n.layers(p)
		points, drawing.Notes = layout.Layered(p.sketch(), layers), append(drawing.Notes, note)
		margin := max(0, drawing.LabelWidth()+drawing.Dots[0].Radius+12-room.X)
		room.X, room.W = room.X+margin, room.W-2*margin
		layout.Fit(points, room, math.MaxFloat32)
		first := slices.Min(layers)
		for i, layer := range layers {
			if drawing.Dots[i].Side = figure.Right; layer == first {
				drawing.Dots[i].Side = figure.Left
			}
		}
		for i, link := range drawing.Links { // straight, these could hide behind other lines
			if span := layers[link.U] - layers[link.V]; span != 1 && span != -1 {
				drawing.Links[i].Bend = 0.12
			}
		}
	case n.NetworkOptions.Layout == "circular":
		arcs := make([]int, len(p.vertices))
		if n.color.given() && !n.color.isAmount() {
			arcs = groupsOf(series{n.color.name, n.color.Take(p.vertices)}).of
		}
		points, err = layout.Circular(ambient.Context(), p.sketch(), arcs, n.Seed)
		drawing.Ring(points)
		return err
	default:
		points, err = layout.Forces(ambient.Context(), p.sketch(), n.Seed)
		layout.Fit(points, room, 1.4)
		radii := make([]float64, len(points))
		for i := range radii {
			radii[i] = drawing.Dots[i].Radius
		}
		layout.Separate(points, radii, room)
	}
	for i, point := range points {
		drawing.Dots[i].At = point
	}
	drawing.Uncrowd()
	return err
}

// byCoordinates keeps both axes to one scale, unless they are plainly in different units.
func (n *network) byCoordinates(p part, room scene.Box) []scene.Point {
	points, shrink := make([]scene.Point, len(p.vertices)), 1.0
	if n.geographic { // degrees of longitude are shorter away from the equator
		shrink = math.Cos(min(70, math.Abs(mean(pick(n.y, p.vertices)))) * math.Pi / 180)
	}
	for i, u := range p.vertices {
		points[i] = scene.Point{X: n.x[u] * shrink, Y: -n.y[u]}
	}
	stretch := 1.0
	if b := scene.Bounds(points); !n.geographic && max(b.W, b.H) > 8*min(b.W, b.H) {
		stretch = math.MaxFloat32
	}
	layout.Fit(points, room, stretch)
	return points
}

func (n *network) layers(p part) (layers []int, note string) {
	if n.PartitionNames() != nil {
		for _, u := range p.vertices {
			layers = append(layers, n.CSR().PartitionOf(u))
		}
		return layers, "Each column is a partition."
	}
	if n.Directed() && !slices.ContainsFunc(p.lines, func(l line) bool { return l.forward && l.backward }) {
		if ranks, acyclic := layout.Ranks(p.sketch()); acyclic {
			return ranks, "Edges lead from left to right."
		}
	}
	return layout.Hops(p.sketch()), "Each column is one line further from a vertex in the first."
}

// sketch is the part as layouts take it. Heavy lines pull harder, but by much less than their weight.
func (p part) sketch() layout.Graph {
	g, total := layout.Graph{N: len(p.vertices), Edges: make([]layout.Edge, len(p.lines))}, 0.0
	heaviest := p.heaviest()
	for i, l := range p.lines {
		g.Edges[i] = layout.Edge{U: l.u, V: l.v, Weight: 0.1 + math.Sqrt(l.share(heaviest))}
		if !l.forward {
			g.Edges[i].U, g.Edges[i].V = l.v, l.u
		}
		total += g.Edges[i].Weight
	}
	for i := range g.Edges {
		g.Edges[i].Weight *= float64(len(g.Edges)) / total
	}
	return g
}
