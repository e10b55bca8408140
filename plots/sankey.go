package plots

import (
	"cmp"
	"errors"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// SankeyOptions are the options of [Sankey].
type SankeyOptions struct {
	// LeftName and RightName head the two sides. The defaults are the names of the columns.
	LeftName, RightName string
	// MaxGroups is the most groups on a side, from 2 to 24. The smallest share the last. The default is 14.
	MaxGroups int
	Title     string
}

// Sankey compares two ways to group the vertices, such as an attribute and
// communities. A ribbon is as wide as the number of vertices that two groups share.
func Sankey(g *graph.Graph, left, right any, opts ...SankeyOptions) (*Chart, error) {
	o, err := graphAndOptions(g, opts)
	if err != nil {
		return nil, err
	}
	if o.MaxGroups = cmp.Or(o.MaxGroups, 14); o.MaxGroups < 2 || o.MaxGroups > 24 {
		return nil, errors.New("the MaxGroups can be from 2 to 24")
	}
	s := figure.Sankey{Headings: [2]string{o.LeftName, o.RightName}}
	var sides [2]groups
	for i, values := range []any{left, right} {
		column, err := vertexSeries(g, [2]string{"left side", "right side"}[i], values)
		if err != nil {
			return nil, err
		}
		if !column.given() {
			return nil, errors.New("each side needs groups: an attribute, or a result such as g.Leiden()")
		}
		sides[i], s.Headings[i] = groupsOf(column).atMost(o.MaxGroups), cmp.Or(s.Headings[i], column.name)
		s.Notes = append(s.Notes, sides[i].mergedNote(s.Headings[i])...)
	}
	for range sides[0].names {
		s.Counts = append(s.Counts, make([]int, len(sides[1].names)))
	}
	for u, group := range sides[0].of {
		s.Counts[group][sides[1].of[u]]++
	}
	order := untangled(s.Counts, sides[1])
	for group, row := range s.Counts {
		s.Counts[group] = pick(row, order)
	}
	s.Names = [2][]string{sides[0].names, pick(sides[1].names, order)}
	s.Title, s.Subtitle = cmp.Or(o.Title, s.Headings[0]+" and "+s.Headings[1]+" in "+graphName(g)), phrase.Count(g.NumVertices(), "vertex")
	return newChart(g, paint{groups: sides[0]}, func(p panel) *figure.Figure {
		colored := s
		colored.Colors = p.groupColors(markLayer, sides[0])
		return colored.Figure(p.width)
	})
}

// untangled orders the groups on the right by the mean place of their vertices on the left.
func untangled(counts [][]int, right groups) []int {
	pull := make([]float64, len(right.sizes))
	for l, row := range counts {
		for r, count := range row {
			pull[r] += float64(l*count) / float64(right.sizes[r])
		}
	}
	if right.merged > 0 {
		pull[len(pull)-1] = float64(len(counts))
	}
	order := upTo(len(pull))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(pull[a], pull[b]) })
	return order
}
