package plots

import (
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// outputBudget leaves room under 5 MB for ECharts in a saved page, and for a notebook's own escapes.
const outputBudget = 3_900_000

// recipe draws a chart, by itself or as a panel of a grid.
type recipe struct {
	graph  *graph.Graph // whose context gets the notes; it may be nil
	paints paints
	draw   func(panel) (*figure.Figure, error)
	// A network with Positions tells which, and the corners of those that it uses.
	positions *table.Table
	corners   [2]scene.Point
}

// panel is what a chart has in common with those beside it.
type panel struct {
	scheme
	width, budget int
	frames        map[*table.Table][]scene.Point // what a network with these Positions must have in view
}

// alone draws the chart by itself.
func (r recipe) alone() (*Chart, error) {
	return r.chart(panel{scheme: schemeOf(r.paints), width: figure.Wide, budget: outputBudget})
}

func (r recipe) chart(p panel) (*Chart, error) {
	f, err := r.draw(p)
	if err != nil {
		return nil, err
	}
	c := &Chart{figure: f, recipe: r}
	f.Config.Renderer = renderer{c}
	return c, nil
}

// newChart is for a chart whose drawing cannot fail.
func newChart(g *graph.Graph, marks paint, draw func(panel) *figure.Figure) (*Chart, error) {
	return recipe{graph: g, paints: paints{markLayer: marks}, draw: func(p panel) (*figure.Figure, error) { return draw(p), nil }}.alone()
}
