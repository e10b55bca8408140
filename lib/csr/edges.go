package csr

import (
	"context"
	"iter"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// The methods in this file are the optional interfaces of gci. The ID of an
// edge that they yield is its slot.

// slotEdges yields the edges in the slots lo to hi of the row of u.
func slotEdges[V Unsigned](targets []V, weight func(slot int) float64, u, lo, hi int) iter.Seq[gci.Edge] {
	return func(yield func(gci.Edge) bool) {
		for slot := lo; slot < hi; slot++ {
			if !yield(gci.Edge{Source: u, Target: int(targets[slot]), Weight: weight(slot), ID: slot}) {
				return
			}
		}
	}
}

// OutEdges yields the edges that leave u. The ID of each is its slot.
func (g *Graph) OutEdges(u int) iter.Seq[gci.Edge] {
	lo, hi := g.Span(u)
	return slotEdges(g.targets, g.weight, u, lo, hi)
}

// EdgesBetween yields the edges from u to v, found by binary search.
func (g *Graph) EdgesBetween(u, v int) iter.Seq[gci.Edge] {
	lo, hi := g.EdgeRange(u, v)
	return slotEdges(g.targets, g.weight, u, lo, hi)
}

// EdgesInto yields the out-edges of u that end in a partition, found by binary search.
func (g *Graph) EdgesInto(u, partition int) iter.Seq[gci.Edge] {
	first, last := g.PartitionRange(partition)
	lo, hi := slotsBetween(g, u, first, last)
	return slotEdges(g.targets, g.weight, u, lo, hi)
}

// InEdges yields the edges that enter v, by source. The first call builds the
// transpose; if that does not fit in memory, each call searches every row.
func (g *Graph) InEdges(v int) iter.Seq[gci.Edge] {
	sources := gci.Vertices(g)
	if t, err := g.Unweighted().Transpose(context.Background()); err == nil {
		sources = t.Neighbors(v)
	}
	return edgesFrom(g, sources, v)
}

// edgesFrom yields the edges to v from each of the sources, which ascend.
func edgesFrom(g gci.EdgeFinder, sources iter.Seq[int], v int) iter.Seq[gci.Edge] {
	return func(yield func(gci.Edge) bool) {
		previous := -1
		for u := range sources {
			if u == previous {
				continue
			}
			previous = u
			for e := range g.EdgesBetween(u, v) {
				if !yield(e) {
					return
				}
			}
		}
	}
}
