package plan

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Conditions that would be tested several times on each edge are tested once
// beforehand, to make rows of the edges that pass. A condition may fail on an
// edge that no match would reach. Then it is left to be tested row by row.

type narrowing struct {
	link *link
	from *vertex
}

func (b *builder) isNarrowed(l *link) bool {
	return b.narrowed[narrowing{l, l.from}] != nil || b.narrowed[narrowing{l, l.to}] != nil
}

func (b *builder) worthNarrowing(all *store.Rows, sources store.Range, visits float64) bool {
	lo, hi := all.From(sources)
	return !b.Few && visits >= float64(hi-lo)+float64(all.Vertices())/4
}

// frames returns a function that gives each worker its own frame.
func (b *builder) frames() func(worker int) *expr.Frame {
	frames := make([]*expr.Frame, parallel.Workers())
	return func(worker int) *expr.Frame {
		if frames[worker] == nil {
			frames[worker] = b.c.NewFrame()
		}
		return frames[worker]
	}
}

// narrow keeps the edges of a link that meet its own conditions and those of its far end, if that pays. It reports whether it has.
func (b *builder) narrow(l *link, from *vertex, visits float64) bool {
	to, all, frame := l.other(from), b.rows(l, from), b.frames()
	if b.narrowed[narrowing{l, from}] != nil {
		return true
	}
	// Edges that are followed backward are tested forward, in the order in which their properties lie, which is far quicker.
	sources, backward := from.within, l.own != nil && l.towards(to) == syntax.In
	if backward {
		all, sources, visits = b.rowsGoing(l, syntax.Out), to.within, 4*visits
	}
	if l.own == nil && to.own == nil || !b.worthNarrowing(all, sources, visits) {
		return false
	}
	return expr.Catch(func() {
		passes := make([]bool, to.within.Len())
		expr.Check(parallel.For(b.c.Context, len(passes), 4096, func(worker, lo, hi int) {
			for i := lo; i < hi; i++ {
				passes[i] = meets(frame(worker), to.own, value.Vertex, uint32(to.within.Lo+i))
			}
		}))
		rows, err := all.Filter(b.c.Context, sources, func(worker int, u, edge, v uint32) bool {
			if backward {
				v = u
			}
			return to.within.Has(int(v)) && passes[int(v)-to.within.Lo] && meets(frame(worker), l.own, value.Edge, edge)
		})
		if err == nil && backward {
			rows, err = rows.Reversed(b.c.Context)
		}
		expr.Check(err)
		b.narrowed[narrowing{l, from}] = rows
	}) == nil
}

// narrowTrail does the same with the tests that a long link has for each edge.
func (b *builder) narrowTrail(l *link, long *match.Long, visits float64) {
	onEdges := func(test match.Test) bool { return test.Kind == value.Edge }
	if !slices.ContainsFunc(l.tests, onEdges) || len(l.testReads()) > 0 || !b.worthNarrowing(long.Rows, b.c.Graph.All(), visits) {
		return
	}
	_ = expr.Catch(func() {
		frame := b.frames()
		rows, err := long.Rows.Filter(b.c.Context, b.c.Graph.All(), func(worker int, _, edge, _ uint32) bool { return long.Passes(frame(worker), value.Edge, edge) })
		expr.Check(err)
		back, err := rows.Reversed(b.c.Context)
		expr.Check(err)
		long.Rows, long.Back, long.Tests = rows, back, slices.DeleteFunc(slices.Clone(l.tests), onEdges)
	})
}
