package gci

import "iter"

// Directional is a graph that says whether its edges have a direction. An
// undirected graph yields each edge from both ends, and a self-loop once.
type Directional interface {
	Directed() bool
}

// IsDirected reports whether the edges of g have a direction. By default they do.
func IsDirected(g Graph) bool {
	d, ok := g.(Directional)
	return !ok || d.Directed()
}

// Weighted is a graph with a number on each edge, which algorithms read as a
// length, a capacity or a strength.
type Weighted interface {
	// WeightedNeighbors yields what Neighbors does, each with its edge's weight.
	WeightedNeighbors(u int) iter.Seq2[int, float64]
}

// IsWeighted reports whether g has weights of its own. A type of which only some
// values do says which by the method Weighted() bool.
func IsWeighted(g Graph) bool {
	_, ok := g.(Weighted)
	if maybe, varies := g.(interface{ Weighted() bool }); ok && varies {
		return maybe.Weighted()
	}
	return ok
}

// WeightedNeighbors yields the target and the weight of each out-edge of u.
// By default every weight is 1.
func WeightedNeighbors(g Graph, u int) iter.Seq2[int, float64] {
	if IsWeighted(g) {
		return g.(Weighted).WeightedNeighbors(u)
	}
	return func(yield func(int, float64) bool) {
		for v := range g.Neighbors(u) {
			if !yield(v, 1) {
				return
			}
		}
	}
}
