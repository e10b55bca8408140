package match

import (
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// search is a breadth-first search that can be taken further later.
type search struct {
	rows     *store.Rows
	vertices int
	allows   func(edge, v uint32) bool // nil for all
	place    []uint32                  // in queue, plus one, by vertex
	queue    []reached
	head     int
	// ring is the length of the shortest trail found from the start to itself. If bothWays, an edge is in rows at both ends.
	ring     int
	bothWays bool
}

type reached struct {
	vertex, edge, parent, depth uint32
	branch                      uint32 // the first edge on the way
}

func (s *search) startsAt(v int) bool { return len(s.queue) > 0 && int(s.queue[0].vertex) == v }

func (s *search) restart(v int) {
	if s.place == nil {
		expr.Check(memory.Check("the search for paths", int64(s.vertices), 4))
		s.place = make([]uint32, s.vertices)
	}
	for _, r := range s.queue {
		s.place[r.vertex] = 0
	}
	s.queue, s.head, s.place[v], s.ring = append(s.queue[:0], reached{vertex: uint32(v)}), 0, 1, math.MaxInt
}

// depthOf is the number of edges to v, or the largest int if v is not reached.
func (s *search) depthOf(v uint32) int {
	if s.place[v] == 0 {
		return math.MaxInt
	}
	return int(s.queue[s.place[v]-1].depth)
}

// grow goes on up to a depth, or until it has reached goal, unless that is -1.
func (s *search) grow(f *expr.Frame, depth, goal int) {
	for ; s.head < len(s.queue) && int(s.queue[s.head].depth) < depth && (goal < 0 || s.place[goal] == 0); s.head++ {
		from := s.queue[s.head]
		at, end := s.rows.Span(int(from.vertex))
		for f.Tick(1 + end - at); at < end; at++ {
			edge, v := s.rows.Edge(at), s.rows.Targets[at]
			if s.head == 0 {
				from.branch = edge
			}
			if place := s.place[v]; place == 0 {
				if s.allows == nil || s.allows(edge, v) {
					s.queue = append(s.queue, reached{v, edge, uint32(s.head), from.depth + 1, from.branch})
					s.place[v] = uint32(len(s.queue))
				}
			} else if int(from.depth)+1 < s.ring && (place == 1 || s.bothWays) {
				s.noteRing(from, edge, s.queue[place-1])
			}
		}
	}
}

// noteRing looks at an edge between two vertices that are both reached.
func (s *search) noteRing(from reached, edge uint32, to reached) {
	closes := to.depth == 0 && (from.depth == 0 || edge != from.edge) || to.depth > 0 && to.branch != from.branch
	if closes && (s.allows == nil || s.allows(edge, to.vertex)) {
		s.ring = min(s.ring, int(from.depth+to.depth)+1)
	}
}

func (l *Long) newSearch(f *expr.Frame) *search {
	s := &search{rows: l.Rows, vertices: l.Vertices}
	if l.Tests != nil || l.Rivals != nil {
		s.allows = func(edge, v uint32) bool { return l.allows(f, edge, v) }
	}
	return s
}

// Reach finds the ends of the trails, each once, without going along every trail. Min is at most 1.
type Reach struct {
	Long
	BothWays bool
}

// Open implements Step.
func (s *Reach) Open(f *expr.Frame, next Next) Next {
	around := s.newSearch(f)
	around.bothWays = s.BothWays
	return func() bool {
		start := f.ID(s.From)
		if !s.Passes(f, value.Vertex, uint32(start)) {
			return true
		}
		around.restart(start)
		for i := 1; ; i++ {
			for i == len(around.queue) && around.head < i && int(around.queue[around.head].depth) < s.Max {
				around.grow(f, int(around.queue[around.head].depth)+1, -1)
			}
			if i == len(around.queue) {
				return s.Min > 0 && around.ring > s.Max || !s.arrives(f, uint32(start)) || next()
			}
			if s.arrives(f, around.queue[i].vertex) {
				if more := next(); !more || s.Closed {
					return more
				}
			}
		}
	}
}

// Shortest finds one shortest path between two vertices, or all. Min is at most 1.
type Shortest struct {
	Long
	All bool
	// Reusable says that the search depends only on where it starts.
	Reusable bool
}

// Open implements Step.
func (s *Shortest) Open(f *expr.Frame, next Next) Next {
	around := s.newSearch(f)
	// Paths are traced from their end.
	w := &walker{Trail: Trail{Backward: !s.Backward}, rows: s.Back}
	w.choices = func(u uint32) (lo, hi int) {
		if around.depthOf(u) == 0 {
			return 0, 0
		}
		return s.Back.Span(int(u))
	}
	w.admit = func(edge, v uint32) bool {
		return around.depthOf(v) == around.depthOf(w.Vertices[len(w.Edges)])-1 && s.allows(f, edge, v)
	}
	w.visit = func(v uint32) bool { return around.depthOf(v) > 0 || next() }
	return func() bool {
		start, end := f.ID(s.From), f.ID(s.To)
		if start == end && s.Min > 0 || !s.Passes(f, value.Vertex, uint32(start)) {
			return true
		}
		if !s.Reusable || !around.startsAt(start) {
			around.restart(start)
		}
		if around.grow(f, s.Max, end); around.place[end] == 0 {
			return true
		}
		if f.Row[s.Slot].Ref = &w.Trail; s.All && start != end {
			return w.walk(f, uint32(end))
		}
		w.restart(uint32(end))
		for r := around.queue[around.place[end]-1]; r.depth > 0; r = around.queue[r.parent] {
			w.push(r.edge, around.queue[r.parent].vertex)
		}
		return next()
	}
}
