package explore

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/plots/internal/density"
)

// limits bound a frame, to about 3 MB, and a saved page.
type limits struct {
	dots, lines int // past these there is density
	shaded      int // the edges of which density is drawn; of more it takes a sample
	hubs        int // the dots over the density of vertices
	neighbors   int // drawn around a clicked vertex

	savedVertices, savedEdges int
	savedSide                 float32 // of the image in a page, in pixels
}

var usualLimits = limits{dots: 25_000, lines: 120_000, shaded: 500_000, hubs: 1500, neighbors: 3000, savedVertices: 100_000, savedEdges: 300_000, savedSide: 1600}

// camera is the part of the plane that is in view, and the pixels that show it.
type camera struct {
	Box           box
	Width, Height int
	Ratio         float32 // pixels for each of the page's own
	Dark          bool
}

const mostPixels = 6 << 20

// frame is all that one picture needs. If what the filter leaves is small enough the
// frame is whole, and good for any camera. Otherwise it has the vertices in view and
// their edges, each as marks or, if they are too many, as an image of their density.
func (v *View) frame(s state, c camera) (object, error) {
	if c.Width < 1 || c.Height < 1 || c.Width > mostPixels/c.Height || !(c.Box[0] < c.Box[2] && c.Box[1] < c.Box[3] && c.Ratio > 0 && c.Ratio <= 4) {
		return nil, errors.New("the camera is out of range")
	}
	f, inView := v.filter(s), make([]bool, len(v.at))
	for u, p := range v.at {
		inView[u] = f.shown[u] && c.Box.holds(p)
	}
	vertices, near := count(f.shown), count(inView)
	edges, nearEdges := v.countEdges(f, inView)
	whole := vertices <= v.limits.dots && edges <= v.limits.lines
	if whole {
		inView, near, nearEdges = f.shown, vertices, edges
	}
	dots := v.dots(s, inView, near)
	frame := v.look(s.settings)
	frame["whole"], frame["vertices"], frame["edges"], frame["near"], frame["nearEdges"] = whole, vertices, edges, near, nearEdges
	frame["selection"], frame["bounds"] = v.summary(s, f), v.boxOf(f.shown)

	layers := layers{filter: f, inView: inView, vertices: len(dots) < near}
	points := dots
	if nearEdges > v.limits.lines {
		layers.edgeShare = min(1, float64(v.limits.shaded)/float64(nearEdges))
		frame["edgeShare"] = layers.edgeShare
	} else {
		points, frame["lines"] = v.lines(f, inView, dots)
	}
	frame["points"] = v.points(s, points, len(dots))
	if layers.vertices || layers.edgeShare > 0 {
		picture, err := v.backdrop(s, c, layers)
		if err != nil {
			return nil, err
		}
		frame["density"] = object{"png": picture, "box": c.Box}
	}
	return frame, nil
}

// look is how the settings turn classes into colors, and sizes into radii.
func (v *View) look(s settings) object {
	classes := v.classes[s.Color]()
	look := object{"colors": classes.Colors, "legend": classes.Legend, "grouped": s.Color != None && !classes.Amounts}
	if s.Size != None {
		look["sizes"] = v.spreads[s.Size]()
	}
	return look
}

// countEdges counts the edges that a filter leaves, and those of them with an end in view.
func (v *View) countEdges(f filter, inView []bool) (edges, near int) {
	var allEdges, allNear atomic.Int64
	_ = parallel.For(context.Background(), len(v.at), 4096, func(_, lo, hi int) { // only the context can fail it
		var edges, near int64
		v.eachEdge(f, lo, hi, func(u, w, _ int) {
			if edges++; inView[u] || inView[w] {
				near++
			}
		})
		allEdges.Add(edges)
		allNear.Add(near)
	})
	return int(allEdges.Load()), int(allNear.Load())
}

// dots lists the vertices in view, the largest first. Of too many it lists the largest, and the largest selected.
func (v *View) dots(s state, inView []bool, near int) (dots []uint32) {
	selected := 0
	for _, u := range v.orders[s.Size]() {
		if !inView[u] {
			continue
		}
		chosen := s.selection != nil && s.selection[u] && selected < v.limits.hubs
		if chosen {
			selected++
		}
		if chosen || near <= v.limits.dots || len(dots) < v.limits.hubs {
			dots = append(dots, u)
		}
	}
	return dots
}

// lines gives the edges with an end in view as pairs of places in points, which
// are the dots and then the other ends.
func (v *View) lines(f filter, inView []bool, dots []uint32) (points []uint32, lines object) {
	points = dots
	places := make([]uint32, len(v.at)) // counted from 1
	for i, u := range dots {
		places[u] = uint32(i + 1)
	}
	var ends []uint32
	var weights []float64
	v.eachEdge(f, 0, len(v.at), func(u, w, slot int) {
		if !inView[u] && !inView[w] {
			return
		}
		for _, end := range [2]int{u, w} {
			if places[end] == 0 {
				points = append(points, uint32(end))
				places[end] = uint32(len(points))
			}
			ends = append(ends, places[end]-1)
		}
		if v.Graph.Weighted() {
			weights = append(weights, v.Graph.Weights()[slot])
		}
	})
	return points, object{"ends": ends, "weights": weights}
}

// points describes some vertices. The first few are dots, which have a size and a name.
func (v *View) points(s state, ids []uint32, dots int) object {
	xy, classes, selected := make([]float32, 0, 2*len(ids)), make([]uint8, len(ids)), make([]uint8, len(ids))
	classOf := v.classes[s.Color]().Of
	for i, u := range ids {
		xy, classes[i] = append(xy, v.at[u].X, v.at[u].Y), classOf[u]
		if s.selection != nil && s.selection[u] {
			selected[i] = 1
		}
	}
	names := make([]string, dots)
	for i, u := range ids[:dots] {
		names[i] = v.Name(int(u))
	}
	points := object{"ids": ids[:dots], "xy": xy, "classes": classes, "selected": selected, "names": names}
	if s.Size != None {
		points["sizes"] = pick(v.Attributes[s.Size].Numbers(), ids[:dots])
	}
	return points
}

func pick[T any, I uint32 | int](values []T, places []I) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

// boxOf is the box around those of some vertices that have a place, or nil if none has.
func (v *View) boxOf(set []bool) *box {
	b := emptyBox
	for u, in := range set {
		if in && v.placed(u) {
			b = b.with(v.at[u])
		}
	}
	if b == emptyBox {
		return nil
	}
	return &b
}

func (c camera) pixel(p density.Point) density.Point {
	return density.Point{X: (p.X - c.Box[0]) / (c.Box[2] - c.Box[0]) * float32(c.Width), Y: (p.Y - c.Box[1]) / (c.Box[3] - c.Box[1]) * float32(c.Height)}
}
