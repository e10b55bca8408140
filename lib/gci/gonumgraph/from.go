// Package gonumgraph adapts gonum's graphs to gci, and the other way round.
// Neither direction copies edges.
package gonumgraph

import (
	"cmp"
	"iter"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"gonum.org/v1/gonum/graph"
)

// From returns a gonum graph as a gci graph, with its direction, weights and
// parallel lines. Nodes are numbered in the order of their IDs, and must not be
// added or removed afterwards. A node is the [gci.VertexValue] of its vertex,
// as a graph.Node, and its int64 ID is the key for [gci.FindVertex].
func From(g graph.Graph) gci.Graph {
	a := &fromGonum{g: g, nodes: graph.NodesOf(g.Nodes()), ids: map[int64]int{}}
	slices.SortFunc(a.nodes, func(x, y graph.Node) int { return cmp.Compare(x.ID(), y.ID()) })
	for u, node := range a.nodes {
		a.ids[node.ID()] = u
	}
	return a
}

type fromGonum struct {
	g     graph.Graph
	nodes []graph.Node
	ids   map[int64]int
}

func (a *fromGonum) NumVertices() int             { return len(a.nodes) }
func (a *fromGonum) VertexValue(u int) graph.Node { return a.nodes[u] }

func (a *fromGonum) FindVertex(id int64) (int, bool) {
	u, found := a.ids[id]
	return u, found
}

func (a *fromGonum) Directed() bool {
	_, undirected := a.g.(graph.Undirected)
	return !undirected
}

func (a *fromGonum) Weighted() bool {
	switch a.g.(type) {
	case graph.Weighted, graph.WeightedMultigraph:
		return true
	}
	return false
}

func (a *fromGonum) Neighbors(u int) iter.Seq[int] {
	return func(yield func(int) bool) {
		a.WeightedNeighbors(u)(func(v int, _ float64) bool { return yield(v) })
	}
}

// WeightedNeighbors sorts each row, since gonum's order changes from call to call.
func (a *fromGonum) WeightedNeighbors(u int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		var row []gci.Arc
		from := a.nodes[u].ID()
		for _, node := range graph.NodesOf(a.g.From(from)) {
			v, found := a.ids[node.ID()]
			if !found {
				v = -1 // a node added later, which searches and algorithms report
			}
			for _, weight := range a.weights(from, node.ID()) {
				row = append(row, gci.Arc{Target: v, Weight: weight})
			}
		}
		slices.SortFunc(row, func(x, y gci.Arc) int { return cmp.Or(x.Target-y.Target, cmp.Compare(x.Weight, y.Weight)) })
		for _, arc := range row {
			if !yield(arc.Target, arc.Weight) {
				return
			}
		}
	}
}

// weights has one element for each edge between two adjacent nodes.
func (a *fromGonum) weights(from, to int64) (weights []float64) {
	switch g := a.g.(type) {
	case graph.WeightedMultigraph:
		for _, line := range graph.WeightedLinesOf(g.WeightedLines(from, to)) {
			weights = append(weights, line.Weight())
		}
		return weights
	case graph.Multigraph:
		return slices.Repeat([]float64{1}, len(graph.LinesOf(g.Lines(from, to))))
	case graph.Weighted:
		return []float64{g.WeightedEdge(from, to).Weight()}
	}
	return []float64{1}
}
