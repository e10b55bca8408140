package match

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Rival is an edge that is matched already, and that may not be used again.
type Rival struct {
	Slot int
	Ends [2]int // the slots of its vertices
	Long bool   // whether the slot holds a Trail
}

// Hop is an edge of a pattern, seen from a vertex that is matched already.
type Hop struct {
	From int
	Rows *store.Rows
	// Slot takes the edge. It is -1 if nothing looks at the edge, and it has no rival.
	Slot   int
	Rivals []Rival
}

func (h *Hop) taken(f *expr.Frame, edge uint32) bool {
	for i := range h.Rivals {
		if rival := &h.Rivals[i]; rival.Long {
			if slices.Contains(TrailIn(f, rival.Slot).Edges, edge) {
				return true
			}
		} else if f.ID(rival.Slot) == int(edge) {
			return true
		}
	}
	return false
}

// Follow goes along each edge of a vertex.
type Follow struct {
	Splitter
	Hop
	To     int
	Bounds Bounds
}

// Open implements Step.
func (s *Follow) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		lo, hi := s.Rows.Into(f.ID(s.From), s.Bounds.at(f))
		if lo, hi = s.share(f, lo, hi); s.Slot < 0 {
			return each(f, s.To, s.Rows.Targets[lo:hi], next)
		}
		f.Tick(1 + hi - lo)
		for at := lo; at < hi; at++ {
			if edge := s.Rows.Edge(at); !s.taken(f, edge) {
				f.Set(s.Slot, value.Edge, edge)
				if f.Set(s.To, value.Vertex, s.Rows.Targets[at]); !next() {
					return false
				}
			}
		}
		return true
	}
}

// Connect tries each edge between two vertices.
type Connect struct {
	Hop
	To int
}

// Open implements Step.
func (s *Connect) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		lo, hi := s.Rows.Between(f.ID(s.From), f.ID(s.To))
		if f.Tick(hi - lo); s.Slot < 0 {
			return repeat(f, int64(hi-lo), next)
		}
		for at := lo; at < hi; at++ {
			if edge := s.Rows.Edge(at); !s.taken(f, edge) {
				if f.Set(s.Slot, value.Edge, edge); !next() {
					return false
				}
			}
		}
		return true
	}
}
