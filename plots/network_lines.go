package plots

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// pair is two dense ids, the lower first.
type pair [2]int

func pairOf(u, v int) pair { return pair{min(u, v), max(u, v)} }

// line stands for edges between two vertices that look alike.
type line struct {
	look
	edges []edge
	ways  [2]int // how many of them lead from each end
	// bulk is that of the heaviest edge. Edges without values are counted, in the busier direction.
	bulk float64
}

// look is what the edges of a line share.
type look struct {
	ends        pair
	class, slot int
	label       string
}

// lines merges the edges that keep accepts, the lightest line first. It gives up if there are more than limit.
func (pic *picture) lines(keep func(u, v int) bool, limit int) (lines []line, fit bool) {
	index := map[look]int{}
	for e := range pic.edges(keep) {
		key := look{ends: pairOf(e.u, e.v), class: pic.edgeColors.class(pic.row(e)), label: pic.edgeLabel(e)}
		if pic.EdgesApart {
			key.slot = e.slot
		}
		at, seen := index[key]
		if !seen && len(lines) == limit {
			return nil, false
		} else if !seen {
			at, index[key], lines = len(lines), len(lines), append(lines, line{look: key})
		}
		l := &lines[at]
		l.edges = append(l.edges, e)
		l.ways[slices.Index(l.ends[:], e.u)]++
		if l.bulk = max(l.bulk, pic.bulk(e)); pic.widthName == "" {
			l.bulk = float64(max(l.ways[0], l.ways[1]))
		}
	}
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(a.bulk, b.bulk) })
	return lines, true
}

// strokes makes width grow with bulk from the thinnest, and adds the key. It reports whether widths differ.
func (pic *picture) strokes(lo, hi float64, whole bool, thinnest float64) (width func(bulk float64) float64, varied bool) {
	if pic.stroke > 0 || !(lo < hi) {
		return func(float64) float64 { return cmp.Or(pic.stroke, thinnest) }, false
	}
	growth := 3.0
	if pic.widths != nil { // asked for, so it should be plain to see
		growth = max(growth, 3.5/thinnest)
	}
	width = func(bulk float64) float64 { return thinnest * (1 + growth*bulk/hi) }
	if pic.widthName == "" { // a few parallel edges should not shout
		width = func(bulk float64) float64 { return thinnest * min(bulk, 1+growth*bulk/hi) }
	}
	key := figure.Key{Title: cmp.Or(pic.widthName, "edges")}
	for _, bulk := range samples(lo, hi, whole) {
		key.Entries = append(key.Entries, figure.Entry{Text: figure.Number(bulk), Color: figure.Wire, Stroke: width(bulk)})
	}
	pic.drawing.Keys = append(pic.drawing.Keys, key)
	return width, true
}

// styleLinks makes a link of each line, and adds their keys and notes. Unless they are all the lines, the edges are density.
func (pic *picture) styleLinks(lines []line, all bool) []figure.Link {
	pic.drawing.LinkValue = cmp.Or(pic.widthName, "edges")
	pic.addEdgeKeys()
	bulks := make([]float64, len(lines))
	for i, l := range lines {
		bulks[i] = l.bulk
	}
	lo, hi := extent(bulks)
	varied := false
	if all {
		pic.widthOf, varied = pic.strokes(lo, hi, allWhole(bulks), min(1.3, max(0.6, 22*float64(pic.drawing.Width)/figure.Wide/math.Sqrt(float64(len(lines))))))
	} else {
		pic.styleDensity()
	}
	if pic.widths != nil {
		missing := 0
		for e := range pic.edges(pic.joins) {
			if math.IsNaN(pic.value(e)) {
				missing++
			}
		}
		pic.note(missing > 0, "Drawn thinnest: "+phrase.Count(missing, "edge")+" without a finite "+pic.widthName+".")
	}
	// Two arrows on most lines of a crowded picture would hide the few lines that go one way.
	bare := pic.Directed() && len(lines) > 60
	links := make([]figure.Link, len(lines))
	var merged, twoWay, negative bool
	for i, l := range lines {
		color, ink := pic.edgeInk(l.edges[0])
		link := figure.Link{U: pic.dot[l.ends[0]], V: pic.dot[l.ends[1]], Width: pic.widthOf(l.bulk), Ink: ink, Color: color, Label: l.label}
		if copies := max(l.ways[0], l.ways[1]); l.label != "" && copies > 1 {
			link.Label += " (×" + phrase.Int(copies) + ")"
		}
		both := l.ways[0] > 0 && l.ways[1] > 0
		if pic.Directed() && (!both || !bare) {
			link.Forward, link.Backward = l.ways[0] > 0, l.ways[1] > 0
		}
		if varied && !pic.edgeColor.given() {
			link.Ink *= 0.55 + 1.3*math.Sqrt(l.bulk/hi)
		}
		link.Value, link.More = pic.linkTip(l, varied)
		links[i], twoWay = link, twoWay || both
		merged = merged || len(l.edges) > 2 || len(l.edges) == 2 && (!both || pic.value(l.edges[0]) != pic.value(l.edges[1]))
		negative = negative || slices.ContainsFunc(l.edges, func(e edge) bool { return pic.value(e) < 0 })
	}
	pic.note(all && merged && varied && pic.widthName != "", "Edges between the same two vertices share a line, as wide as the heaviest.")
	pic.note(all && merged && (!varied || pic.widthName == ""), "Edges between the same two vertices share a line.")
	pic.note(all && bare && twoWay, "A line without an arrow goes both ways.")
	pic.note(varied && negative, "Width shows the absolute value of "+pic.widthName+", which is negative for some edges.")
	if names := pic.edgeLabelNames(); all && names != "value" {
		pic.note(names != "", "Edge labels: "+names+".")
	}
	return links
}

func (pic *picture) note(holds bool, text string) {
	if holds {
		pic.drawing.Notes = append(pic.drawing.Notes, text)
	}
}

func (n *network) edgeLabelNames() string {
	var names []string
	for _, s := range n.edgeLabels {
		names = append(names, s.name)
	}
	return strings.Join(names, labelJoint)
}

func (pic *picture) addEdgeKeys() {
	for _, key := range pic.edgeColors.keys {
		for i := range key.Entries {
			if entry := &key.Entries[i]; entry.Radius > 0 {
				entry.Radius, entry.Stroke = 0, 3
			}
		}
		pic.drawing.Keys = append(pic.drawing.Keys, key)
	}
	pic.drawing.Keys = append(pic.drawing.Keys, pic.pathKeys()...)
}

// edgeInk gives an edge within a group the color of that group, unless edges have their own.
func (pic *picture) edgeInk(e edge) (color string, ink float64) {
	if ink = 1; pic.paths != nil {
		ink = 0.55
	}
	if pic.edgeColor.given() || pic.edgeColor.fixed != "" {
		return pic.edgeColors.at(pic.row(e)), 2.5 * ink
	}
	if pic.withinGroup(e.u, e.v) {
		return pic.colors.at(e.u), 1.25 * ink
	}
	return figure.Wire, ink
}

func (pic *picture) withinGroup(u, v int) bool {
	return pic.colors.of != nil && pic.color.amounts == nil && pic.colors.of[u] == pic.colors.of[v] && pic.colors.at(u) != figure.Other
}

func (pic *picture) linkTip(l line, varied bool) (value string, more []string) {
	const listed = 6
	var values []string
	for _, e := range l.edges[:min(len(l.edges), listed)] {
		if x := pic.value(e); pic.widthName != "" && !math.IsNaN(x) {
			values = append(values, figure.Number(x))
		}
	}
	if value = strings.Join(values, "; "); len(l.edges) > listed && values != nil {
		value += "; and " + phrase.Int(len(l.edges)-listed) + " more"
	} else if pic.widthName == "" && varied {
		value = phrase.Int(len(l.edges))
	}
	tip := figure.Tip{"", pic.widthName, ""}
	for _, s := range append([]series{pic.edgeColor.series}, pic.edgeLabels...) {
		tip = s.tell(tip, pic.row(l.edges[0]))
	}
	if len(tip) == 3 {
		return value, nil
	}
	return value, tip[3:]
}

// addLinks bends apart the links between the same two dots, once those are placed, and puts the paths on top.
func (pic *picture) addLinks(lines []line, links []figure.Link, all bool) {
	bundles := map[pair][]int{}
	for i, l := range lines {
		bundles[l.ends] = append(bundles[l.ends], i)
	}
	for _, bundle := range bundles {
		slices.SortFunc(bundle, func(a, b int) int { return lines[a].edges[0].slot - lines[b].edges[0].slot })
		first := links[bundle[0]]
		u, v := pic.drawing.Dots[first.U].At, pic.drawing.Dots[first.V].At
		gap := 11.0 // between the middles of two curves
		if pic.edgeLabels != nil {
			gap = 21
		}
		step := min(2*gap/math.Hypot(u.X-v.X, u.Y-v.Y), 0.4, 2/float64(len(bundle)))
		for k, i := range bundle {
			links[i].Bend = step * (float64(k) - float64(len(bundle)-1)/2)
			// Straight, a link that does not join neighboring layers could hide behind others.
			if pic.layers != nil && math.Abs(float64(pic.layers[first.U]-pic.layers[first.V])) != 1 {
				links[i].Bend += 0.12
			}
		}
	}
	highlights, covered := pic.pathLinks(lines, links, bundles)
	for i, link := range links {
		if all && !covered[i] {
			pic.drawing.Links = append(pic.drawing.Links, link)
		}
	}
	pic.drawing.Links = append(pic.drawing.Links, highlights...)
}
