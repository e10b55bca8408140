// Package csr holds graphs in compressed sparse row form: the targets of all
// edges in one array, grouped by source, and an array of where each group starts.
//
// [Graph] is what algorithms run on. It has no type parameters, so notebook
// cells can use it. It never changes, and is safe for concurrent use.
//
// [Container] holds values of any type on its edges and vertices, and [Sized]
// also lets you choose the widths of its ids.
package csr

import (
	"fmt"
	"iter"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Graph is a compressed graph with 32-bit vertex ids and optional weights. It
// takes 4 bytes a vertex and 4 a stored edge, and 8 a vertex once it stores
// 2³² edges or more.
//
// A slot is an index into Targets. Rows are sorted by target, with parallel
// edges in input order. An undirected edge has a slot at each end, and an
// undirected self-loop has one.
//
// The slices that methods return are the graph's own: do not change them.
// Like a slice, a method panics if given a vertex or slot that does not exist.
type Graph struct {
	offsets    Indexes
	targets    []uint32
	weights    []float64
	edgeIDs    Indexes
	edges      int
	undirected bool
	partitioning
	unweighted *Graph // nil if the graph has no weights
	derived    *cache
}

// Indexes is an array of edge indexes, of 32 bits each if they all fit and
// otherwise of 64. At most one field is set.
type Indexes struct {
	Narrow []uint32
	Wide   []uint64
}

// Len is the number of indexes.
func (x Indexes) Len() int { return len(x.Narrow) + len(x.Wide) }

// At returns index i.
func (x Indexes) At(i int) int {
	if x.Wide != nil {
		return int(x.Wide[i])
	}
	return int(x.Narrow[i])
}

// finish gives a graph whose arrays are set an empty cache, and its twin
// without weights.
func (g Graph) finish() *Graph {
	g.derived, g.unweighted = new(cache), nil
	if g.weights != nil {
		twin := g
		twin.weights = nil
		g.unweighted = twin.finish()
	}
	return &g
}

// NumVertices is the number of vertices.
func (g *Graph) NumVertices() int { return max(g.offsets.Len()-1, 0) }

// NumEdges is the number of edges. An undirected edge counts once.
func (g *Graph) NumEdges() int { return g.edges }

// NumSlots is the number of stored edges.
func (g *Graph) NumSlots() int { return len(g.targets) }

// Directed reports whether edges have a direction.
func (g *Graph) Directed() bool { return !g.undirected }

// Weighted reports whether edges have weights.
func (g *Graph) Weighted() bool { return g.weights != nil }

// Span returns the slots of the out-edges of u: lo up to, but not including, hi.
func (g *Graph) Span(u int) (lo, hi int) {
	if wide := g.offsets.Wide; wide != nil {
		return int(wide[u]), int(wide[u+1])
	}
	return int(g.offsets.Narrow[u]), int(g.offsets.Narrow[u+1])
}

// Row returns the targets of the out-edges of u, in ascending order.
func (g *Graph) Row(u int) []uint32 {
	lo, hi := g.Span(u)
	return g.targets[lo:hi:hi]
}

// Degree is the length of the row of u, in which a self-loop counts once.
func (g *Graph) Degree(u int) int {
	lo, hi := g.Span(u)
	return hi - lo
}

// Offsets returns the first slot of each vertex, and then NumSlots.
func (g *Graph) Offsets() Indexes { return g.offsets }

// Targets returns the target in each slot.
func (g *Graph) Targets() []uint32 { return g.targets }

// Weights returns the weight in each slot, or nil if the graph has none.
func (g *Graph) Weights() []float64 { return g.weights }

// EdgeIDs returns, for each slot, the position of its edge in the input. It is
// empty unless [Options.KeepEdgeIDs] was set.
func (g *Graph) EdgeIDs() Indexes { return g.edgeIDs }

// Neighbors yields the row of u.
func (g *Graph) Neighbors(u int) iter.Seq[int] { return ints(g.Row(u)) }

func ints[V Unsigned](row []V) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, v := range row {
			if !yield(int(v)) {
				return
			}
		}
	}
}

// WeightedNeighbors yields the target and weight of each out-edge of u. In an
// unweighted graph every weight is 1.
func (g *Graph) WeightedNeighbors(u int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for slot, hi := g.Span(u); slot < hi; slot++ {
			if !yield(int(g.targets[slot]), g.weight(slot)) {
				return
			}
		}
	}
}

func (g *Graph) weight(slot int) float64 {
	if g.weights == nil {
		return 1
	}
	return g.weights[slot]
}

// Unweighted returns g without its weights. It shares the storage of g and is
// the same graph on every call, so it is the place to keep derived forms that
// do not depend on weights.
func (g *Graph) Unweighted() *Graph {
	if g.unweighted != nil {
		return g.unweighted
	}
	return g
}

// String gives the kind and size of the graph.
func (g *Graph) String() string {
	kind := "directed"
	if g.undirected {
		kind = "undirected"
	}
	if g.Weighted() {
		kind += ", weighted"
	}
	return fmt.Sprintf("compressed graph (%s): %s, %s", kind, phrase.Count(g.NumVertices(), "vertex"), phrase.Count(g.edges, "edge"))
}
