package match

import (
	"errors"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
)

var errTooMany = errors.New("there are more matches than a 64-bit integer can count")

// Leaf is an edge to a vertex that nothing looks at. None of its rivals is long.
type Leaf struct {
	Hop
	Within store.Range
}

func (l *Leaf) has(u, v int, edge uint32) bool {
	if l.Within.Has(v) {
		for at, end := l.Rows.Between(u, v); at < end; at++ {
			if l.Rows.Edge(at) == edge {
				return true
			}
		}
	}
	return false
}

// free counts the edges that the leaf can be.
func (l *Leaf) free(f *expr.Frame) int64 {
	u := f.ID(l.From)
	lo, hi := l.Rows.Into(u, l.Within)
	count := int64(hi - lo)
	for i := range l.Rivals {
		rival := &l.Rivals[i]
		if a, b := f.ID(rival.Ends[0]), f.ID(rival.Ends[1]); (a == u || b == u) && l.has(u, a+b-u, uint32(f.ID(rival.Slot))) {
			count--
		}
	}
	return count
}

// Star counts the ways to choose some different edges for leaves that are all alike.
type Star struct {
	Leaf
	Leaves int
}

// Open implements Step.
func (s *Star) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		free := s.free(f)
		count := free
		for i := int64(1); i < int64(s.Leaves) && count > 0; i++ {
			count = checked('*', count, free-i)
		}
		return repeat(f, count, next)
	}
}

// Pair counts the ways to choose two different edges for two leaves.
type Pair struct {
	A, B Leaf
	// Opposite says that one leaves its vertex and the other enters.
	Opposite bool
}

// Open implements Step.
func (s *Pair) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		count := s.A.free(f) * s.B.free(f)
		return count == 0 || repeat(f, count-s.shared(f), next)
	}
}

// shared counts the edges that either leaf can be.
func (s *Pair) shared(f *expr.Frame) (count int64) {
	u, v := f.ID(s.A.From), f.ID(s.B.From)
	var lo, hi int
	if u == v && !s.Opposite {
		lo, hi = s.A.Rows.Into(u, s.A.Within)
	} else if s.A.Within.Has(v) {
		lo, hi = s.A.Rows.Between(u, v)
	}
	for at := lo; at < hi; at++ {
		edge, far := s.A.Rows.Edge(at), int(s.A.Rows.Targets[at])
		if f.Tick(1); !s.A.taken(f, edge) && s.B.has(v, u+far-v, edge) {
			count++
		}
	}
	return count
}
