package plots

import (
	"errors"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
	"github.com/edgewise-graph/edgewise/plots/internal/web"
)

const mostPanels = 24

// Grid sets up to 24 charts side by side, two in a row. A group has one color in all of
// them, and so has an amount in columns of one name. Networks that were given the
// same Positions have each vertex at the same place. The charts themselves do not change.
func Grid(charts ...*Chart) (*Chart, error) {
	var parts []*Chart
	for i, chart := range charts {
		if chart.empty() {
			return nil, fmt.Errorf("chart %d of the grid: %w", i+1, errNoChart)
		}
		parts = append(parts, chart.parts()...)
	}
	if len(parts) == 0 {
		return nil, errors.New("a grid needs at least one chart")
	} else if len(parts) > mostPanels {
		return nil, fmt.Errorf("a grid takes up to %d charts, not %d", mostPanels, len(parts))
	}
	p := panel{width: figure.Narrow, budget: outputBudget, frames: map[*table.Table][]scene.Point{}}
	var all []paints
	for _, part := range parts {
		all = append(all, part.recipe.paints)
		if positions := part.recipe.positions; positions != nil {
			p.frames[positions] = append(p.frames[positions], part.recipe.corners[:]...)
		}
	}
	p.scheme = schemeOf(all...)
	// Panels share the budget only if they must, so that one is not density beside another's lines.
	grid, size, err := drawPanels(parts, p)
	if p.budget /= len(parts); err == nil && size > outputBudget {
		grid, _, err = drawPanels(parts, p)
	}
	return grid, err
}

func drawPanels(parts []*Chart, p panel) (grid *Chart, size int, err error) {
	grid = &Chart{}
	for _, part := range parts {
		narrow, err := part.recipe.chart(p)
		if err != nil {
			return nil, 0, err
		}
		narrow.SetGlobalOptions(part.changes...)
		grid.recipe.graph, grid.panels = part.recipe.graph, append(grid.panels, narrow)
		size += outputSize(narrow.figure)
	}
	return grid, size, nil
}

// parts are the panels of a grid, or else the chart itself.
func (c *Chart) parts() []*Chart {
	if c.panels != nil {
		return c.panels
	}
	return []*Chart{c}
}

// eachPart joins a text of each part, a line each.
func (c *Chart) eachPart(text func(*figure.Figure) string) string {
	var lines []string
	for _, part := range c.parts() {
		if line := text(part.figure); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func (c *Chart) gridScene() *scene.Scene {
	s, top := &scene.Scene{Width: figure.Wide, Background: figure.Paper, Description: c.eachPart((*figure.Figure).Description)}, 0
	for i, part := range c.panels {
		if i%2 == 0 {
			top = s.Height
		}
		s.Shapes = append(s.Shapes, scene.Panel{At: scene.Point{X: float64(i % 2 * figure.Narrow), Y: float64(top)}, Scene: part.figure.Scene()})
		s.Height = max(s.Height, top+part.figure.Height)
	}
	return s
}

// gridFragment has interactive panels, unless they are too much for a notebook.
func (c *Chart) gridFragment(svg []byte) (string, error) {
	fragments := make([]string, len(c.panels))
	for i, part := range c.panels {
		var err error
		if fragments[i], err = part.fragment(); err != nil {
			return "", err
		}
	}
	if grid := web.Grid(fragments, figure.Wide); len(grid)+len(svg) < outputBudget*11/10 {
		return grid, nil
	}
	return web.Chart{SVG: svg, Width: figure.Wide, Description: c.eachPart((*figure.Figure).Description)}.Still(), nil
}
