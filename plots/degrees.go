package plots

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// DegreeDistributionOptions are the options of [DegreeDistribution].
type DegreeDistributionOptions struct {
	// Direction is "in", "out" or "both" (the default).
	Direction string
	// Cumulative counts the vertices with at least each degree, which shows a long tail more clearly.
	Cumulative bool
	Title      string
}

// DegreeDistribution draws how many vertices have each degree, on logarithmic
// axes. A graph with up to 20 partitions gets a color for each.
func DegreeDistribution(g *graph.Graph, opts ...DegreeDistributionOptions) (*Chart, error) {
	o, err := graphAndOptions(g, opts)
	if err != nil {
		return nil, err
	}
	result, err := g.Degree(graph.DegreeOptions{Direction: o.Direction})
	if err != nil {
		return nil, err
	}
	degrees, err := result.Ints(result.Names()[1])
	if err != nil {
		return nil, err
	}
	plane := figure.Plane{X: figure.Axis{Name: "degree", Log: true}, Y: figure.Axis{Name: "vertices", Log: true}}
	if g.Directed() && (o.Direction == "in" || o.Direction == "out") {
		plane.X.Name = o.Direction + "-degree"
	}
	if o.Cumulative {
		plane.Y.Name = "vertices with at least this degree"
	}
	names, starts := g.PartitionNames(), g.CSR().PartitionStarts()
	if len(names) < 2 || len(names) > len(figure.Palette) {
		names, starts = []string{""}, []int{0}
	}
	starts = append(slices.Clone(starts[:len(names)]), len(degrees))
	var dots []figure.Dot
	var firsts []int // for each dot, the first vertex of its partition
	zeros := 0
	for i, name := range names {
		counts := map[int64]int{}
		for _, degree := range degrees[starts[i]:starts[i+1]] {
			counts[degree]++
		}
		zeros += counts[0]
		delete(counts, 0)
		count := 0
		for _, degree := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
			if !o.Cumulative {
				count = 0
			}
			count += counts[degree]
			tip := figure.Tip{plane.X.Name + " " + phrase.Int(degree), plane.Y.Name, phrase.Int(count)}
			if len(names) > 1 {
				tip = append(tip, "partition", figure.Text(name))
			}
			dots = append(dots, figure.Dot{At: scene.Point{X: float64(degree), Y: float64(count)}, Radius: 3.5, Tip: tip})
			firsts = append(firsts, starts[i])
		}
	}
	if dots == nil {
		return nil, errors.New("every vertex has degree 0, which a logarithmic axis cannot show")
	}
	var partitions paint
	if len(names) > 1 {
		partitions = paintOf(series{}.orPartitions(g).asGroups())
	}
	plane.Words = figure.Words{
		Title: cmp.Or(o.Title, "Degree distribution of "+graphName(g)), Subtitle: sizeOf(g),
		Notes: leftOut(zeros, "vertex", " of "+plane.X.Name+" 0"),
	}
	return newChart(g, partitions, func(p panel) *figure.Figure {
		return colorDots(plane, dots, firsts, p.coloring(markLayer, partitions, firsts, figure.Palette[0]), 0, p.width)
	})
}
