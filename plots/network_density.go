package plots

import (
	"math"
	"math/rand/v2"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/density"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// styleDensity does for edges that are drawn as density what styleLinks does for lines.
func (pic *picture) styleDensity() {
	lo, hi, whole := math.Inf(1), 0.0, true
	if pic.widthName != "" {
		for e := range pic.edges(pic.joins) {
			bulk := pic.bulk(e)
			lo, hi, whole = min(lo, bulk), max(hi, bulk), whole && bulk == math.Trunc(bulk)
		}
	}
	thinnest := 0.5
	if pic.mesh && (pic.edgeColor.given() || pic.color.given()) { // a hairline shows no color
		thinnest = 0.8
	}
	pic.widthOf, _ = pic.strokes(lo, hi, whole, thinnest)
	lacks := ""
	switch {
	case pic.Directed() && pic.edgeLabels != nil:
		lacks = ", without arrows or labels"
	case pic.Directed():
		lacks = ", without arrows"
	case pic.edgeLabels != nil:
		lacks = ", without labels"
	}
	pic.note(true, "Edges are drawn as density"+lacks+": ink deepens with the logarithm of their number.")
	if pic.layers != nil {
		layers, within := make([]int, len(pic.shown)), 0
		for i, u := range pic.vertices {
			layers[u] = pic.layers[i]
		}
		for range pic.edges(func(u, v int) bool { return pic.joins(u, v) && layers[u] == layers[v] }) {
			within++
		}
		pic.note(within > 0, "Hidden behind the vertices: "+phrase.Count(within, "edge")+" within a column.")
	}
}

// addDensity draws the edges, and the vertices that are not dots, as an image of the view.
func (pic *picture) addDensity(points []scene.Point, view scene.Box, resolution float64) error {
	nowhere := float32(math.NaN())
	at, radii := make([]density.Point, len(pic.shown)), make([]float32, len(pic.shown))
	for u := range at {
		at[u] = density.Point{X: nowhere, Y: nowhere}
	}
	// A layout packs the vertices that have no neighbors in a block, which should not outshine the graph.
	alone := func(u int) bool { return pic.laidOut && pic.NetworkOptions.Layout != "circular" && !pic.linked[u] }
	lone, jitter := 0, rand.New(rand.NewPCG(1, 1))
	for i, u := range pic.vertices {
		at[u] = density.Point{X: float32((points[i].X - view.X) * resolution), Y: float32((points[i].Y - view.Y) * resolution)}
		if i >= len(pic.dot) {
			radii[u] = float32(pic.radiusOf(pic.sizes[u]) * resolution)
		}
		if alone(u) { // their rows would beat against those of the pixels
			at[u].X, at[u].Y, lone = at[u].X+2*jitter.Float32()-1, at[u].Y+2*jitter.Float32()-1, lone+1
		}
	}
	pic.note(lone > len(pic.vertices)/100, "At the side: "+phrase.Count(lone, "vertex")+" without neighbors.")
	colors, edgeColors, wire, gray := pic.colors.inks(), pic.edgeColors.inks(), density.Hex(figure.Wire), density.Hex(figure.Other)
	own := pic.edgeColor.given() || pic.edgeColor.fixed != ""
	d := density.Drawing{
		Width: int(view.W * resolution), Height: int(view.H * resolution), Graph: pic.CSR(), At: at, Solid: pic.color.amounts != nil, Mesh: pic.mesh,
		Vertex: func(u int) (float32, density.RGB) {
			if alone(u) && pic.colors.of == nil && pic.color.fixed == "" {
				return radii[u], gray
			}
			return radii[u], colors[pic.colors.class(u)]
		},
		Edge: func(u, v, slot int) (float32, density.RGB) {
			e, color := edge{u, v, slot}, wire
			if pic.pairs != nil && !pic.joins(u, v) {
				return 0, color
			}
			if own {
				color = edgeColors[pic.edgeColors.class(pic.row(e))]
			} else if pic.withinGroup(u, v) {
				color = colors[pic.colors.class(u)]
			}
			return float32(pic.widthOf(pic.bulk(e)) * resolution), color
		},
	}
	if pic.paths != nil {
		d.Fade = 0.35
	}
	image, err := d.Render(pic.context())
	if err != nil {
		return err
	}
	pic.drawing.Backdrop, pic.drawing.Shaded = density.Compact(image), d.Solid || pic.edgeColor.amounts != nil
	return nil
}

func (c coloring) inks() []density.RGB {
	inks := make([]density.RGB, len(c.colors))
	for class, color := range c.colors {
		inks[class] = density.Hex(color)
	}
	return inks
}
