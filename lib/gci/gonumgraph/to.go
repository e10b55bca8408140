package gonumgraph

import (
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// To returns a gci graph as a gonum graph whose node IDs are the vertex ids.
// The result is also a graph.WeightedDirected or a graph.WeightedUndirected.
//
// Those have one edge between two nodes, and whether parallel edges should add
// up or the lightest win depends on the algorithm, so they are an error here.
func To(g gci.Graph) (graph.Weighted, error) {
	lastSource := slices.Repeat([]int{-1}, g.NumVertices())
	for u := range lastSource {
		for v := range g.Neighbors(u) {
			if !gci.HasVertex(g, v) {
				return nil, fmt.Errorf("vertex %d has the neighbor %d, which is not a vertex", u, v)
			}
			if lastSource[v] == u {
				return nil, fmt.Errorf("there are parallel edges from %d to %d, which a gonum graph cannot hold: merge them first", u, v)
			}
			lastSource[v] = u
		}
	}
	if gci.IsDirected(g) {
		return directed{toGonum{g}, gci.Transpose(g)}, nil
	}
	return undirected{toGonum{g}}, nil
}

type toGonum struct{ g gci.Graph }

func (a toGonum) Node(id int64) graph.Node {
	if !gci.HasVertex(a.g, int(id)) {
		return nil
	}
	return simple.Node(id)
}

func (a toGonum) Nodes() graph.Nodes {
	if a.g.NumVertices() == 0 {
		return graph.Empty
	}
	return iterator.NewImplicitNodes(0, a.g.NumVertices(), func(id int) graph.Node { return simple.Node(id) })
}

func (a toGonum) From(id int64) graph.Nodes {
	if a.Node(id) == nil {
		return graph.Empty
	}
	var nodes []graph.Node
	for v := range a.g.Neighbors(int(id)) {
		nodes = append(nodes, simple.Node(v))
	}
	if len(nodes) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedNodes(nodes)
}

func (a toGonum) HasEdgeBetween(x, y int64) bool { return a.Edge(x, y) != nil || a.Edge(y, x) != nil }

func (a toGonum) Edge(u, v int64) graph.Edge { return a.WeightedEdge(u, v) }

func (a toGonum) WeightedEdge(u, v int64) graph.WeightedEdge {
	e, found := gci.FindEdge(a.g, int(u), int(v))
	if !found {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: e.Weight}
}

// Weight gives what gonum's path algorithms expect where there is no edge.
func (a toGonum) Weight(u, v int64) (float64, bool) {
	if e := a.WeightedEdge(u, v); e != nil {
		return e.Weight(), true
	}
	if u == v {
		return 0, true
	}
	return math.Inf(1), false
}

type directed struct {
	toGonum
	reversed gci.Graph
}

func (a directed) HasEdgeFromTo(u, v int64) bool { return a.Edge(u, v) != nil }
func (a directed) To(id int64) graph.Nodes       { return toGonum{a.reversed}.From(id) }

type undirected struct{ toGonum }

func (a undirected) EdgeBetween(x, y int64) graph.Edge { return a.Edge(x, y) }

func (a undirected) WeightedEdgeBetween(x, y int64) graph.WeightedEdge { return a.WeightedEdge(x, y) }
