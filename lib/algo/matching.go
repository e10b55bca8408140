package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// BipartiteMatching pairs up as many vertices as can be, along edges, and
// returns the partner of each, or -1. It finds the two sides itself: if there
// are none, the error is an [*OddCycleError]. Direction, weights and parallel
// edges make no difference.
//
// It costs O(E·√V) (Hopcroft and Karp, 1973).
func BipartiteMatching(ctx context.Context, g gci.Graph) ([]int, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	if c, err = withoutDirection(ctx, c.Unweighted()); err != nil {
		return nil, err
	}
	sides, err := Bipartition(ctx, c)
	if err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "matching", 0)
	defer task.Finish()
	m := &matching{g: c, partner: filled(len(sides), -1), layer: make([]uint32, len(sides)), next: make([]int, len(sides))}
	for grew := true; grew; task.Add(1) {
		var free []uint32
		for u, side := range sides {
			if side == 0 && m.partner[u] < 0 {
				free = append(free, uint32(u))
			}
		}
		m.layOut(free)
		grew = false
		for i, u := range free {
			if err := poll(ctx, i); err != nil {
				return nil, err
			}
			grew = m.augment(u) || grew
		}
	}
	return m.partner, nil
}

// matching is the state of the search. Only vertices of side 0 have a layer.
type matching struct {
	g       *csr.Graph
	partner []int
	layer   []uint32 // from 1; 0 if out of reach, or used in this phase
	next    []int    // the next slot to try
	path    []uint32
}

// layOut numbers the vertices by the length of the shortest path from a free
// one that takes unmatched and matched edges in turn.
func (m *matching) layOut(queue []uint32) {
	clear(m.layer)
	for _, u := range queue {
		m.layer[u] = 1
	}
	for head := 0; head < len(queue); head++ {
		u := queue[head]
		m.next[u], _ = m.g.Span(int(u))
		for _, v := range m.g.Row(int(u)) {
			if w := m.partner[v]; w >= 0 && m.layer[w] == 0 {
				m.layer[w], queue = m.layer[u]+1, append(queue, uint32(w))
			}
		}
	}
}

// augment looks down the layers for a free vertex, and flips the path to it.
func (m *matching) augment(root uint32) bool {
	for m.path = append(m.path[:0], root); len(m.path) > 0; {
		u := m.path[len(m.path)-1]
		if _, end := m.g.Span(int(u)); m.next[u] == end {
			m.layer[u], m.path = 0, m.path[:len(m.path)-1]
			continue
		}
		w := m.partner[m.g.Targets()[m.next[u]]]
		m.next[u]++
		if w < 0 {
			break
		}
		if m.layer[w] == m.layer[u]+1 {
			m.path = append(m.path, uint32(w))
		}
	}
	for _, u := range m.path {
		v := m.g.Targets()[m.next[u]-1]
		m.partner[u], m.partner[v], m.layer[u] = int(v), int(u), 0
	}
	return len(m.path) > 0
}
