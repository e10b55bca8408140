package gci

import (
	"errors"
	"fmt"
	"slices"
)

// ErrCycle is why a graph has no topological order.
var ErrCycle = errors.New("the graph has a cycle")

// Topological walks what the seeds lead to, or with no seeds the whole graph,
// so that every edge goes from an earlier vertex to a later one. Its edges are
// all those on the way, by source. The depth of a vertex is the most edges on a
// path to it. The order is worked out at once, in O(V+E) time, and a cycle on
// the way is an error that wraps [ErrCycle].
func Topological(g Graph, seeds ...int) (*Search, error) {
	order, waiting, err := topologicalOrder(g, seeds)
	if err != nil {
		return nil, err
	}
	const unreached = -1
	start := slices.Repeat([]int{unreached}, g.NumVertices())
	for root := range roots(g, seeds) {
		if len(seeds) > 0 || waiting[root] == 0 {
			start[root] = 0
		}
	}
	return &Search{g: g, walk: func(w *walker) {
		depths := slices.Clone(start)
		for _, u := range order {
			if depths[u] == unreached || !w.vertex(u, depths[u]) {
				continue
			}
			for e := range w.leaving(u) {
				if w.edge(e, depths[u]+1) {
					depths[e.Target] = max(depths[e.Target], depths[u]+1)
				}
			}
		}
	}}, nil
}

// topologicalOrder is Kahn's algorithm on the vertices that the seeds reach.
// It also returns how many edges enter each vertex from those.
func topologicalOrder(g Graph, seeds []int) (order, inDegrees []int, err error) {
	search, err := BFS(g, seeds...)
	if err != nil {
		return nil, nil, err
	}
	var reached []int
	for u := range search.Vertices() {
		reached = append(reached, u)
	}
	if err := search.Err(); err != nil {
		return nil, nil, err
	}
	slices.Sort(reached)
	inDegrees = make([]int, g.NumVertices())
	for _, u := range reached {
		for v := range g.Neighbors(u) {
			inDegrees[v]++
		}
	}
	waiting := slices.Clone(inDegrees)
	order = slices.Collect(filter(slices.Values(reached), func(u int) bool { return waiting[u] == 0 }))
	for i := 0; i < len(order); i++ {
		for v := range g.Neighbors(order[i]) {
			if waiting[v]--; waiting[v] == 0 {
				order = append(order, v)
			}
		}
	}
	if len(order) < len(reached) {
		return nil, nil, fmt.Errorf("%w through vertex %d, and so no topological order", ErrCycle, onCycle(g, waiting))
	}
	return order, inDegrees, nil
}

// onCycle goes backwards among the vertices still waiting, which all have a
// waiting predecessor. After as many steps as there are vertices it is on a cycle.
func onCycle(g Graph, waiting []int) int {
	previous, last := make([]int, len(waiting)), 0
	for u, count := range waiting {
		if count > 0 {
			last = u
			for v := range g.Neighbors(u) {
				previous[v] = u
			}
		}
	}
	for range waiting {
		last = previous[last]
	}
	return last
}
