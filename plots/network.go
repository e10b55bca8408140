package plots

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// NetworkOptions are the options of [Network].
type NetworkOptions struct {
	// Size gives vertices their area, and decides which are kept and labeled first. The default is the degree.
	Size any
	// Color takes groups, such as communities, or amounts. The default is the partition.
	Color any
	// Label names the vertices. The default is the key.
	Label any
	// Layout is "force" (the default), "circular" or "layered". Layers are the partitions,
	// or else the ranks of an acyclic graph, or else the hops from the largest vertex.
	Layout string
	// X and Y place the vertices in place of a layout, such as by "longitude" and "latitude".
	X, Y any
	// Path is highlighted: the result of [graph.Graph.ShortestPath], or a slice of keys.
	Path any
	// MaxVertices and MaxEdges bound what is drawn, up to 20,000 and 100,000.
	// The defaults are 800 and 3,000; 100 and 600 in a circle or in layers; and
	// 5,000 and 8,000 with X and Y.
	MaxVertices, MaxEdges int
	// Seed picks another of the many layouts.
	Seed  int
	Title string
}

const (
	mostVertices, mostEdges = 20_000, 100_000
	// outputBudget leaves room under 5 MB for ECharts in a saved page, and for a notebook's own escapes.
	outputBudget = 3_900_000
)

// Network draws a graph: vertices as discs, and edges as lines whose width
// grows with their weight. Of a large graph it draws the most important part,
// in under 5 MB unless MaxVertices or MaxEdges is set, and the caption says what
// is left out. To draw communities as single vertices, pass [graph.Graph.Quotient].
func Network(g *graph.Graph, opts ...NetworkOptions) (*Chart, error) {
	o, err := graphAndOptions(g, opts)
	if err != nil {
		return nil, err
	}
	n, err := readNetwork(g, o)
	if err != nil {
		return nil, err
	}
	vertices, edges := 800, 3000
	if n.x != nil {
		vertices, edges = 5000, 8000
	} else if o.Layout == "layered" || o.Layout == "circular" {
		vertices, edges = 100, 600
	}
	for ; ; vertices, edges = vertices*2/3, edges*2/3 {
		chart, err := n.draw(cmp.Or(o.MaxVertices, vertices), cmp.Or(o.MaxEdges, edges))
		if err != nil || o.MaxVertices+o.MaxEdges > 0 || vertices <= 100 || chart.outputSize() < outputBudget {
			return chart, err
		}
	}
}

func (c *Chart) outputSize() int {
	var svg bytes.Buffer
	_ = c.WriteSVG(&svg) // a buffer does not fail
	return svg.Len() + len(c.HTML())
}

// network is a graph with its options read.
type network struct {
	*graph.Graph
	NetworkOptions
	size, color, label series
	sizes, x, y        []float64
	geographic         bool
	path               []int
}

func readNetwork(g *graph.Graph, o NetworkOptions) (n *network, err error) {
	layouts := []string{"force", "circular", "layered"}
	switch {
	case o.Layout != "" && !slices.Contains(layouts, o.Layout):
		return nil, fmt.Errorf("no layout %s: choose one of %s, or give X and Y%s", phrase.Quote(o.Layout), phrase.Quoted(layouts), phrase.Suggest(o.Layout, layouts))
	case o.MaxVertices < 0 || o.MaxVertices > mostVertices || o.MaxEdges < 0 || o.MaxEdges > mostEdges:
		return nil, fmt.Errorf("MaxVertices can be from 1 to %s, and MaxEdges from 1 to %s", phrase.Int(mostVertices), phrase.Int(mostEdges))
	}
	n = &network{Graph: g, NetworkOptions: o}
	if o.Size == nil || o.Size == "" {
		if o.Size, err = g.Degree(); err != nil {
			return nil, err
		}
	}
	if n.size, err = vertexSeries(g, "Size", o.Size); err != nil {
		return nil, err
	}
	if n.sizes, err = n.size.numbers(); err != nil {
		return nil, fmt.Errorf("the Size: %w", err)
	}
	if n.color, err = vertexSeries(g, "Color", o.Color); err != nil {
		return nil, err
	}
	n.color = n.color.orPartitions(g)
	if n.label, err = vertexSeries(g, "Label", o.Label); err != nil {
		return nil, err
	}
	if err := n.readCoordinates(); err != nil {
		return nil, err
	}
	if err := n.readPath(); err != nil {
		return nil, fmt.Errorf("the Path: %w", err)
	}
	return n, nil
}

func (n *network) key(u int) string { return series{Column: n.Keys()}.text(u) }

func (n *network) placeable(u int) bool { return n.x == nil || !math.IsNaN(n.x[u]+n.y[u]) }

func (n *network) draw(maxVertices, maxEdges int) (*Chart, error) {
	p, err := n.choose(maxVertices, maxEdges)
	if err != nil {
		return nil, err
	}
	drawing := &figure.Network{Words: figure.Words{Title: cmp.Or(n.Title, n.Name(), "Network"), Subtitle: sizeOf(n.Graph), Notes: p.notes}}
	n.addDots(drawing, p)
	n.addLinks(drawing, p)
	if err := n.place(drawing, p); err != nil {
		return nil, err
	}
	return newChart(drawing.Figure()), nil
}
