package plan

import (
	"fmt"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// seek is a way to find the candidates for a vertex without trying them all. Its condition is still tested.
type seek struct {
	text  string
	reads []int
	found float64 // how many, by estimate
	find  func(f *expr.Frame, buffer *[]uint32) []uint32
}

// noteSeek recognizes a vertex, its key or its property, that is equal to or IN something else.
func (p *Pattern) noteSeek(c *condition, side, other *expr.Expr) {
	v := p.vertexIn(side.Slot)
	if side.Role == expr.Computed || v == nil || c.Operator != "=" && c.Operator != "IN" || slices.Contains(other.Reads, v.slot) || other.Heavy ||
		side.Role == expr.PropertyOfVariable && other.Constant { // an index would take longer to build than one scan
		return
	}
	lookUp := p.lookUp(v, side)
	s := &seek{text: c.text, reads: other.Reads, found: 1, find: func(f *expr.Frame, buffer *[]uint32) []uint32 {
		found, wanted := (*buffer)[:0], other.Eval(f)
		if c.Operator == "=" {
			found = lookUp(found, wanted)
		} else {
			for _, item := range wanted.Items() {
				found = lookUp(found, item)
			}
		}
		*buffer = found
		return tidy(found, v.within)
	}}
	if other.Constant {
		found := s.find(nil, new([]uint32))
		s.found, s.find = float64(len(found)), func(*expr.Frame, *[]uint32) []uint32 { return found }
		if len(found) == 0 && c.Operator == "=" && other.Kind == side.Kind {
			p.noteUnknownKey(v, other.Eval(nil))
		}
	} else if c.Operator == "IN" || side.Role == expr.PropertyOfVariable {
		s.found = 10
	}
	v.seeks = append(v.seeks, s)
}

func (p *Pattern) noteUnknownKey(v *vertex, key value.Value) {
	if _, err := p.c.Graph.Resolve(key.Text()); err != nil {
		p.c.Note(fmt.Sprintf("nothing matches %s: %v", v.name, err))
	} else {
		p.c.Note(fmt.Sprintf("nothing matches %s: the vertex %s has another label", v.name, phrase.Quote(key.Text())))
	}
}

func tidy(found []uint32, within store.Range) []uint32 {
	slices.Sort(found)
	lo, hi := store.Clip(found, within)
	return slices.Compact(found[lo:hi])
}

// lookUp returns a function that adds the vertices for which side may have a value.
func (p *Pattern) lookUp(v *vertex, side *expr.Expr) func([]uint32, value.Value) []uint32 {
	switch side.Role {
	case expr.Variable:
		return func(found []uint32, wanted value.Value) []uint32 {
			if wanted.Kind == value.Vertex {
				return append(found, uint32(wanted.N))
			}
			return found
		}
	case expr.KeyOfVariable:
		keys := value.ReaderOf(p.c.Graph.Keys)
		return func(found []uint32, wanted value.Value) []uint32 {
			return p.c.Graph.AppendKeyed(found, keys, wanted, v.within)
		}
	}
	var values value.Set
	index := sync.OnceValue(func() (having [][]uint32) {
		expr.Check(memory.Check("the index of a property", int64(v.within.Len()), 96))
		f := p.c.NewFrame()
		for u := v.within.Lo; u < v.within.Hi; u++ {
			f.Tick(1)
			f.Set(v.slot, value.Vertex, uint32(u))
			at, added := values.Add(side.Eval(f))
			if added {
				having = append(having, nil)
			}
			having[at] = append(having[at], uint32(u))
		}
		return having
	})
	return func(found []uint32, wanted value.Value) []uint32 {
		having := index()
		if at, ok := values.Find(wanted); ok && !wanted.IsNull() {
			return append(found, having[at]...)
		}
		return found
	}
}

// bestSeek returns the seek of v that finds least, of those that can run, or nil.
func (p *Pattern) bestSeek(v *vertex, bound set) (best *seek) {
	for _, s := range v.seeks {
		if bound.has(p.needs(s.reads)) && (best == nil || s.found < best.found) {
			best = s
		}
	}
	return best
}
