package plots

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

func (n *network) name(u int) string {
	if n.label.given() && !n.label.IsNull(u) {
		return n.label.text(u)
	}
	return n.key(u)
}

// addDots makes dots of the paths and of the largest vertices, up to a limit.
func (pic *picture) addDots(limit int, specks bool) {
	drawing, sizes := pic.drawing, pick(pic.sizes, pic.vertices)
	var sizeKey []figure.Key
	if pic.radiusOf = func(float64) float64 { return cmp.Or(pic.radius, speck) }; pic.radius == 0 && !specks {
		pic.radiusOf, sizeKey = radiiOf(pic.size.name, sizes, drawing.Width)
	}
	if missing := countNaN(sizes); missing > 0 {
		pic.note(true, "Drawn smallest: "+phrase.Count(missing, "vertex")+" without a finite "+pic.size.name+".")
	}
	drawing.Keys = slices.Concat(pic.colors.keys, sizeKey)
	stops := pic.stops()
	dotted := pic.vertices[:min(len(sizes), max(limit, len(stops)))]
	details := append([]series{{"vertex", pic.Keys()}, pic.size, pic.color.series}, columnsOf(pic.Vertices())[1:]...)
	if len(dotted) > 1500 {
		details = details[:3]
	}
	pic.dot = map[int]int{}
	for i, u := range dotted {
		tip := figure.Tip{pic.name(u)}
		for j, s := range details[:min(len(details), 9)] {
			if j > 0 || pic.label.given() {
				tip = s.tell(tip, u)
			}
		}
		stop, onPath := stops[u]
		dot := figure.Dot{Radius: pic.radiusOf(sizes[i]), Color: pic.colors.at(u), Tip: tip, Strong: stop, Faint: pic.paths != nil && !stop}
		if dot.Crowded = len(sizes) > crowd; stop {
			dot.Radius = max(dot.Radius, 4)
		} else if onPath {
			dot.Radius, dot.Color, dot.Joint, dot.Faint = 1.25, pic.jointColor(u), true, false
		}
		if pic.Label != false && stop == onPath {
			dot.Label = tip[0]
		}
		pic.dot[u], drawing.Dots = i, append(drawing.Dots, dot)
	}
	drawing.Naming = pic.naming(sizes, len(stops))
}

// crowd is the number of vertices past which most of them touch others.
const crowd = 1500

// speck is the radius of the vertices of a mesh.
const speck = 0.55

func countNaN(values []float64) (count int) {
	for _, x := range values {
		if math.IsNaN(x) {
			count++
		}
	}
	return count
}

// naming labels all of a small picture, and the hubs of a large one. A mesh or a road map has none.
func (pic *picture) naming(sizes []float64, onPaths int) figure.Naming {
	most := 28 * pic.drawing.Width / figure.Wide
	if len(sizes) <= 150 {
		return figure.Naming{Most: len(sizes), Among: len(sizes)}
	}
	naming, rest := figure.Naming{Most: most, Among: onPaths + 5*most}, sizes[onPaths:] // which fall
	least := math.Inf(-1)                                                               // the size of a hub
	if len(rest) > 0 && !pic.label.given() && pic.Label != true && (len(sizes) > crowd || pic.MaxVertices == 0 && (pic.Size == nil || pic.radius > 0)) {
		least = 2.5 * rest[len(rest)/2]
	}
	if len(rest) > crowd {
		naming.Among, naming.Apart, least = len(sizes), 48, max(least, rest[0]/15)
	}
	if least > 0 {
		naming.Among = min(naming.Among, onPaths+sort.Search(len(rest), func(i int) bool { return !(rest[i] > least) }))
	}
	return naming
}

// radiiOf makes area grow with size, from a dot that can still be seen to one
// that leaves the others room in a figure of a width.
func radiiOf(name string, sizes []float64, width int) (radius func(size float64) float64, key []figure.Key) {
	lo, hi := extent(sizes)
	side := math.Sqrt(float64(len(sizes))) * math.Pow(figure.Wide/float64(width), 0.8) // dots along a side, if all were equal
	scale := math.Sqrt(float64(width) / figure.Wide)
	least := min(5*scale, max(45/side, 1.2*min(1, math.Pow(65/side, 0.55)), 0.3))
	if !(lo < hi) {
		return func(float64) float64 { return 1.4 * least }, nil
	}
	zero := min(lo, 0)
	ink, typical := 7000.0, (mean(sizes)-zero)/(hi-zero) // the sum of squared radii that fills a picture pleasantly
	if len(sizes) > crowd {                              // hubs must stand out from a crowd, while a mesh is seen by its lines
		ink *= min(2, max(0.5, 0.07/typical))
	}
	most := min(16*scale, max(7*scale, 16*math.Sqrt(40/side)), max(1.5*least, math.Sqrt(ink/typical)/side))
	radius = func(size float64) float64 {
		if math.IsNaN(size) {
			return least
		}
		return math.Sqrt(least*least + (most*most-least*least)*max(0, size-zero)/(hi-zero))
	}
	key = []figure.Key{{Title: name}}
	for _, size := range samples(lo, hi, allWhole(sizes)) {
		key[0].Entries = append(key[0].Entries, figure.Entry{Text: figure.Number(size), Color: figure.Rule, Radius: radius(size)})
	}
	return radius, key
}

// samples are the values that a key shows: both ends, and a round one between.
func samples(lo, hi float64, whole bool) []float64 {
	middle := lo + (hi-lo)/3
	step := figure.RoundStep((hi - lo) / 10)
	if whole {
		step = max(step, 1)
	}
	if !whole {
		lo, hi = figure.Rough(lo, hi)
	}
	if middle = math.Round(middle/step) * step; middle <= lo || middle >= hi {
		return []float64{hi, lo}
	}
	return []float64{hi, middle, lo}
}
