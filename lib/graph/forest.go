package graph

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// SpanningForestOptions are the options of [Graph.SpanningForest].
type SpanningForestOptions = algo.SpanningForestOptions

// Forest is a result that lists the edges of a spanning forest, with their weights
// and attributes.
type Forest struct {
	*Result
	// Total is the weight of all its edges.
	Total float64
}

// SpanningForest finds the lightest edges that keep each component connected, by
// Kruskal's method or Prim's. Direction is ignored, weights may be negative, and
// no loop or second parallel edge is chosen. It costs O(V + E·log E) at most.
func (g *Graph) SpanningForest(opts ...SpanningForestOptions) (*Forest, error) {
	found, err := algo.SpanningForest(g.context(), g.csr, opts...)
	if err != nil {
		return nil, g.explain(err)
	}
	o, extreme := chosen(opts), "Minimum"
	if o.Maximum {
		extreme = "Maximum"
	}
	caption := fmt.Sprintf("%s spanning forest: %s, total weight %.12g, %s",
		extreme, phrase.Count(g.NumVertices()-len(found.Slots), "tree"), found.Total, g.weightUse(!o.Unweighted))
	return &Forest{g.edgeListing(found.Slots, caption), found.Total}, nil
}

// Subgraph returns the graph of all vertices and the edges of the forest.
func (f *Forest) Subgraph() (*Graph, error) { return f.graph.withSlots(f.graph.context(), f.slots) }
