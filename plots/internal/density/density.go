// Package density draws a graph of any size as an image, in which ink deepens
// with the number of edges and vertices at a pixel. The image is the same on any
// number of cores.
package density

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Point is a place in the image, in pixels from its upper left corner. It may lie outside.
type Point struct{ X, Y float32 }

// RGB is a color.
type RGB [3]uint8

// Hex reads a color written "#rrggbb".
func Hex(text string) RGB {
	bits, _ := strconv.ParseUint(text[1:], 16, 24)
	return RGB{uint8(bits >> 16), uint8(bits >> 8), uint8(bits)}
}

// Drawing says what to draw. Its functions are called from several goroutines.
type Drawing struct {
	Width, Height int
	Graph         *csr.Graph
	// At has each vertex. One at NaN is left out, with its edges.
	At []Point
	// Edge gives the width, in pixels, and the color of the edge in a slot. It is
	// asked at the lower end of an undirected edge. A width of 0 leaves the edge out.
	Edge func(u, v, slot int) (width float32, c RGB)
	// Vertex gives the radius and the color of a vertex. It may be nil, and a radius 0.
	Vertex func(u int) (radius float32, c RGB)
	// Solid keeps vertices opaque, for colors whose lightness has a meaning.
	Solid bool
	// Mesh says that edges seldom cross, so that a single one can have nearly full ink.
	Mesh bool
	// Fade, from 0 to 1, makes all recede behind what will be drawn over it.
	Fade float32
}

// ink is what has gathered at a pixel: an amount, and that amount times its color.
type ink struct{ amount, r, g, b float32 }

func inkOf(amount float32, c RGB) ink {
	return ink{amount, amount * float32(c[0]), amount * float32(c[1]), amount * float32(c[2])}
}

// Render draws the vertices over the edges, on a transparent ground.
func (d Drawing) Render(ctx context.Context) (*image.NRGBA, error) {
	edges, err := d.edges(ctx)
	if err != nil {
		return nil, err
	}
	discs, counts := d.discs()
	edgeTop := math.Log1p(max(2, crowded(len(edges), func(i int) float32 { return edges[i].amount })))
	deepestEdge := min(1, max(0.72, 1.25-0.11*edgeTop)) // a wide sheet of edges should not drown the vertices
	discTop := math.Log(max(2, crowded(len(counts), func(i int) float32 { return counts[i] })))
	lone := min(1, max(0.4, 1.25-0.22*discTop)) // the opacity of a vertex that is alone at its pixel
	if d.Solid {
		lone = 1
	}
	faintest := 0.07 // the one edge to a far group must show, or that would pass for an island
	if d.Mesh {
		faintest, deepestEdge = 0.7, 1
	}
	picture := image.NewNRGBA(image.Rect(0, 0, d.Width, d.Height))
	for i, edge := range edges {
		var sum ink
		if edge.amount > 0 {
			depth := min(1, math.Log1p(float64(edge.amount))/edgeTop)
			sum.cover(edge, float32(faintest)*min(1, edge.amount)+float32((deepestEdge-faintest)*depth))
		}
		if discs != nil && discs[i].amount > 0 {
			depth := min(1, max(0, math.Log(float64(counts[i]))/discTop))
			sum.cover(discs[i], discs[i].amount*float32(lone+(1-lone)*depth))
		}
		if a := sum.amount; a > 0 {
			picture.SetNRGBA(i%d.Width, i/d.Width, color.NRGBA{uint8(sum.r/a + 0.5), uint8(sum.g/a + 0.5), uint8(sum.b/a + 0.5), uint8(255*a*(1-d.Fade) + 0.5)})
		}
	}
	return picture, context.Cause(ctx)
}

// cover lays the color of another ink over k, with an opacity.
func (k *ink) cover(over ink, opacity float32) {
	keep, share := 1-opacity, opacity/over.amount
	*k = ink{k.amount*keep + opacity, k.r*keep + over.r*share, k.g*keep + over.g*share, k.b*keep + over.b*share}
}

// crowded is the amount that few inked pixels exceed. A single hub should not set the scale.
func crowded(pixels int, amount func(i int) float32) float64 {
	var inked []float32
	for i := 0; i < pixels; i += 7 {
		if a := amount(i); a > 0 {
			inked = append(inked, a)
		}
	}
	if len(inked) == 0 {
		return 0
	}
	slices.Sort(inked)
	return float64(inked[len(inked)*998/1000])
}

// discs paints the vertices in a scattered order, so that groups which share a
// spot show in proportion. It also counts the vertices at each pixel.
func (d Drawing) discs() (paint []ink, counts []float32) {
	if d.Vertex == nil {
		return nil, nil
	}
	paint, counts = make([]ink, d.Width*d.Height), make([]float32, d.Width*d.Height)
	const prime int64 = 4294967311 // more than any number of vertices, so every one is reached
	n := len(d.At)
	for i, u := 0, 0; i < n; i, u = i+1, int((int64(u)+prime)%int64(n)) {
		p := d.At[u]
		radius, c := d.Vertex(u)
		if !(radius > 0 && p.X > -radius && p.Y > -radius && p.X < float32(d.Width)+radius && p.Y < float32(d.Height)+radius) {
			continue
		}
		one := inkOf(1, c)
		for y := max(0, int(p.Y-radius-0.5)); y < min(d.Height, int(p.Y+radius+1.5)); y++ {
			for x := max(0, int(p.X-radius-0.5)); x < min(d.Width, int(p.X+radius+1.5)); x++ {
				dx, dy := float32(x)+0.5-p.X, float32(y)+0.5-p.Y
				if share := min(1, max(radius, 0.5)+0.5-float32(math.Sqrt(float64(dx*dx+dy*dy)))); share > 0 {
					paint[y*d.Width+x].cover(one, share)
					counts[y*d.Width+x] += share
				}
			}
		}
	}
	return paint, counts
}
