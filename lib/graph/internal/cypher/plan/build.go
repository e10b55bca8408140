package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Demand is what the rest of the query wants of a pattern.
type Demand struct {
	// Reads lists the slots that it looks at.
	Reads []int
	// Rows estimates how many rows come in.
	Rows float64
	// Distinct says that repeats of a row make no difference, and Few that only the first rows are wanted.
	Distinct, Few bool
	// Split asks for a step that shares the work out.
	Split bool
}

// Line is a step as EXPLAIN shows it, with an estimate of the rows that it gives.
type Line struct {
	Text string
	Rows float64
}

// Plan is the steps of a pattern.
type Plan struct {
	Steps match.Chain
	Lines []Line
	Rows  float64
	Split bool // whether a step shares the work out
}

type builder struct {
	*Pattern
	Demand
	frame    *expr.Frame
	order    []*vertex
	seen     set // the vertices that must be listed
	narrowed map[narrowing]*store.Rows
	lines    []Line
	depth    int
}

// state is the part of a plan so far.
type state struct {
	steps match.Chain
	bound set
	rows  float64
	// repeats says that the vertex bound last can come again in later rows.
	repeats bool
}

// Plan chooses the steps.
func (p *Pattern) Plan(demand Demand) Plan {
	p.analyze()
	b := &builder{Pattern: p, Demand: demand, frame: p.c.NewFrame(), seen: p.needs(demand.Reads), narrowed: map[narrowing]*store.Rows{}}
	if p.HasShortest() || demand.Few && !demand.Distinct {
		b.seen = ^set(0) // counting could take longer than finding the first rows
	}
	if b.Split = b.Split && p.matched < 0; p.matched >= 0 {
		b.say(demand.Rows, "optionally")
		b.depth++
	}
	s := &state{steps: slices.Clone(p.requires), rows: demand.Rows, repeats: true}
	var cost float64
	if b.order, cost = b.cheapestOrder(); !b.Few && cost*b.Rows > float64(p.c.Graph.CSR.NumSlots())/4 {
		p.c.Graph.GatherProperties(p.c.Context)
	}
	b.start(s)
	split := b.bindAll(s, b.order, false)
	b.shortestPaths(s)
	if p.matched >= 0 {
		matched := match.Let{Slot: p.matched, Value: &expr.Expr{Eval: func(*expr.Frame) value.Value { return value.OfBool(true) }}}
		s.steps, s.rows = match.Chain{match.Optional{Body: append(s.steps, matched), Slots: p.slots}}, max(s.rows, demand.Rows)
	}
	return Plan{s.steps, b.lines, s.rows, split}
}

func (b *builder) say(rows float64, format string, args ...any) {
	b.lines = append(b.lines, Line{strings.Repeat("  ", b.depth) + fmt.Sprintf(format, args...), rows})
}

// start checks all that depends only on earlier clauses.
func (b *builder) start(s *state) {
	s.bound = b.given
	b.finish(s, slices.DeleteFunc(slices.Clone(b.conditions), func(c *condition) bool { return !b.given.has(c.needs) }),
		slices.DeleteFunc(slices.Clone(b.links), func(l *link) bool { return !b.given.has(l.ends()) }))
}

// bindAll binds or counts some vertices, and reports whether it has made a step share the work out.
// If whole, they are one group that is being counted.
func (b *builder) bindAll(s *state, order []*vertex, whole bool) (split bool) {
	for first := true; len(order) > 0; first = false {
		// The work can be shared out only by a step that lists, and that little is done before.
		wantSplit := b.Split && !whole && (len(order) > 1 || s.bound == 0)
		if rest := order; !wantSplit && (!whole || !first) {
			if order = b.countUnseen(s, order); len(order) < len(rest) {
				continue
			}
		}
		before, v := s.rows, order[0]
		step := b.bind(s, v, whole && len(order) == 1)
		if order = order[1:]; !wantSplit {
			continue
		}
		_, seeks := step.(*match.Seek)
		if seeks && s.rows < 32*before && len(order) > 1 && !slices.ContainsFunc(b.conditions, func(c *condition) bool { return c.Heavy }) {
			continue
		}
		if splitter, ok := step.(interface{ Split() }); ok {
			splitter.Split()
			split = true
		}
		b.Split = false
	}
	return split
}

// finish adds the links that are left when a vertex is bound, and tests each condition as soon as it can.
func (b *builder) finish(s *state, conditions []*condition, links []*link) {
	links = slices.DeleteFunc(links, func(l *link) bool { return l.shortest != syntax.EveryPath })
	slices.SortStableFunc(links, func(x, y *link) int { return x.Max - y.Max })
	slices.SortStableFunc(conditions, func(x, y *condition) int { return rank(x) - rank(y) })
	for {
		conditions = slices.DeleteFunc(conditions, func(c *condition) bool {
			ready := !slices.ContainsFunc(links, func(l *link) bool { return slices.Contains(c.Reads, l.slot) })
			if ready {
				s.steps = append(s.steps, match.Filter{Condition: c.Expr})
				b.say(s.rows, "keep if %s", c.text)
			}
			return ready
		})
		if len(links) == 0 {
			return
		}
		b.connect(s, links[0], links[1:])
		links = links[1:]
	}
}

func rank(c *condition) int {
	if c.Heavy {
		return 1
	}
	return 0
}

// before reports whether x is bound before y.
func (b *builder) before(x, y *vertex) bool {
	return slices.Index(b.order, x) < slices.Index(b.order, y)
}

// Subquery returns the compiler of patterns within expressions, which is [expr.Compiler.Subquery].
func Subquery(c *expr.Compiler) func(expr.Scope, *syntax.Match, bool) func(*expr.Frame) int64 {
	return func(scope expr.Scope, m *syntax.Match, upToOne bool) func(*expr.Frame) int64 {
		p := New(c, scope, false)
		p.Add(m)
		steps, opened := p.Plan(Demand{Rows: 1, Distinct: upToOne}).Steps, c.NewSlot()
		return func(f *expr.Frame) int64 {
			count, ok := f.Row[opened].Ref.(func() int64)
			if !ok {
				count = match.Counter(f, steps, upToOne)
				f.Row[opened].Ref = count
			}
			return count()
		}
	}
}
