package gci

import "iter"

// EdgeFinder is a graph that finds edges faster than by reading a row.
type EdgeFinder interface {
	// EdgesBetween yields the edges from u to v, which are both vertices.
	EdgesBetween(u, v int) iter.Seq[Edge]
}

// EdgesBetween yields all edges from u to v, and nothing if either is not a
// vertex. The default takes time linear in the degree of u.
func EdgesBetween(g Graph, u, v int) iter.Seq[Edge] {
	if !HasVertex(g, u) || !HasVertex(g, v) {
		return func(func(Edge) bool) {}
	}
	if own, ok := g.(EdgeFinder); ok {
		return own.EdgesBetween(u, v)
	}
	return filter(OutEdges(g, u), func(e Edge) bool { return e.Target == v })
}

// FindEdge returns the first edge from u to v, if there is one.
func FindEdge(g Graph, u, v int) (Edge, bool) {
	for e := range EdgesBetween(g, u, v) {
		return e, true
	}
	return Edge{}, false
}

// EdgeTester is a graph that can tell whether an edge exists without finding it.
type EdgeTester interface {
	// HasEdge is asked only about vertices that exist.
	HasEdge(u, v int) bool
}

// HasEdge reports whether an edge goes from u to v. The default is [FindEdge].
func HasEdge(g Graph, u, v int) bool {
	if own, ok := g.(EdgeTester); ok {
		return HasVertex(g, u) && HasVertex(g, v) && own.HasEdge(u, v)
	}
	_, found := FindEdge(g, u, v)
	return found
}

// AdjacencyMatrix is a graph stored as a square array, which finds an edge in
// constant time and lists a vertex's neighbors in O(V).
type AdjacencyMatrix interface {
	EdgeTester
	// At is the weight of the edge from u to v, or 0 if there is none.
	At(u, v int) float64
}

// VertexFinder is a graph whose vertices have keys of its own.
type VertexFinder[K any] interface {
	FindVertex(key K) (u int, found bool)
}

// FindVertex returns the id of the vertex with the given key. By default the
// keys are the ids themselves.
func FindVertex[K any](g Graph, key K) (u int, found bool) {
	g, _ = origin(g)
	if own, ok := g.(VertexFinder[K]); ok {
		return own.FindVertex(key)
	}
	if u, ok := any(key).(int); ok && HasVertex(g, u) {
		return u, true
	}
	return 0, false
}
