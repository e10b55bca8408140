package graph

import (
	"context"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// edgeList is the edges of a graph that is about to be built, which consumes them.
type edgeList struct {
	sources, targets []uint32
	weights          []float64 // nil for none
	attributes       attributes
	undirected       bool
}

// edgesIn lists the edge in each slot, with its values.
func (g *Graph) edgesIn(slots []int) edgeList {
	sources, targets := g.endsOf(slots)
	return edgeList{sources, targets, g.weightsOf(slots), g.attributesOf(slots), !g.Directed()}
}

// renumber replaces each end u by ids[u].
func (e edgeList) renumber(ids []uint32) {
	for i := range e.sources {
		e.sources[i], e.targets[i] = ids[e.sources[i]], ids[e.targets[i]]
	}
}

// build gives g, which has its keys, the edges and the starts of its partitions.
func (g *Graph) build(ctx context.Context, edges edgeList, starts []int) (*Graph, error) {
	var err error
	g.csr, err = csr.BuildInPlace(ctx, g.keys.Len(), edges.sources, edges.targets, csr.Options{
		Undirected: edges.undirected, Weights: edges.weights, KeepEdgeIDs: len(edges.attributes) > 0, Partitions: starts,
	})
	if err != nil {
		return nil, err
	}
	if g.edgeAttributes = edges.attributes; !g.csr.Weighted() {
		g.weight, g.weightsKept = "", false
	}
	return g, nil
}

// derived starts a graph with the vertices of g. Notes on loading do not follow.
func (g *Graph) derived() *Graph {
	made := *g
	made.notes = nil
	return &made
}

// takeVertices cuts down, or reorders, all that a graph about to be built has by dense id.
func (g *Graph) takeVertices(ids []int) {
	g.keys, g.vertexAttributes = g.keysOf(ids), g.vertexAttributes.take(ids)
	if g.partitionValues != nil {
		g.partitionValues = g.partitionValues.Take(ids)
	}
}

// withSlots returns the graph of all vertices and the edges in some slots. Give
// one slot, either one, of an undirected edge.
func (g *Graph) withSlots(ctx context.Context, slots []int) (*Graph, error) {
	return g.derived().build(ctx, g.edgesIn(slots), g.csr.PartitionStarts())
}

// induced returns the graph of some vertices, in any order, and the edges among them.
func (g *Graph) induced(ctx context.Context, ids []int) (*Graph, error) {
	const leftOut = math.MaxUint32
	kept := slices.Compact(slices.Sorted(slices.Values(ids)))
	newID := slices.Repeat([]uint32{leftOut}, g.NumVertices())
	for i, u := range kept {
		newID[u] = uint32(i)
	}
	var slots []int
	for i, u := range kept {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		lo, _ := g.csr.Span(u)
		for j, v := range g.csr.Row(u) {
			if newID[v] != leftOut && (int(v) >= u || g.Directed()) {
				slots = append(slots, lo+j)
			}
		}
	}
	var starts []int
	for _, start := range g.csr.PartitionStarts() {
		at, _ := slices.BinarySearch(kept, start)
		starts = append(starts, at)
	}
	edges := g.edgesIn(slots)
	edges.renumber(newID)
	sub := g.derived()
	sub.takeVertices(kept)
	return sub.build(ctx, edges, starts)
}
