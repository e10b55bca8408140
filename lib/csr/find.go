package csr

import (
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
)

// EdgeRange returns the slots of all edges from u to v: lo up to, but not
// including, hi. It takes time logarithmic in the degree of u.
func (g *Graph) EdgeRange(u, v int) (lo, hi int) { return slotsBetween(g, u, v, v+1) }

// slotsBetween returns the slots of u whose targets are at least first and below last.
func slotsBetween[V Unsigned](g sortedRows[V], u, first, last int) (lo, hi int) {
	start, end := g.Span(u)
	targets := g.Targets()
	lo = start + sort.Search(end-start, func(i int) bool { return int(targets[start+i]) >= first })
	return lo, lo + sort.Search(end-lo, func(i int) bool { return int(targets[lo+i]) >= last })
}

// HasEdge reports whether an edge goes from u to v. It is false if either is
// not a vertex.
func (g *Graph) HasEdge(u, v int) bool {
	if n := g.NumVertices(); u < 0 || u >= n || v < 0 || v >= n {
		return false
	}
	_, found := slices.BinarySearch(g.Row(u), uint32(v))
	return found
}

// Ends returns the source and target in a slot, in time logarithmic in the
// number of vertices.
func (g *Graph) Ends(slot int) (u, v int) {
	if g.offsets.Wide != nil {
		return rowsort.Owner(g.offsets.Wide, slot), int(g.targets[slot])
	}
	return rowsort.Owner(g.offsets.Narrow, slot), int(g.targets[slot])
}
