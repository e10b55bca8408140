package explore

import (
	"bytes"
	"cmp"
	"context"
	"image/png"
	"math"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/plots/internal/density"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// layers says what a backdrop has.
type layers struct {
	filter
	inView    []bool
	vertices  bool
	edgeShare float64 // from 0 for no edges to 1 for all
}

// backdrop is a PNG of the density of the vertices in view, of their edges, or of both.
func (v *View) backdrop(s state, c camera, l layers) ([]byte, error) {
	classes := v.classes[s.Color]()
	var dark map[string]string
	if c.Dark {
		dark = figure.Dark()
	}
	rgb := func(color string) density.RGB { return density.Hex(cmp.Or(dark[color], color)) }
	wire, paper, colors := rgb(figure.Wire), rgb(figure.Paper), make([]density.RGB, len(classes.Colors))
	for class, color := range classes.Colors {
		colors[class] = rgb(color)
	}
	grouped, highlight := s.Color != None && !classes.Amounts, count(s.selection) > 1
	recede := func(c density.RGB, stays bool) density.RGB {
		for i := 0; !stays && i < len(c); i++ {
			c[i] = uint8((int(c[i]) + 3*int(paper[i])) / 4)
		}
		return c
	}

	edges, err := v.shadedEdges(l)
	if err != nil {
		return nil, err
	}
	nowhere := float32(math.NaN())
	d := density.Drawing{Width: c.Width, Height: c.Height, Graph: edges, At: make([]density.Point, len(v.at)), Solid: classes.Amounts}
	for u, p := range v.at {
		if d.At[u] = c.pixel(p); !l.shown[u] {
			d.At[u] = density.Point{X: nowhere, Y: nowhere}
		}
	}
	d.Edge = func(u, w, _ int) (float32, density.RGB) {
		color := wire
		if class := classes.Of[u]; grouped && class == classes.Of[w] && classes.Colors[class] != figure.Other {
			color = colors[class]
		}
		return c.Ratio / float32(l.edgeShare), recede(color, !highlight || s.selection[u] && s.selection[w])
	}
	if l.vertices {
		d.Vertex = func(u int) (float32, density.RGB) {
			return 0.7 * c.Ratio, recede(colors[classes.Of[u]], !highlight || s.selection[u])
		}
	} else if count(l.inView) < count(l.shown) {
		d.Fade = 0.45 // close up, edges fill the view, and small dots must stand out from them
	}
	picture, err := d.Render(context.Background())
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, density.Compact(picture))
	return out.Bytes(), err
}

// shadedEdges is a graph of just the edges of a backdrop.
func (v *View) shadedEdges(l layers) (*csr.Graph, error) {
	var sources, targets []uint32
	if l.edgeShare > 0 {
		v.eachEdge(l.filter, 0, len(v.at), func(u, w, slot int) {
			if sampled(slot, l.edgeShare) && (l.inView[u] || l.inView[w]) {
				sources, targets = append(sources, uint32(u)), append(targets, uint32(w))
			}
		})
	}
	return csr.BuildInPlace(context.Background(), len(v.at), sources, targets)
}
