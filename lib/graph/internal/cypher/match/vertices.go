package match

import (
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Bounds is where a vertex may lie. Since ids rise with keys, key(a) < key(b) is a bound and needs no test.
type Bounds struct {
	Range store.Range
	// Above and Below are the slots of the vertices that it must come after, and before.
	Above, Below []int
}

func (b *Bounds) at(f *expr.Frame) store.Range {
	r := b.Range
	for _, slot := range b.Above {
		r.Lo = max(r.Lo, f.ID(slot)+1)
	}
	for _, slot := range b.Below {
		r.Hi = min(r.Hi, f.ID(slot))
	}
	return r
}

// Scan tries every vertex.
type Scan struct {
	Splitter
	To     int
	Bounds Bounds
}

// Open implements Step.
func (s *Scan) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		r := s.Bounds.at(f)
		for v, end := s.share(f, r.Lo, r.Lo+r.Len()); v < end; v++ {
			f.Set(s.To, value.Vertex, uint32(v))
			if f.Tick(1); !next() {
				return false
			}
		}
		return true
	}
}

// Seek tries the vertices that a look-up finds.
type Seek struct {
	Splitter
	To int
	// Find returns each once. It may use the space of buffer.
	Find func(f *expr.Frame, buffer *[]uint32) []uint32
}

// Open implements Step.
func (s *Seek) Open(f *expr.Frame, next Next) Next {
	var buffer []uint32
	return func() bool {
		found := s.Find(f, &buffer)
		lo, hi := s.share(f, 0, len(found))
		return each(f, s.To, found[lo:hi], next)
	}
}

func each(f *expr.Frame, slot int, vertices []uint32, next Next) bool {
	f.Tick(1 + len(vertices))
	for _, v := range vertices {
		if f.Set(slot, value.Vertex, v); !next() {
			return false
		}
	}
	return true
}
