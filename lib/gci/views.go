package gci

import (
	"iter"
	"slices"
	"sync"
)

// view is a graph with the vertices, partitions and values of another, and edges
// made from the other's. They keep their IDs, by which the other gives their values.
type view struct {
	of                 Graph
	directed, weighted bool
	out                func(u int) iter.Seq[Edge]
}

func (v *view) NumVertices() int              { return v.of.NumVertices() }
func (v *view) NumPartitions() int            { return NumPartitions(v.of) }
func (v *view) PartitionOf(u int) int         { return PartitionOf(v.of, u) }
func (v *view) Degree(u int) int              { return Degree(v.of, u) }
func (v *view) Directed() bool                { return v.directed }
func (v *view) Weighted() bool                { return v.weighted }
func (v *view) OutEdges(u int) iter.Seq[Edge] { return v.out(u) }
func (v *view) Neighbors(u int) iter.Seq[int] { return targetsOf(v.out(u)) }

func (v *view) WeightedNeighbors(u int) iter.Seq2[int, float64] { return weightsOf(v.out(u)) }

// origin returns the graph beneath any views, and whether they turn its edges round.
func origin(g Graph) (of Graph, reversed bool) {
	for {
		switch v := g.(type) {
		case *view:
			g = v.of
		case transposed:
			g, reversed = v.of, !reversed
		default:
			return g, reversed
		}
	}
}

// WithWeights returns a view of g in which a function gives the weight of each
// edge. In an undirected graph it must give the same from both ends.
func WithWeights(g Graph, weight func(Edge) float64) Graph {
	return &view{g, IsDirected(g), true, func(u int) iter.Seq[Edge] {
		return transform(OutEdges(g, u), func(e Edge) Edge {
			e.Weight = weight(e)
			return e
		})
	}}
}

// AsUndirected returns a view that declares g undirected. g must already list
// each edge from both ends: algorithms check that, and refuse it otherwise.
func AsUndirected(g Graph) Graph {
	return &view{g, false, IsWeighted(g), func(u int) iter.Seq[Edge] { return OutEdges(g, u) }}
}

// Transpose returns a view of g with every edge reversed. An edge e of the view
// is e.Reversed() in g, and has its ID. Unless g is [Bidirectional], the first
// use indexes its edges in O(V+E) time and memory.
func Transpose(g Graph) Graph {
	if t, ok := g.(transposed); ok {
		return t.of
	}
	if !IsDirected(g) {
		return g
	}
	in := func(v int) iter.Seq[Edge] { return InEdges(g, v) }
	if !IsBidirectional(g) {
		index := sync.OnceValue(func() [][]Edge { return indexInEdges(g) })
		in = func(v int) iter.Seq[Edge] { return slices.Values(index()[v]) }
	}
	return transposed{&view{g, true, IsWeighted(g), func(u int) iter.Seq[Edge] { return transform(in(u), Edge.Reversed) }}}
}

type transposed struct{ *view }

func (t transposed) InEdges(v int) iter.Seq[Edge] { return transform(OutEdges(t.of, v), Edge.Reversed) }

func (t transposed) InDegree(v int) int { return Degree(t.of, v) }

func (t transposed) Degree(u int) int {
	if IsBidirectional(t.of) {
		return InDegree(t.of, u)
	}
	return length(t.out(u))
}

func indexInEdges(g Graph) [][]Edge {
	in := make([][]Edge, g.NumVertices())
	for e := range storedEdges(g) {
		if HasVertex(g, e.Target) {
			in[e.Target] = append(in[e.Target], e)
		} else {
			// The view then leads to the same missing vertex, which its user reports.
			in[e.Source] = append(in[e.Source], e.Reversed())
		}
	}
	return in
}
