// Package gci is the graph container interface: what a representation of a
// graph offers to views and algorithms.
package gci

import "iter"

// Graph is all that a representation must offer. Its vertices are the dense
// ids 0 to NumVertices()-1.
type Graph interface {
	NumVertices() int
	// Neighbors yields the target of each out-edge of u, once for each edge.
	Neighbors(u int) iter.Seq[int]
}
