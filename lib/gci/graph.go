// Package gci is the graph container interface: what a representation of a
// graph offers to views and algorithms.
//
// Only [Graph] is required. Every other capability is a function, such as
// [Degree], that calls a method if the graph has it and otherwise works the
// answer out. Adaptors such as [Lists] and [FromEdges] make graphs of ordinary
// Go data, and views such as [Edges] and [BFS] are iterators over any graph.
//
// As with a slice index, a vertex passed to a function must exist, unless the
// function returns an error or a bool.
package gci

import (
	"fmt"
	"iter"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Graph is all that a representation must offer. Its vertices are the dense
// ids 0 to NumVertices()-1.
type Graph interface {
	NumVertices() int
	// Neighbors yields the target of each out-edge of u, once for each edge.
	Neighbors(u int) iter.Seq[int]
}

// Vertices yields the ids of the vertices in order.
func Vertices(g Graph) iter.Seq[int] { return span(0, g.NumVertices()) }

func span(lo, hi int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for u := lo; u < hi; u++ {
			if !yield(u) {
				return
			}
		}
	}
}

// HasVertex reports whether u is the id of a vertex.
func HasVertex(g Graph, u int) bool { return 0 <= u && u < g.NumVertices() }

func noVertex(u, n int) error {
	return fmt.Errorf("there is no vertex %d: the graph has %s, numbered from 0", u, phrase.Count(n, "vertex"))
}

func badEdge(e Edge, n int) error {
	missing := e.Target
	if e.Source < 0 || e.Source >= n {
		missing = e.Source
	}
	return fmt.Errorf("an edge goes from %d to %d, but %w", e.Source, e.Target, noVertex(missing, n))
}

func filter[T any](items iter.Seq[T], keep func(T) bool) iter.Seq[T] {
	return func(yield func(T) bool) {
		for item := range items {
			if keep(item) && !yield(item) {
				return
			}
		}
	}
}

func transform[T, U any](items iter.Seq[T], change func(T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for item := range items {
			if !yield(change(item)) {
				return
			}
		}
	}
}

func length[T any](items iter.Seq[T]) int {
	n := 0
	for range items {
		n++
	}
	return n
}
