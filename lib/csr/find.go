package csr

import (
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/internal/rows"
)

// EdgeRange returns the slots of all edges from u to v: lo up to, but not
// including, hi. It takes time logarithmic in the degree of u.
func (g *Graph) EdgeRange(u, v int) (lo, hi int) {
	start, _ := g.Span(u)
	lo, hi = between(g.Row(u), v, v+1)
	return start + lo, start + hi
}

// between returns the part of a sorted row whose ids are at least from and below to.
func between[V Unsigned](row []V, from, to int) (lo, hi int) {
	lo = sort.Search(len(row), func(i int) bool { return int(row[i]) >= from })
	return lo, lo + sort.Search(len(row)-lo, func(i int) bool { return int(row[lo+i]) >= to })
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
		return rows.Owner(g.offsets.Wide, slot), int(g.targets[slot])
	}
	return rows.Owner(g.offsets.Narrow, slot), int(g.targets[slot])
}
