package plots

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// HeatmapOptions are the options of [Heatmap].
type HeatmapOptions struct {
	// Groups gives each vertex a group, such as its community. The default is the partitions.
	Groups any
	// Unweighted counts the edges of a weighted graph, in place of adding up their weights.
	Unweighted bool
	// MaxGroups is the most rows, from 2 to 40. The smallest groups share the last. The default is 15.
	MaxGroups int
	Title     string
}

// Heatmap draws the total weight, or the number, of the edges from each group
// of vertices to each. An undirected edge within a group counts once.
func Heatmap(g *graph.Graph, opts ...HeatmapOptions) (*Chart, error) {
	o, err := graphAndOptions(g, opts)
	if err != nil {
		return nil, err
	}
	if o.MaxGroups = cmp.Or(o.MaxGroups, 15); o.MaxGroups < 2 || o.MaxGroups > 40 {
		return nil, errors.New("the MaxGroups can be from 2 to 40")
	}
	s, err := vertexSeries(g, "Groups", o.Groups)
	if err != nil {
		return nil, err
	}
	if s = s.orPartitions(g); !s.given() {
		return nil, errors.New("the graph has no partitions: set Groups to an attribute, or to a result such as g.Leiden()")
	}
	groups, edges, name := groupsOf(s).atMost(o.MaxGroups), g.CSR(), figure.Text(g.WeightName())
	if o.Unweighted || !g.Weighted() {
		edges, name = edges.Unweighted(), "edges"
	}
	k := len(groups.names)
	totals := slices.Repeat([]float64{math.NaN()}, k*k)
	for u, from := range groups.of {
		for v, weight := range edges.WeightedNeighbors(u) {
			to := groups.of[v]
			if !g.Directed() && from == to && v < u {
				continue
			}
			if math.IsNaN(totals[from*k+to]) {
				totals[from*k+to] = 0
			}
			totals[from*k+to] += min(max(weight, -2*drawable), 2*drawable)
		}
	}
	grid := figure.Cells{Words: figure.Words{Title: cmp.Or(o.Title, "Edges of "+graphName(g)+" by "+s.name), Subtitle: sizeOf(g), Notes: groups.mergedNote(s.name)}}
	grid.Rows.Count = k
	grid.Rows.Bands = binningOf(k, k).bands(func(group int) string { return groups.names[group] })
	grid.Columns = grid.Rows
	grid.Rows.Name, grid.Columns.Name = endNames(g, s.name)
	joint := " – "
	if g.Directed() {
		joint = " → "
	}
	var unmerged []float64 // the sums of many groups would make all others look alike
	named := k - min(1, groups.merged)
	for from := range named {
		unmerged = append(unmerged, totals[from*k:][:named]...)
	}
	return cellChart(g, grid, totals, unmerged, name, func(from, to int) string { return groups.names[from] + joint + groups.names[to] })
}
