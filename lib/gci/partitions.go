package gci

import "iter"

// Partitioned is a graph whose vertices fall into partitions numbered from 0.
// A partition may be empty, and its ids need not be consecutive.
type Partitioned interface {
	NumPartitions() int
	PartitionOf(u int) int
}

// PartitionRanger is a partitioned graph in which each partition is a run of ids.
type PartitionRanger interface {
	Partitioned
	// PartitionRange gives the vertices lo up to, but not including, hi.
	PartitionRange(p int) (lo, hi int)
}

// PartitionEdger is a graph that finds the edges into a partition without
// reading a whole row.
type PartitionEdger interface {
	// EdgesInto is asked only about partitions that exist.
	EdgesInto(u, p int) iter.Seq[Edge]
}

// NumPartitions is the number of partitions. By default there is one.
func NumPartitions(g Graph) int {
	if own, ok := g.(Partitioned); ok {
		return own.NumPartitions()
	}
	return 1
}

// PartitionOf is the partition of u. By default it is 0.
func PartitionOf(g Graph, u int) int {
	if own, ok := g.(Partitioned); ok {
		return own.PartitionOf(u)
	}
	return 0
}

// partitionRange reports whether the vertices of p are known to be a run of ids.
func partitionRange(g Graph, p int) (lo, hi int, known bool) {
	if p < 0 || p >= NumPartitions(g) {
		return 0, 0, true
	}
	g, _ = origin(g)
	if own, ok := g.(PartitionRanger); ok {
		lo, hi = own.PartitionRange(p)
		return lo, hi, true
	}
	return 0, g.NumVertices(), NumPartitions(g) == 1
}

// PartitionVertices yields the vertices of partition p in order, and nothing
// if there is no such partition. The default asks about every vertex.
func PartitionVertices(g Graph, p int) iter.Seq[int] {
	if lo, hi, known := partitionRange(g, p); known {
		return span(lo, hi)
	}
	return filter(Vertices(g), func(u int) bool { return PartitionOf(g, u) == p })
}

// PartitionSize is the number of vertices in partition p.
func PartitionSize(g Graph, p int) int {
	if lo, hi, known := partitionRange(g, p); known {
		return hi - lo
	}
	return length(PartitionVertices(g, p))
}

// EdgesInto yields the out-edges of u whose targets are in partition p. The
// default takes time linear in the degree of u.
func EdgesInto(g Graph, u, p int) iter.Seq[Edge] {
	if own, ok := g.(PartitionEdger); ok && 0 <= p && p < NumPartitions(g) {
		return own.EdgesInto(u, p)
	}
	return filter(OutEdges(g, u), func(e Edge) bool { return PartitionOf(g, e.Target) == p })
}
