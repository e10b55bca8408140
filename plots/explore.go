package plots

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/explore"
)

// ExploreOptions are the options of [Explore]. Each takes what it does in [NetworkOptions].
type ExploreOptions struct {
	// Size and Color are what the view starts with. Its menus offer them along with the graph's attributes.
	Size, Color any
	// Label names the vertices. A search finds both labels and keys.
	Label any
	// X and Y, or Positions, place the vertices. The default is [graph.Graph.Layout].
	X, Y, Positions any
	// Seed picks another of the many layouts.
	Seed  int
	Title string
}

// View is a graph to explore by hand. It is safe for concurrent use.
type View struct {
	graph *graph.Graph
	live  *explore.View
	still *Chart
}

func init() {
	widget.Register(func(v *View) *widget.Widget {
		if v.empty() {
			return nil
		}
		return v.live.Widget()
	})
}

// Explore returns a live view of a graph of any size, in which to pan, zoom, search,
// filter and select. It needs Edgewise's Jupyter kernel; anywhere else, and once
// the kernel is gone, it shows what [Network] draws. Saved as HTML it works by itself.
func Explore(g *graph.Graph, opts ...ExploreOptions) (*View, error) {
	o, err := graphAndOptions(g, opts)
	if err != nil {
		return nil, err
	}
	n, err := readNetwork(g, NetworkOptions{Size: o.Size, Color: o.Color, Label: o.Label, X: o.X, Y: o.Y, Positions: o.Positions, Seed: o.Seed, Title: o.Title})
	if err != nil {
		return nil, err
	}
	still, err := n.chart()
	if err != nil {
		return nil, err
	}
	return &View{g, explore.New(n.exploreData()), still}, nil
}

var errNoView = errors.New("the view is empty: make one with plots.Explore")

func (v *View) empty() bool { return v == nil || v.live == nil }

// Selection returns the vertices that are selected now, as their rows of [graph.Graph.Vertices].
// [graph.Graph.Subgraph] takes the table as it is.
func (v *View) Selection() (*table.Table, error) {
	if v.empty() {
		return nil, errNoView
	}
	selected, err := v.graph.Vertices().Take(v.live.Selection())
	if err != nil {
		return nil, err
	}
	return selected.WithCaption(fmt.Sprintf("Selected: %s of %s", phrase.Int(selected.NumRows()), phrase.Count(v.graph.NumVertices(), "vertex"))), nil
}

// String gives the titles, for where no picture can be shown.
func (v *View) String() string {
	if v.empty() {
		return errNoView.Error()
	}
	return "View: " + v.still.figure.Description() + "\n(to explore it outside a notebook, lab.Save it as .html)"
}

// HTML is the static picture, for a notebook cell. For a file, use [View.WriteHTML].
func (v *View) HTML() string {
	var svg bytes.Buffer
	if err := v.WriteSVG(&svg); err != nil {
		return htmlOrError("", err)
	}
	return fmt.Sprintf(`<img alt="%s" style="max-width:100%%;height:auto" src="data:image/svg+xml;base64,%s">`,
		html.EscapeString(v.still.figure.Description()), base64.StdEncoding.EncodeToString(svg.Bytes()))
}

// WriteHTML writes the view, with its filters and selection, as a page that needs
// neither a kernel nor a network. The page holds up to 100,000 vertices and about
// 300,000 edges. It shows a larger graph as density, and a note says so.
func (v *View) WriteHTML(w io.Writer) error {
	if v.empty() {
		return errNoView
	}
	note, err := v.live.WritePage(w, v.HTML())
	if note != "" && err == nil {
		ambient.Note(graphparts.Context(v.graph), note)
	}
	return err
}

// WriteSVG writes the static picture.
func (v *View) WriteSVG(w io.Writer) error {
	if v.empty() {
		return errNoView
	}
	return v.still.WriteSVG(w)
}

// WritePNG writes the static picture.
func (v *View) WritePNG(w io.Writer) error {
	if v.empty() {
		return errNoView
	}
	return v.still.WritePNG(w)
}
