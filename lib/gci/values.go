package gci

// GraphValued is a graph with a value of its own.
type GraphValued[T any] interface {
	GraphValue() T
}

// VertexValued is a graph with a value on each vertex.
type VertexValued[T any] interface {
	VertexValue(u int) T
}

// EdgeValued is a graph with a value on each edge.
type EdgeValued[T any] interface {
	// EdgeValue takes an edge that the graph has yielded.
	EdgeValue(e Edge) T
}

// GraphValue returns the value of g, if it has one of type T.
func GraphValue[T any](g Graph) (value T, ok bool) {
	g, _ = origin(g)
	if own, ok := g.(GraphValued[T]); ok {
		return own.GraphValue(), true
	}
	return value, false
}

// VertexValue returns the value of u, if it exists and has one of type T.
func VertexValue[T any](g Graph, u int) (value T, ok bool) {
	g, _ = origin(g)
	if own, ok := g.(VertexValued[T]); ok && HasVertex(g, u) {
		return own.VertexValue(u), true
	}
	return value, false
}

// EdgeValue returns the value of e, if the edges of g have values of type T.
func EdgeValue[T any](g Graph, e Edge) (value T, ok bool) {
	g, reversed := origin(g)
	if reversed {
		e = e.Reversed()
	}
	if own, ok := g.(EdgeValued[T]); ok {
		return own.EdgeValue(e), true
	}
	return value, false
}
