// Why it is fast: Pearce's form of Tarjan's algorithm ("A Space-Efficient
// Algorithm for Finding Strongly Connected Components", 2016) keeps one 32-bit
// number a vertex. Numbers of finished components are above those of all open
// vertices, so an edge costs one read and one minimum, with no "on the stack"
// test. It needs no transpose, so the first call is as quick as later ones.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// StrongComponents finds the groups of vertices that can all reach each other
// along edge direction. In an undirected graph they are the [Components].
// Weights, loops and parallel edges make no difference.
//
// It costs O(V+E).
func StrongComponents(ctx context.Context, g gci.Graph) (*Groups, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	if !c.Directed() {
		return Components(ctx, c)
	}
	n := c.NumVertices()
	s := &strongSearch{g: c, number: hugepage.Make[uint32](n), component: uint32(n)}
	s.path, s.open = hugepage.Make[strongFrame](n), hugepage.Make[uint32](n)[:0]
	for root := range s.number {
		if s.number[root] == 0 {
			if err := s.from(ctx, uint32(root)); err != nil {
				return nil, err
			}
		}
	}
	labels := hugepage.Make[int](n)
	for u, number := range s.number {
		labels[u] = n - int(number)
	}
	return &Groups{labels, numberBySize(labels)}, context.Cause(ctx)
}

type strongSearch struct {
	g *csr.Graph
	// number is 0 for a vertex not yet seen, its place in open from 1, or the
	// number of its component, which counts down from V.
	number    []uint32
	open      []uint32
	path      []strongFrame
	component uint32
	steps     int
}

type strongFrame struct {
	slot   int // the next one to follow
	vertex uint32
	low    uint32 // the lowest number that the vertex is known to reach
}

func (s *strongSearch) from(ctx context.Context, root uint32) error {
	number, targets, depth := s.number, s.g.Targets(), 0
	at := s.enter(root)
	for ; ; s.steps++ {
		if err := poll(ctx, s.steps); err != nil {
			return err
		}
		_, end := s.g.Span(int(at.vertex))
		passed, low := lowestUntilNew(number, targets[at.slot:end], at.low)
		if slot := at.slot + passed; slot < end {
			s.path[depth] = strongFrame{slot + 1, at.vertex, low}
			at, depth = s.enter(targets[slot]), depth+1
			continue
		}
		if low == number[at.vertex] {
			for _, u := range s.open[low-1:] {
				number[u] = s.component
			}
			s.open, s.component = s.open[:low-1], s.component-1
		}
		if depth == 0 {
			return nil
		}
		depth--
		at = s.path[depth]
		at.low = min(at.low, low)
	}
}

func (s *strongSearch) enter(u uint32) strongFrame {
	s.open = append(s.open, u)
	s.number[u] = uint32(len(s.open))
	slot, _ := s.g.Span(int(u))
	return strongFrame{slot, u, uint32(len(s.open))}
}

// lowestUntilNew lowers low by each vertex of row, up to the first not yet seen.
func lowestUntilNew(number, row []uint32, low uint32) (passed int, lowest uint32) {
	for i, v := range row {
		seen := number[v]
		if seen == 0 {
			return i, low
		}
		low = min(low, seen)
	}
	return len(row), low
}
