package csr

import (
	"fmt"
	"slices"
	"sort"
)

// partitioning splits the vertices into runs of consecutive ids.
type partitioning struct {
	starts   []int // nil for a single partition
	vertices int
}

func newPartitioning(starts []int, n int) (partitioning, error) {
	if len(starts) == 0 {
		return partitioning{vertices: n}, nil
	}
	if starts[0] != 0 {
		return partitioning{}, fmt.Errorf("the first partition starts at vertex %d, and must start at 0", starts[0])
	}
	for p := 1; p < len(starts); p++ {
		if starts[p] < starts[p-1] || starts[p] > n {
			return partitioning{}, fmt.Errorf("partition %d starts at vertex %d: starts must not fall, or pass the number of vertices (%d)", p, starts[p], n)
		}
	}
	return partitioning{slices.Clone(starts), n}, nil
}

// NumPartitions is the number of partitions, which is at least 1.
func (p *partitioning) NumPartitions() int { return max(len(p.starts), 1) }

// PartitionStarts returns the first vertex of each partition, or nil if the
// graph was built without partitions.
func (p *partitioning) PartitionStarts() []int { return p.starts }

// PartitionOf returns the partition of u, in time logarithmic in their number.
func (p *partitioning) PartitionOf(u int) int {
	if u < 0 || u >= p.vertices {
		panic(fmt.Sprintf("csr: no vertex %d among %d", u, p.vertices))
	}
	return max(sort.SearchInts(p.starts, u+1)-1, 0)
}

// PartitionRange returns the vertices of a partition: lo up to, but not including, hi.
func (p *partitioning) PartitionRange(partition int) (lo, hi int) {
	switch {
	case p.starts == nil && partition == 0:
		return 0, p.vertices
	case partition == len(p.starts)-1:
		return p.starts[partition], p.vertices
	}
	return p.starts[partition], p.starts[partition+1]
}

// WithPartitions returns a graph that shares the storage of g and has
// partitions that start at the given vertices.
func (g *Graph) WithPartitions(starts []int) (*Graph, error) {
	parts, err := newPartitioning(starts, g.NumVertices())
	if err != nil {
		return nil, err
	}
	split := *g
	split.partitioning = parts
	return split.finish(), nil
}
