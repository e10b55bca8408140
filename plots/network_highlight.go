package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// detailed reports whether a path has room to mark and name each vertex, with an arrow at each step. A route through a town has not.
func (n *network) detailed(p path) bool { return len(p.vertices) <= 12 || len(n.vertices) <= 150 }

// pathColor is an index of [figure.PathColors]. If those are too few, all paths but the first share one.
func (n *network) pathColor(i int) int {
	if len(n.paths) > len(figure.PathColors) {
		return min(i, 1)
	}
	return i
}

func (n *network) pathKeys() []figure.Key {
	if len(n.paths) < 2 {
		return nil
	}
	key := figure.Key{Title: "paths"}
	for i, p := range n.paths[:n.pathColor(len(n.paths)-1)+1] {
		key.Entries = append(key.Entries, figure.Entry{Text: cmp.Or(p.name, "path "+phrase.Int(i+1)), Color: figure.PathColors[i], Stroke: 3})
	}
	if len(key.Entries) < len(n.paths) {
		key.Entries[1].Text = phrase.Int(len(n.paths)-1) + " others"
	}
	return []figure.Key{key}
}

// stops are the vertices of paths that stand out: both ends, and all of a detailed one.
func (n *network) stops() map[int]bool {
	stops := map[int]bool{}
	for _, p := range n.paths {
		for i, u := range p.vertices {
			stops[u] = stops[u] || i == 0 || i == len(p.vertices)-1 || n.detailed(p)
		}
	}
	return stops
}

// jointColor is that of the first path through a vertex.
func (n *network) jointColor(u int) string {
	return figure.PathColors[n.pathColor(slices.IndexFunc(n.paths, func(p path) bool { return slices.Contains(p.vertices, u) }))]
}

// pathLinks draws each step over the lightest line that leads its way, and tells which lines those are.
// Where paths share a line the later lie wider beneath the earlier, so that all show.
func (pic *picture) pathLinks(lines []line, links []figure.Link, bundles map[pair][]int) (highlights []figure.Link, covered map[int]bool) {
	type stroke struct{ line, color int }
	drawn, depth := map[stroke]int{}, map[int]int{}
	covered = map[int]bool{}
	for number, p := range pic.paths {
		for i, to := range p.vertices[1:] {
			ends := pairOf(p.vertices[i], to)
			bundle, way := bundles[ends], slices.Index(ends[:], p.vertices[i])
			if bundle == nil { // a self-loop
				continue
			}
			leading := slices.DeleteFunc(slices.Clone(bundle), func(l int) bool { return lines[l].ways[way] == 0 })
			if len(leading) > 0 {
				bundle = leading
			}
			s := stroke{slices.Min(bundle), pic.pathColor(number)}
			if _, seen := drawn[s]; !seen {
				link := links[s.line]
				link.Color, link.Width, link.Ink = figure.PathColors[s.color], 2.5+3*float64(depth[s.line]), math.Inf(1)
				if link.Forward, link.Backward = false, false; covered[s.line] {
					link.Label = ""
				}
				drawn[s], covered[s.line], highlights = len(highlights), true, append(highlights, link)
				depth[s.line]++
			}
			if link := &highlights[drawn[s]]; pic.detailed(p) || i == len(p.vertices)-2 {
				link.Forward, link.Backward = link.Forward || way == 0, link.Backward || way == 1
			}
		}
	}
	slices.Reverse(highlights)
	return highlights, covered
}
