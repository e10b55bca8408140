// Package plots draws graphs and results.
//
// A [Chart] shows itself in a notebook cell, and lab.Save writes it as HTML,
// SVG or PNG. It is interactive where ECharts can be loaded, and a static
// picture everywhere else. Whatever a chart leaves out, its caption says.
//
// Options that take values for vertices take what [graph.Graph.VertexValues]
// does: the name of an attribute, a result, a table or a map.
package plots

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/render"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
	"github.com/edgewise-graph/edgewise/plots/internal/web"
)

// Chart is a finished picture.
type Chart struct {
	figure  *figure.Figure
	panels  []*Chart // of a grid, in place of a figure
	recipe  recipe
	changes []charts.GlobalOpts
}

var errNoChart = errors.New("the chart is empty: make one with a function such as plots.Network")

func (c *Chart) empty() bool { return c == nil || c.figure == nil && c.panels == nil }

// context is where notes go.
func (c *Chart) context() context.Context {
	if c.recipe.graph == nil {
		return ambient.Context()
	}
	return graphparts.Context(c.recipe.graph)
}

// Caption says what the chart leaves out or merges. It is empty if there is nothing to say.
func (c *Chart) Caption() string {
	if c.empty() {
		return ""
	}
	return c.eachPart(func(f *figure.Figure) string { return f.Caption })
}

// String gives the titles and the caption, for where no picture can be shown.
func (c *Chart) String() string {
	if c.empty() {
		return errNoChart.Error()
	}
	return "Chart: " + c.eachPart((*figure.Figure).Description) + "\n(to see it outside a notebook, lab.Save it as .html, .svg or .png)"
}

// ECharts returns the go-echarts chart within, for changes. They show in the
// interactive chart. Of the static picture they change only the titles.
// Of a [Grid] it is that of the first panel.
func (c *Chart) ECharts() *charts.BaseConfiguration {
	if c.empty() {
		return nil
	}
	return c.parts()[0].figure.Config
}

// SetGlobalOptions applies go-echarts options to [Chart.ECharts], or to each panel of a [Grid], and returns c.
func (c *Chart) SetGlobalOptions(options ...charts.GlobalOpts) *Chart {
	for _, apply := range options {
		if c.empty() || apply == nil {
			continue
		}
		for _, part := range c.parts() {
			apply(part.figure.Config)
			part.changes = append(part.changes, apply)
		}
	}
	return c
}

// HTML is the chart for a notebook cell. For a file, use [Chart.WriteHTML].
func (c *Chart) HTML() string { return htmlOrError(c.fragment()) }

func htmlOrError(fragment string, err error) string {
	if err != nil {
		return "<p>" + markup.Escape(err.Error()) + "</p>"
	}
	return fragment
}

func (c *Chart) fragment() (string, error) {
	var svg bytes.Buffer
	if err := c.WriteSVG(&svg); err != nil {
		return "", err
	}
	if c.panels != nil {
		return c.gridFragment(svg.Bytes())
	}
	f := c.figure
	return web.Chart{
		Options: f.Options(), Width: f.Width, Height: f.Height, Dark: f.Dark(), Code: userCode(f.Config),
		SVG: svg.Bytes(), Description: f.Description(),
	}.HTML()
}

// WriteHTML writes a page that is interactive without a network.
func (c *Chart) WriteHTML(w io.Writer) error {
	fragment, err := c.fragment()
	if err != nil {
		return err
	}
	return web.WritePage(c.context(), w, c.ECharts().Title.Title, fragment)
}

func (c *Chart) scene() *scene.Scene {
	if c.panels != nil {
		return c.gridScene()
	}
	return c.figure.Scene()
}

// WriteSVG writes the static picture.
func (c *Chart) WriteSVG(w io.Writer) error {
	if c.empty() {
		return errNoChart
	}
	return c.scene().WriteSVG(w)
}

// WritePNG writes the static picture, 1,720 pixels wide. Its font has Latin,
// Greek and Cyrillic letters; a note tells of any others.
func (c *Chart) WritePNG(w io.Writer) error {
	if c.empty() {
		return errNoChart
	}
	missing, err := c.scene().WritePNG(w)
	if slices.Sort(missing); len(missing) > 0 {
		ambient.Note(c.context(), fmt.Sprintf("the PNG has boxes for %s, which its font lacks: SVG and HTML show them", phrase.Quote(string(slices.Compact(missing)))))
	}
	return err
}

// renderer replaces that of go-echarts, which would put names into a script unescaped.
type renderer struct{ chart *Chart }

func (r renderer) Render(w io.Writer) error { return r.chart.WriteHTML(w) }

func (r renderer) RenderContent() []byte {
	var page bytes.Buffer
	if err := r.Render(&page); err != nil {
		return []byte(htmlOrError("", err))
	}
	return page.Bytes()
}

func (r renderer) RenderSnippet() render.ChartSnippet {
	return render.ChartSnippet{Element: r.chart.HTML()}
}
