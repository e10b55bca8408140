package gci

import "iter"

// Edge describes an edge. An iter.Seq[Edge] is an edge list.
type Edge struct {
	Source, Target int
	// Weight is 1 in a graph without weights.
	Weight float64
	// ID tells the edge from others with the same ends. By default it is its
	// position among the out-edges of its source. An [Incidence] chooses its own.
	ID int
}

// Reversed returns e with its ends exchanged.
func (e Edge) Reversed() Edge {
	e.Source, e.Target = e.Target, e.Source
	return e
}

// Incidence is a graph that describes its own edges, and so gives them ids.
type Incidence interface {
	// OutEdges yields the edges whose targets Neighbors does, in the same order.
	OutEdges(u int) iter.Seq[Edge]
}

// OutEdges yields the edges that leave u.
func OutEdges(g Graph, u int) iter.Seq[Edge] {
	if own, ok := g.(Incidence); ok {
		return own.OutEdges(u)
	}
	return func(yield func(Edge) bool) {
		id := 0
		for v, weight := range WeightedNeighbors(g, u) {
			if !yield(Edge{u, v, weight, id}) {
				return
			}
			id++
		}
	}
}

// Bidirectional is a graph that can list in-edges without a search.
type Bidirectional interface {
	// InEdges yields the edges into v, each as OutEdges gives it for its source.
	InEdges(v int) iter.Seq[Edge]
}

// IsBidirectional reports whether g lists in-edges without a search. A type of
// which only some values do says which by the method Bidirectional() bool.
func IsBidirectional(g Graph) bool {
	if maybe, ok := g.(interface{ Bidirectional() bool }); ok {
		return maybe.Bidirectional()
	}
	_, ok := g.(Bidirectional)
	return ok
}

// InEdges yields the edges that enter v. The default reads the whole graph, in
// O(V+E) time: to ask about many vertices, use [Transpose].
func InEdges(g Graph, v int) iter.Seq[Edge] {
	if own, ok := g.(Bidirectional); ok {
		return own.InEdges(v)
	}
	return filter(storedEdges(g), func(e Edge) bool { return e.Target == v })
}

// EdgeList is a graph that keeps a list of its edges.
type EdgeList interface {
	// Edges yields each edge once, in any order.
	Edges() iter.Seq[Edge]
}

// Edges yields each edge of g once. The default goes by source, and gives an
// undirected edge from its lower end.
func Edges(g Graph) iter.Seq[Edge] {
	if own, ok := g.(EdgeList); ok {
		return own.Edges()
	}
	if IsDirected(g) {
		return storedEdges(g)
	}
	return filter(storedEdges(g), func(e Edge) bool { return e.Source <= e.Target })
}

// storedEdges yields the out-edges of every vertex.
func storedEdges(g Graph) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for u := range g.NumVertices() {
			for e := range OutEdges(g, u) {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// EdgeCounter is a graph that knows how many edges it has.
type EdgeCounter interface {
	NumEdges() int
}

// NumEdges is the number of edges, in which an undirected one counts once. The
// default counts them, in O(V+E) time.
func NumEdges(g Graph) int {
	if own, ok := g.(EdgeCounter); ok {
		return own.NumEdges()
	}
	return length(Edges(g))
}

// DegreeCounter is a graph that knows how many out-edges a vertex has.
type DegreeCounter interface {
	Degree(u int) int
}

// Degree is the number of out-edges of u, in which a self-loop counts once. The
// default counts them.
func Degree(g Graph, u int) int {
	if own, ok := g.(DegreeCounter); ok {
		return own.Degree(u)
	}
	return length(g.Neighbors(u))
}

// InDegree is the number of in-edges of v. It costs what [InEdges] does, unless
// g has the method InDegree(v int) int.
func InDegree(g Graph, v int) int {
	if own, ok := g.(interface{ InDegree(v int) int }); ok {
		return own.InDegree(v)
	}
	return length(InEdges(g, v))
}
