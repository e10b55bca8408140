package graph

import (
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// ArticulationPoints lists the vertices whose removal would split their component.
// Direction, weights, loops and parallel edges make no difference. It costs O(V+E).
func (g *Graph) ArticulationPoints() (*Result, error) {
	points, err := algo.ArticulationPoints(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	return g.resultFor(points, phrase.Count(len(points), "articulation point")), nil
}

// Bridges lists the edges whose removal would split their component, with their
// weights and attributes. Direction is ignored, so a to b is no bridge if there is
// also b to a: use [Graph.Undirected] and [Graph.Simplify] to count those as one
// edge. A loop is no bridge. It costs O(V+E).
func (g *Graph) Bridges() (*Result, error) {
	slots, err := algo.Bridges(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	return g.edgeListing(slots, phrase.Count(len(slots), "bridge")), nil
}

// BiconnectedComponents groups the edges so that no group can be split by removing
// one vertex. The column component counts from 0, the most edges first, and is
// null for a loop. Direction and weights are ignored, and parallel edges share a
// group. It costs O(V+E).
func (g *Graph) BiconnectedComponents() (*Result, error) {
	blocks, err := algo.BiconnectedComponents(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	slots := g.edgeSlots()
	labels, loops := make([]int64, len(slots)), make([]bool, len(slots))
	for i, slot := range slots {
		labels[i], loops[i] = int64(blocks.Labels[slot]), blocks.Labels[slot] < 0
	}
	r := g.edgeResult(slots, phrase.Count(len(blocks.Sizes), "biconnected component"), field{"component", table.Ints(labels...).WithNulls(loops)})
	r.ascending = true
	return r, nil
}
