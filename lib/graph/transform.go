package graph

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const bothWaysNote = `every edge is listed both ways, so each is now two parallel edges; merge them with Simplify(graph.SimplifyOptions{Merge: "first"})`

// Reverse returns the graph with every edge turned around, in O(V+E) time.
// An undirected graph is returned as it is.
func (g *Graph) Reverse() (*Graph, error) {
	if !g.Directed() {
		return g, nil
	}
	transposed, err := g.csr.Transpose(g.context())
	if err != nil {
		return nil, err
	}
	reversed := g.derived()
	reversed.csr, reversed.ends, reversed.bipartite = transposed, [2]string{g.ends[1], g.ends[0]}, false
	return reversed, nil
}

// Undirected returns the graph without the directions of its edges, in O(V+E)
// time. No edge is lost: a to b and b to a become two parallel edges, which
// [Graph.Simplify] merges.
func (g *Graph) Undirected() (*Graph, error) {
	if !g.Directed() {
		return g, nil
	}
	ctx, made, edges := g.context(), g.derived(), g.edgesIn(g.edgeSlots())
	if edges.undirected = true; listedBothWays(ctx, edges) {
		made.notes = []string{bothWaysNote}
	}
	return made.build(ctx, edges, g.csr.PartitionStarts())
}

// WithWeight returns the graph with a numeric edge attribute as its weight, or
// with no weight for the name "". The former weight becomes an attribute.
func (g *Graph) WithWeight(name string) (*Graph, error) {
	if name == g.weight {
		return g, nil
	}
	slots := g.edgeSlots()
	l := &loader{TableOptions: TableOptions{Context: g.context()}, graph: g.derived()}
	l.edges.sources, l.edges.targets = g.endsOf(slots)
	l.edges.attributes, l.edges.undirected = g.edgeFields(slots), !g.Directed()
	if name != "" {
		fields := l.edges.attributes
		i := fields.index(name)
		if i < 0 {
			return nil, fmt.Errorf("no edge attribute %q among %s%s", name, phrase.Quoted(fields.names()), phrase.Suggest(name, fields.names()))
		}
		locate := func(row int) string {
			return "the edge from " + g.label(int(l.edges.sources[row])) + " to " + g.label(int(l.edges.targets[row]))
		}
		if err := l.readWeights(graphparts.Table{Table: newTable("", fields[i]), Locate: locate}, fields[i]); err != nil {
			return nil, err
		}
		l.graph.weight = fields[i].name
		l.edges.attributes = slices.Delete(fields, i, i+1)
	}
	return l.graph.build(l.Context, l.edges, g.csr.PartitionStarts())
}
