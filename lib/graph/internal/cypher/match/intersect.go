package match

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Arm is one of the rows that a vertex must be in.
type Arm struct {
	From int
	Rows *store.Rows
	// Bounds depends only on the vertices of this arm and those before it, except in the last arm.
	Bounds Bounds
}

// Intersect finds the common neighbors of some vertices, as in the generic join
// of Ngo, Ré and Rudra (2013), so that a ring never lists the paths that do not close.
type Intersect struct {
	// Arms starts with the vertices that change least often, whose common neighbors are kept.
	Arms []Arm
	To   int
	// Back, unless it is nil, is the rows of the last arm the other way. It lets a long ring be met from both sides.
	Back *store.Rows
	// Checks binds the edges to a neighbor, and tests it.
	Checks Step

	// Counted says that nothing looks at the neighbor, and that Checks gives one row for it,
	// unless it is the vertex in one of Suspects or the two slots of one of Twins are equal.
	// Only a counted Intersect can have a single arm.
	Counted  bool
	Suspects []int
	Twins    [][2]int
}

// Open implements Step.
func (s *Intersect) Open(f *expr.Frame, next Next) Next {
	check, levels := s.Checks.Open(f, next), make([]level, len(s.Arms))
	for i := range levels {
		levels[i].from, levels[i].vertices = -1, s.Arms[i].Rows.Vertices()
	}
	return func() bool {
		common := s.common(f, levels)
		if !s.Counted || s.hasTwins(f) {
			return each(f, s.To, common, check)
		}
		count := len(common)
		for i, slot := range s.Suspects {
			v := f.ID(slot)
			if slices.ContainsFunc(s.Suspects[:i], func(earlier int) bool { return f.ID(earlier) == v }) {
				continue
			}
			if lo, hi := store.Clip(common, store.Range{Lo: v, Hi: v + 1}); lo < hi {
				count -= hi - lo
				if f.Set(s.To, value.Vertex, uint32(v)); !check() {
					return false
				}
			}
		}
		return repeat(f, int64(count), next)
	}
}

func (s *Intersect) hasTwins(f *expr.Frame) bool {
	return slices.ContainsFunc(s.Twins, func(pair [2]int) bool { return f.ID(pair[0]) == f.ID(pair[1]) })
}

func (s *Intersect) common(f *expr.Frame, levels []level) []uint32 {
	stale, last := false, len(levels)-1
	for i := range levels {
		arm, l := &s.Arms[i], &levels[i]
		u := f.ID(arm.From)
		if stale = stale || u != l.from || i == last; !stale {
			continue
		}
		l.forget()
		if l.from, l.set = u, nil; i > 0 && len(levels[i-1].set) == 0 || i == last && s.Back != nil && !levels[i-1].mayMeet(f, u, s.Back) {
			continue
		}
		lo, hi := arm.Rows.Into(u, arm.Bounds.at(f))
		if l.set = arm.Rows.Targets[lo:hi]; i > 0 {
			f.Tick(hi - lo)
			if l.buffer = levels[i-1].meet(l.set, l.buffer); !arm.Rows.Simple || !s.Arms[0].Rows.Simple {
				l.buffer = slices.Compact(l.buffer)
			}
			l.set = l.buffer
		}
	}
	return levels[last].set
}

// level is the common neighbors of the arms up to one.
type level struct {
	from, vertices int
	set, buffer    []uint32
	// Once the set has been searched for as long as it takes to mark it, it is marked.
	marks  []uint64
	marked bool
	spent  int
	// In the same way, once it has been asked about for long enough, near marks the neighbors of the set.
	near       []uint64
	neighbors  []uint32
	asked, due int
}

func (l *level) forget() {
	if l.marked {
		for _, v := range l.set {
			l.marks[v/64] = 0
		}
	}
	for _, v := range l.neighbors {
		l.near[v/64] = 0
	}
	l.marked, l.spent, l.neighbors, l.asked, l.due = false, 0, l.neighbors[:0], 0, 0
}

func (l *level) mark(marks *[]uint64, vertices []uint32) {
	if *marks == nil {
		*marks = make([]uint64, l.vertices/64+1)
	}
	for _, v := range vertices {
		(*marks)[v/64] |= 1 << (v % 64)
	}
}

// mayMeet reports whether u may have an edge into the set, which is not empty.
func (l *level) mayMeet(f *expr.Frame, u int, back *store.Rows) bool {
	const askingCost = 32 // of one intersection, in marks
	if len(l.neighbors) > 0 {
		return l.near[u/64]>>(u%64)&1 != 0
	}
	if l.asked += askingCost; l.due == 0 && l.asked > len(l.set) {
		for _, v := range l.set {
			lo, hi := back.Span(int(v))
			l.due += 1 + hi - lo
		}
	}
	if l.due == 0 || l.asked < l.due {
		return true
	}
	if l.due == len(l.set) { // it has no neighbor
		return false
	}
	for _, v := range l.set {
		lo, hi := back.Span(int(v))
		l.neighbors = append(l.neighbors, back.Targets[lo:hi]...)
	}
	f.Tick(l.due)
	l.mark(&l.near, l.neighbors)
	return true
}

// meet returns those of a row that are in the set, in the space of out.
func (l *level) meet(row, out []uint32) []uint32 {
	const searchCost = 8 // of one binary search, in tests of a mark
	if len(row) > 2*searchCost*len(l.set) {
		return searchEach(l.set, row, out[:0])
	}
	if !l.marked {
		if l.spent += searchCost * len(row); l.spent < len(l.set) {
			return searchEach(row, l.set, out[:0])
		}
		l.mark(&l.marks, l.set)
		l.marked = true
	}
	out = slices.Grow(out[:0], len(row))[:len(row)]
	n, marks := 0, l.marks
	for _, v := range row {
		out[n] = v
		n += int(marks[v/64] >> (v % 64) & 1)
	}
	return out[:n]
}

func searchEach(few, many, out []uint32) []uint32 {
	for _, v := range few {
		if many = many[store.Search(many, int(v)):]; len(many) > 0 && many[0] == v {
			out = append(out, v)
		}
	}
	return out
}
