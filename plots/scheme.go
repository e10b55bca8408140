package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// The layers of a chart that have colors of their own.
const (
	markLayer = iota
	edgeLayer
)

// paints are those of one chart, by layer.
type paints [2]paint

// scheme gives a value the same color in all the charts that it was made for.
type scheme struct {
	ranks   [2]map[string]int    // of groups, by layer and name
	amounts map[string][]float64 // by the name of their column
}

func schemeOf(charts ...paints) scheme {
	const mostRanked = 1000 // a group further down has under a thousandth of the rows
	s := scheme{amounts: map[string][]float64{}}
	for layer := range s.ranks {
		var names []string
		sizes := map[string]int{}
		for _, chart := range charts {
			p := chart[layer]
			if p.amounts != nil {
				s.amounts[p.name] = append(s.amounts[p.name], p.amounts...)
			}
			for group, name := range p.groups.names[:min(len(p.groups.names), mostRanked)] {
				if _, seen := sizes[name]; !seen {
					names = append(names, name)
				}
				sizes[name] += p.groups.sizes[group]
			}
		}
		slices.SortStableFunc(names, func(a, b string) int { return sizes[b] - sizes[a] })
		taken := len(s.ranks[markLayer]) // edges get other colors than vertices, if there are enough
		if taken+len(names) > len(figure.Palette) {
			taken = 0
		}
		s.ranks[layer] = map[string]int{}
		for rank, name := range names {
			s.ranks[layer][name] = taken + rank
		}
	}
	return s
}

// coloring has a color for each row.
type coloring struct {
	colors []string // by class
	of     []int    // the class of each row, or nil if there is only one
	keys   []figure.Key
}

func (c coloring) class(row int) int {
	if c.of == nil {
		return 0
	}
	return c.of[row]
}

func (c coloring) at(row int) string { return c.colors[c.class(row)] }

// coloring has keys for the rows that are drawn, or for all if drawn is nil.
func (s scheme) coloring(layer int, p paint, drawn []int, usual string) coloring {
	switch {
	case !p.given():
		return coloring{colors: []string{cmp.Or(p.fixed, usual)}}
	case p.amounts != nil:
		return s.shade(p)
	}
	c, key := coloring{colors: s.groupColors(layer, p.groups), of: p.groups.of}, figure.Key{Title: p.name}
	present := slices.Repeat([]bool{drawn == nil}, len(c.colors))
	for _, row := range drawn {
		present[c.of[row]] = true
	}
	var tinted, gray []int
	add := func(text, color string) {
		key.Entries = append(key.Entries, figure.Entry{Text: text, Color: color, Radius: 5})
	}
	for group, color := range c.colors {
		switch {
		case !present[group]:
		case color == figure.Other:
			gray = append(gray, group)
		case slices.Contains(figure.Tints, color):
			tinted = append(tinted, group)
		default:
			add(p.groups.names[group], color)
		}
	}
	for i, rest := range [][]int{tinted, gray} {
		if len(rest) == 1 {
			add(p.groups.names[rest[0]], c.colors[rest[0]])
		} else if len(rest) > 1 {
			key.Entries = append(key.Entries, figure.Entry{Text: phrase.Int(len(rest)) + [2]string{" smaller", " others"}[i], Color: figure.Other, Radius: 5, Tinted: i == 0})
		}
	}
	c.keys = []figure.Key{key}
	return c
}

// groupColors gives the largest groups the palette, and further ones tints that repeat. Tiny groups, and the rows without a value, are gray.
func (s scheme) groupColors(layer int, g groups) []string {
	const always = 8 // so many have a color, however small they are
	colors := slices.Repeat([]string{figure.Other}, len(g.names))
	for group, name := range g.names {
		switch rank, ranked := s.ranks[layer][name]; {
		case !ranked || group == g.none || g.merged > 0 && group == len(colors)-1:
		case rank >= always && g.sizes[group] <= len(g.of)/1000:
		case rank < len(figure.Palette):
			colors[group] = figure.Palette[rank]
		case g.sizes[group] > 1:
			colors[group] = figure.Tints[rank%len(figure.Tints)]
		}
	}
	return colors
}

func (s scheme) shade(p paint) coloring {
	const palest = 2 // paler marks would be lost on the page
	shades, none := shadesOf(s.amounts[p.name], palest), len(figure.Ramp)
	c, key := coloring{colors: append(slices.Clone(figure.Ramp), figure.Other), of: make([]int, len(p.amounts))}, shades.key(p.name)
	for row, x := range p.amounts {
		if c.of[row] = none; !math.IsNaN(x) {
			c.of[row] = shades.step(x)
		}
	}
	if slices.Contains(c.of, none) {
		key.Entries = append(key.Entries, figure.Entry{Text: "(none)", Color: figure.Other, Radius: 5})
	}
	c.keys = []figure.Key{key}
	return c
}
