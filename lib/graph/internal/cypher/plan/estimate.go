package plan

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// rows returns the edges of a link, listed at one of its ends.
func (p *Pattern) rows(l *link, from *vertex) *store.Rows {
	direction := l.Direction
	if from != l.from {
		direction = -direction
	}
	return p.rowsGoing(l, direction)
}

func (p *Pattern) rowsGoing(l *link, direction syntax.Direction) *store.Rows {
	rows, err := p.c.Graph.Rows(p.c.Context, l.types, l.codes, direction)
	expr.Check(err)
	return rows
}

// share estimates the part of the numbers from lo up to hi that pass a test, from a few that are evenly spread.
func share(lo, hi int, test func(int) bool) float64 {
	samples, passed := min(hi-lo, 256), 0.5
	for i := range samples {
		if test(lo + i*(hi-lo)/samples) {
			passed++
		}
	}
	return passed / (float64(samples) + 0.5)
}

// meets reports whether a vertex or an edge meets its own conditions.
func meets(f *expr.Frame, own []*condition, kind value.Kind, id uint32) bool {
	for _, c := range own {
		if c.Holds != nil {
			if !c.Holds(int(id)) {
				return false
			}
		} else if f.Set(c.Reads[0], kind, id); !c.Eval(f).IsTrue() {
			return false
		}
	}
	return true
}

// measure samples the graph.
func (p *Pattern) measure() {
	f := p.c.NewFrame()
	sample := func(own []*condition, kind value.Kind, lo, hi int, id func(int) uint32) float64 {
		passing := 1.0
		if own != nil { // a condition that fails here may never be reached, so its error waits
			_ = expr.Catch(func() { passing = share(lo, hi, func(i int) bool { return meets(f, own, kind, id(i)) }) })
		}
		return passing
	}
	for _, v := range p.vertices {
		v.passing = sample(v.own, value.Vertex, v.within.Lo, v.within.Hi, func(u int) uint32 { return uint32(u) })
		if s := p.bestSeek(v, 0); s != nil && s.reads == nil {
			v.passing = min(v.passing, (s.found+0.01)/v.size())
		}
	}
	for _, l := range p.links {
		out := p.rowsGoing(l, syntax.Out)
		between := func(sources, targets store.Range) float64 {
			lo, hi := out.From(sources)
			return float64(hi-lo) * share(lo, hi, func(at int) bool { return targets.Has(int(out.Targets[at])) })
		}
		if !p.c.Graph.CSR.Directed() {
			l.Direction = syntax.Both
		}
		if l.Direction != syntax.In {
			l.edges += between(l.from.within, l.to.within)
		}
		if l.Direction != syntax.Out && p.c.Graph.CSR.Directed() {
			l.edges += between(l.to.within, l.from.within)
		}
		l.skew, l.passing = out.Skew, sample(l.own, value.Edge, 0, len(out.Targets), out.Edge)
		if out.Loopless && !l.Long && l.from != l.to {
			l.from.differs, l.to.differs = l.from.differs|l.to.bit, l.to.differs|l.from.bit
		}
	}
}

func (v *vertex) size() float64 { return float64(max(v.within.Len(), 1)) }

// arms lists the links between v and the vertices that are bound, with the single edges first. It leaves out shortest paths.
func (v *vertex) arms(bound set) (arms []*link) {
	for _, long := range [...]bool{false, true} {
		for _, l := range v.links {
			if l.Long == long && l.shortest == syntax.EveryPath && l.from != l.to && bound.has(l.other(v).bit) {
				arms = append(arms, l)
			}
		}
	}
	return arms
}

// fan estimates the ways to go along a link from a bound vertex.
func (l *link) fan(from *vertex, bound set) float64 {
	degree := (l.edges + 0.01) / from.size()
	if slices.ContainsFunc(from.arms(bound), func(by *link) bool { return slices.Equal(by.codes, l.codes) }) {
		degree *= l.skew
	}
	if !l.Long {
		return degree
	}
	const longest = 6
	total := 1.0
	for length := 1; length <= min(l.Max, longest); length++ {
		total += degree * math.Pow(max(degree*l.skew, 1), float64(length-1))
	}
	return total
}

// move is how a vertex is bound, with its cost and the rows that it gives for each row before it.
type move struct {
	seek       *seek
	arms       []*link // those that find it, if any
	cost, rows float64
}

func (p *Pattern) move(v *vertex, bound set) move {
	arms := v.arms(bound)
	m := move{cost: v.size(), rows: v.size() * v.passing}
	for i, l := range arms {
		fan := l.fan(l.other(v), bound)
		if i == 0 {
			m.rows *= fan / v.size() * l.passing
		} else { // real graphs close far more rings than chance would
			m.rows *= min(1, 10*fan/v.size()) * l.passing
		}
		if i == 0 || !l.Long {
			if m.arms = append(m.arms, l); i == 0 || fan < m.cost {
				m.cost = fan
			}
		}
	}
	if s := p.bestSeek(v, bound); s != nil && (arms == nil || s.found < m.cost || arms[0].Long) {
		m.seek, m.arms, m.cost = s, nil, s.found
		if s.reads != nil {
			m.rows *= min(1, s.found/v.size())
		}
	}
	for _, l := range arms[len(m.arms):] {
		m.cost += min(m.cost, v.size()*v.passing) * math.Sqrt(l.fan(l.other(v), bound))
	}
	for _, c := range p.conditions {
		if !c.owned && c.needs.has(v.bit) && (bound | v.bit).has(c.needs) && c.Operator != "<>" {
			m.rows /= 2
		}
	}
	if bound != 0 && len(m.arms) > 0 && v.own != nil {
		m.cost *= 2 // a test costs more than a step
	}
	m.cost++
	return m
}
