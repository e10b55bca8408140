package match

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Trail is what a long edge has matched. It changes from row to row, and becomes a list only when it is read.
type Trail struct {
	Vertices, Edges []uint32
	// Backward says that it runs against the order in which the pattern is written.
	Backward bool
}

// TrailIn returns the trail in a slot, or nil for a null.
func TrailIn(f *expr.Frame, slot int) *Trail {
	t, _ := f.Row[slot].Ref.(*Trail)
	return t
}

// At returns edge i in the order of the pattern, and the vertex after it.
func (t *Trail) At(i int) (edge, vertex value.Value) {
	after := i + 1
	if t.Backward {
		i = len(t.Edges) - 1 - i
		after = i
	}
	return value.Of(value.Edge, t.Edges[i]), value.Of(value.Vertex, t.Vertices[after])
}

func (t *Trail) restart(v uint32) { t.Vertices, t.Edges = append(t.Vertices[:0], v), t.Edges[:0] }

func (t *Trail) push(edge, v uint32) {
	t.Vertices, t.Edges = append(t.Vertices, v), append(t.Edges, edge)
}

func (t *Trail) cut(length int) { t.Vertices, t.Edges = t.Vertices[:length+1], t.Edges[:length] }

// Test is a condition on each vertex or each edge of a trail, which it finds in Slot.
type Test struct {
	Kind      value.Kind
	Slot      int
	Condition *expr.Expr
	Negated   bool
}

// Long is an edge of a pattern that stands for several, seen from a vertex that is matched already.
type Long struct {
	Hop
	Back     *store.Rows // Rows the other way, if Closed
	To       int
	Closed   bool // whether To is matched already
	Within   store.Range
	Min, Max int
	Tests    []Test
	Backward bool
	Vertices int // of the graph
}

// Passes reports whether a vertex or an edge meets the tests.
func (l *Long) Passes(f *expr.Frame, kind value.Kind, id uint32) bool {
	for i := range l.Tests {
		if test := &l.Tests[i]; test.Kind == kind {
			if f.Set(test.Slot, kind, id); test.Condition.Eval(f).Scalar != value.OfBool(!test.Negated).Scalar {
				return false
			}
		}
	}
	return true
}

// allows reports whether a trail may go on along an edge to v.
func (l *Long) allows(f *expr.Frame, edge, v uint32) bool {
	return !l.taken(f, edge) && (l.Tests == nil || l.Passes(f, value.Edge, edge) && l.Passes(f, value.Vertex, v))
}

// arrives reports whether a trail may end at v, and if so binds it.
func (l *Long) arrives(f *expr.Frame, v uint32) bool {
	if l.Closed {
		return int(v) == f.ID(l.To)
	}
	f.Set(l.To, value.Vertex, v)
	return l.Within.Has(int(v))
}

// walker searches depth first, with a stack of its own, since a trail can be as long as the graph is large.
type walker struct {
	Trail
	rows  *store.Rows
	spans [][2]int
	// choices returns the positions to try from the end of the trail, and admit tests one.
	choices func(u uint32) (lo, hi int)
	admit   func(edge, v uint32) bool
	visit   func(v uint32) bool
}

func (w *walker) walk(f *expr.Frame, start uint32) bool {
	w.restart(start)
	lo, hi := w.choices(start)
	for w.spans = append(w.spans[:0], [2]int{lo, hi}); len(w.spans) > 0; {
		depth := len(w.spans) - 1
		span := &w.spans[depth]
		if span[0] == span[1] {
			w.spans = w.spans[:depth]
			continue
		}
		edge, v := w.rows.Edge(span[0]), w.rows.Targets[span[0]]
		span[0]++
		w.cut(depth)
		if f.Tick(1 + depth/16); !w.admit(edge, v) {
			continue
		}
		if w.push(edge, v); !w.visit(v) {
			return false
		}
		if lo, hi := w.choices(v); lo < hi {
			w.spans = append(w.spans, [2]int{lo, hi})
		}
	}
	return true
}

// Walk tries every trail. If it knows the end, it keeps to the vertices that are near enough to it.
type Walk struct {
	Splitter
	Long
}

// Open implements Step.
func (s *Walk) Open(f *expr.Frame, next Next) Next {
	w := &walker{Trail: Trail{Backward: s.Backward}, rows: s.Rows}
	near, radius := &search{rows: s.Back, vertices: s.Vertices}, s.Max/2
	if s.Max == syntax.Unbounded {
		radius = s.Max
	}
	w.choices = func(u uint32) (lo, hi int) {
		switch left := s.Max - len(w.Edges); {
		case left == 1 && s.Closed:
			lo, hi = s.Rows.Between(int(u), f.ID(s.To))
		case left > 0:
			lo, hi = s.Rows.Span(int(u))
		}
		if len(w.Edges) == 0 {
			return s.share(f, lo, hi)
		}
		return lo, hi
	}
	w.admit = func(edge, v uint32) bool {
		if left := s.Max - len(w.Edges) - 1; s.Closed && left <= radius && near.depthOf(v) > left {
			return false
		}
		return !slices.Contains(w.Edges, edge) && s.allows(f, edge, v)
	}
	w.visit = func(v uint32) bool { return len(w.Edges) < s.Min || !s.arrives(f, v) || next() }
	return func() bool {
		start := uint32(f.ID(s.From))
		if !s.Passes(f, value.Vertex, start) {
			return true
		}
		if s.Closed && !near.startsAt(f.ID(s.To)) {
			near.restart(f.ID(s.To))
			near.grow(f, radius, -1)
		}
		f.Row[s.Slot].Ref = &w.Trail
		if w.restart(start); (!s.split || f.Share == 0) && !w.visit(start) {
			return false
		}
		return w.walk(f, start)
	}
}
