package algo

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// TopologicalSort orders the vertices of a directed graph so that every edge
// leads forward. If there is a cycle, even a self-loop, the error is a
// [*CycleError] that names one. Weights and parallel edges make no difference.
// It costs O(V+E).
func TopologicalSort(ctx context.Context, g gci.Graph) ([]int, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	if !c.Directed() && c.NumSlots() > 0 {
		return nil, errors.New("an undirected graph has no topological order: load the edges as directed")
	}
	order, unplaced := make([]int, c.NumVertices()), c.NumVertices()
	closing := -1
	w := newDepthWalk(c, math.MaxInt, func(e Event) Step {
		switch e.Kind {
		case Finish:
			unplaced--
			order[unplaced] = e.Vertex
		case BackEdge:
			closing = e.Vertex
			return Stop
		}
		return Continue
	})
	if err := w.fromAll(ctx); err != nil {
		return nil, err
	}
	if closing < 0 {
		return order, nil
	}
	var cycle []int
	for _, frame := range w.stack {
		if int(frame.vertex) == closing || cycle != nil {
			cycle = append(cycle, int(frame.vertex))
		}
	}
	return nil, &CycleError{Cycle: fromLowest(cycle)}
}

// fromLowest turns a cycle so that it starts at its lowest vertex.
func fromLowest(cycle []int) []int {
	start := slices.Index(cycle, slices.Min(cycle))
	return slices.Concat(cycle[start:], cycle[:start])
}
