package csr

import (
	"context"
	"errors"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

var errNoGraph = errors.New("the graph is nil: check the error of the call that made it")

// From returns any graph as a Graph. A Graph, or a value with the method
// CSR() *Graph, is returned without a copy. Any other is read once, from one
// goroutine, and copied with its direction and weights in O(V+E) time. Its
// partitions are kept if each is a run of ids that follows the one before. Others
// are left out, with a note, since keeping them would change the ids.
func From(ctx context.Context, g gci.Graph) (*Graph, error) {
	if argument.IsNil(g) {
		return nil, errNoGraph
	}
	switch g := g.(type) {
	case *Graph:
		return g, nil
	case interface{ CSR() *Graph }:
		if own := g.CSR(); own != nil {
			return own, nil
		}
	}
	sources, targets, weights, err := readEdges(ctx, g)
	if err != nil {
		return nil, err
	}
	n := g.NumVertices()
	c, err := FromCoordinates(ctx, Coordinates{n, n, sources, targets, weights}, MatrixOptions{Undirected: !gci.IsDirected(g)})
	if err != nil {
		return nil, err
	}
	starts := partitionStarts(g)
	if starts == nil && gci.NumPartitions(g) > 1 {
		ambient.Note(ctx, "the compressed graph leaves out the partitions, which are not runs of ids in order; graph.From keeps them")
	}
	return c.WithPartitions(starts)
}

// partitionStarts returns nil unless g has partitions of consecutive ids, in order.
func partitionStarts(g gci.Graph) []int {
	partitions := gci.NumPartitions(g)
	if partitions <= 1 {
		return nil
	}
	var starts []int
	for u := range g.NumVertices() {
		p := gci.PartitionOf(g, u)
		if p < max(len(starts)-1, 0) || p >= partitions {
			return nil
		}
		for len(starts) <= p {
			starts = append(starts, u)
		}
	}
	for len(starts) < partitions {
		starts = append(starts, g.NumVertices())
	}
	return starts
}

// readEdges lists what g yields, so an undirected edge twice.
func readEdges(ctx context.Context, g gci.Graph) (sources, targets []uint32, weights []float64, err error) {
	n := g.NumVertices()
	if err := errors.Join(checkVertexCount(n, MaxVertices), memory.Check("the vertices", int64(n), 4)); err != nil {
		return nil, nil, nil, err
	}
	if gci.IsWeighted(g) {
		weights = []float64{}
	}
	for u := 0; u < n && ctx.Err() == nil; u++ {
		for v, weight := range gci.WeightedNeighbors(g, u) {
			if v < 0 || v >= n {
				return nil, nil, nil, neighborOutside(u, v, n)
			}
			sources, targets = append(sources, uint32(u)), append(targets, uint32(v))
			if weights != nil {
				weights = append(weights, weight)
			}
		}
	}
	return sources, targets, weights, context.Cause(ctx)
}
