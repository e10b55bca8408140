package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

func (n *network) name(u int) string {
	if n.label.given() && !n.label.IsNull(u) {
		return n.label.text(u)
	}
	return n.key(u)
}

func (n *network) addDots(drawing *figure.Network, p part) {
	colors, keys := colorsOf(n.color, p.vertices)
	sizes := pick(n.sizes, p.vertices)
	radius, sizeKey := radiiOf(n.size.name, sizes)
	drawing.Keys = slices.Concat(keys, sizeKey)
	details := append([]series{{"vertex", n.Keys()}, n.size, n.color}, columnsOf(n.Vertices())[1:]...)
	if len(p.vertices) > 1500 {
		details = details[:3]
	}
	for i, u := range p.vertices {
		tip := figure.Tip{n.name(u)}
		for j, s := range details[:min(len(details), 9)] {
			if j > 0 || n.label.given() {
				tip = s.tell(tip, u)
			}
		}
		onPath := slices.Contains(n.path, u)
		dot := figure.Dot{Radius: radius(sizes[i]), Color: colors[i], Label: n.name(u), Tip: tip, Strong: onPath, Faint: n.path != nil && !onPath}
		if onPath {
			dot.Radius = max(dot.Radius, 4)
		}
		drawing.Dots = append(drawing.Dots, dot)
	}
	if drawing.Labels = 28; len(p.vertices) <= 150 {
		drawing.Labels = len(p.vertices)
	}
}

// radiiOf makes area grow with size, from a dot that can still be seen to one
// that leaves the others room.
func radiiOf(name string, sizes []float64) (radius func(size float64) float64, key []figure.Key) {
	lo, hi := extent(sizes)
	crowd := math.Sqrt(float64(len(sizes)))
	least := min(5, max(1.2, 45/crowd))
	if !(lo < hi) {
		return func(float64) float64 { return 1.4 * least }, nil
	}
	zero := min(lo, 0)
	const ink = 7000 // the sum of squared radii that fills a picture pleasantly
	typical := (mean(sizes) - zero) / (hi - zero)
	most := min(16, max(1.5*least, math.Sqrt(ink/typical)/crowd))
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

func (n *network) addLinks(drawing *figure.Network, p part) {
	slices.SortStableFunc(p.lines, func(a, b line) int { return cmp.Compare(math.Abs(a.weight), math.Abs(b.weight)) })
	weights := make([]float64, len(p.lines))
	for i, l := range p.lines {
		weights[i] = math.Abs(l.weight)
	}
	lo, heaviest := extent(weights)
	varied, crowd := lo < heaviest, math.Sqrt(float64(len(p.lines)))
	thinnest := min(1.3, max(0.5, 20/crowd))
	width := func(share float64) float64 { return thinnest * (1 + 3*share) }
	if varied && !n.Weighted() { // a few parallel edges should not shout
		width = func(share float64) float64 { return thinnest * min(share*heaviest, 1+3*share) }
	}
	drawing.LinkValue = figure.Text(cmp.Or(n.WeightName(), "edges"))
	// Two arrows on most lines of a crowded picture would hide the few lines that go one way.
	bare := n.Directed() && len(p.lines) > 60
	var path []figure.Link
	var merged, twoWay bool
	for _, l := range p.lines {
		link := figure.Link{U: l.u, V: l.v, Width: thinnest, Ink: 1, Color: figure.Wire}
		if both := l.forward && l.backward; n.Directed() && (!both || !bare) {
			link.Forward, link.Backward = l.forward, l.backward
		}
		merged, twoWay = merged || l.edges > 1, twoWay || l.forward && l.backward
		if varied {
			link.Width, link.Ink = width(l.share(heaviest)), 0.55+1.3*math.Sqrt(l.share(heaviest))
		}
		if n.Weighted() || varied {
			link.Value = figure.Number(l.weight)
		}
		if color := drawing.Dots[l.u].Color; n.color.given() && color == drawing.Dots[l.v].Color && color != figure.Other {
			link.Color, link.Ink = color, 1.25*link.Ink
		}
		if l.onPath() {
			link.Color, link.Width, link.Ink, link.Forward, link.Backward = figure.Ink, 2.5, math.Inf(1), l.pathForward, l.pathBackward
			path = append(path, link)
			continue
		}
		if n.path != nil {
			link.Ink *= 0.55
		}
		drawing.Links = append(drawing.Links, link)
	}
	drawing.Links = append(drawing.Links, path...)
	if varied {
		key := figure.Key{Title: drawing.LinkValue}
		for _, weight := range samples(lo, heaviest, allWhole(weights)) {
			key.Entries = append(key.Entries, figure.Entry{Text: figure.Number(weight), Color: figure.Wire, Stroke: width(weight / heaviest)})
		}
		drawing.Keys = append(drawing.Keys, key)
	}
	if merged {
		drawing.Notes = append(drawing.Notes, "Edges between the same two vertices add up to one line.")
	}
	if bare && twoWay {
		drawing.Notes = append(drawing.Notes, "A line without an arrow goes both ways.")
	}
	if slices.ContainsFunc(p.lines, func(l line) bool { return l.weight < 0 }) {
		drawing.Notes = append(drawing.Notes, "Some weights are negative: width shows their absolute value.")
	}
}
