package figure

import (
	"cmp"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Side is where a label stands from its dot, by ECharts' name for it.
type Side string

// The sides that a dot can insist on.
const (
	Left  Side = "left"
	Right Side = "right"
)

// placed is a label beside its dot. A turned one starts at an offset from the dot's center.
type placed struct {
	scene.Text
	side   Side
	offset float64
}

const labelGap = 3

func shortLabel(text string) string { return scene.Clip(text, smallSize, 150) }

// Naming says which dots get a label.
type Naming struct {
	// Most is the number of labels, and Among that of the first dots that may have one.
	Most, Among int
	// Apart is the least distance between two labeled dots. It spreads labels over a picture that is crowded everywhere.
	Apart float64
}

// placeLabels labels dots, the earlier first, where a label covers no
// other label and no earlier dot. It prefers the side that hides least, and
// gives up on a lesser dot in a crowd, where its label would be taken for another's.
func placeLabels(dots []Dot, naming Naming, within scene.Box) map[int]placed {
	const foremost = 8
	labels := map[int]placed{}
	var texts, earlier []scene.Box
	var named []scene.Point
	room := within.W * within.H / 250 // for the text of labels that lie over a crowd
	for _, dot := range dots[:min(len(dots), foremost)] {
		earlier = append(earlier, dot.core())
	}
	for i, dot := range dots[:min(len(dots), naming.Among)] {
		near := func(p scene.Point) bool { return distance(p, dot.At) < naming.Apart }
		if len(labels) == naming.Most || dot.Label == "" || !dot.Strong && (slices.ContainsFunc(texts, dot.core().Overlaps) || slices.ContainsFunc(named, near)) {
			continue
		}
		var best placed
		least := -1.0
		for _, candidate := range dot.sides() {
			box := candidate.box()
			if !within.Holds(box) || slices.ContainsFunc(texts, box.Overlaps) || !dot.Strong && slices.ContainsFunc(earlier, box.Overlaps) {
				continue
			}
			if hidden := hiddenArea(dots, box); least < 0 || hidden < least {
				best, least = candidate, hidden
			}
		}
		if least >= 0 && (i < foremost || dot.Strong || naming.Apart > 0 || least <= 1.2*dot.Radius*dot.Radius) {
			labels[i], texts, earlier = best, append(texts, best.box()), append(earlier, dot.core())
			if named, room = append(named, dot.At), room-best.Width(); room < 0 && naming.Apart > 0 && !dot.Strong {
				break
			}
		}
	}
	return labels
}

func hiddenArea(dots []Dot, box scene.Box) (area float64) {
	for _, dot := range dots {
		if dot.core().Overlaps(box) {
			area += dot.Radius * dot.Radius
		}
	}
	return area
}

func (d Dot) labelAt(side Side, text string, dx, dy float64, align scene.Align) placed {
	t := label(d.At.X+dx, d.At.Y+dy, text, Ink, align)
	t.Halo, t.Bold = Paper, d.Strong
	return placed{Text: t, side: side}
}

func (d Dot) sides() []placed {
	text, reach := shortLabel(d.Label), d.Radius+labelGap
	all := []placed{
		d.labelAt(Right, text, reach, 0, scene.Left), d.labelAt(Left, text, -reach, 0, scene.Right),
		d.labelAt("top", text, 0, -reach-smallSize/2.0, scene.Center), d.labelAt("bottom", text, 0, reach+smallSize/2.0, scene.Center),
	}
	// Of sides that hide no dot the first is taken, so those lead that hide least of the dot's lines and arrows.
	hides := map[Side]float64{}
	for _, p := range all {
		box := p.box()
		for _, s := range d.spokes {
			const far = 0.05 // of two clear sides, the one away from the lines is better
			hides[p.side] += far * s.weight * ((p.At.X-d.At.X)*s.cos + (p.At.Y-d.At.Y)*s.sin) / distance(p.At, d.At)
			if out := reach + 6; box.Overlaps(scene.Box{X: d.At.X + out*s.cos - 1, Y: d.At.Y + out*s.sin - 1, W: 2, H: 2}) {
				hides[p.side] += s.weight
			}
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return cmp.Compare(hides[a.side], hides[b.side]) })
	return slices.DeleteFunc(all, func(p placed) bool { return d.Side != "" && p.side != d.Side })
}

func (p placed) box() scene.Box {
	width := p.Width()
	return scene.Box{X: p.At.X - width*float64(p.Align)/2 - 2, Y: p.At.Y - 6, W: width + 4, H: 12}
}

func (p placed) options() object {
	options := object{"show": true, "position": p.side, "opacity": 1}
	if p.Bold {
		options["fontWeight"] = "bold"
	}
	if p.offset != 0 {
		options["rotate"], options["align"], options["offset"] = scene.Round(p.Angle), p.Align.String(), [2]float64{scene.Round(p.offset), 0}
	}
	return options
}

func dotLabelStyle() object {
	return object{"position": Right, "distance": labelGap, "fontSize": smallSize, "color": Ink, "textBorderColor": Paper, "textBorderWidth": 3}
}
