package plan

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
)

// bind adds the steps for one vertex, and returns the one that finds it. If counted, nothing looks at the vertex afterwards.
func (b *builder) bind(s *state, v *vertex, counted bool) (finder match.Step) {
	m, before, incoming := b.move(v, s.bound), s.bound, s.rows
	s.bound, s.rows, s.repeats = s.bound|v.bit, s.rows*m.rows, before != 0 || b.Rows > 1
	links := slices.DeleteFunc(slices.Clone(v.links), func(l *link) bool { return !s.bound.has(l.ends()) })
	conditions := slices.DeleteFunc(slices.Clone(b.conditions), func(c *condition) bool { return !c.needs.has(v.bit) || !s.bound.has(c.needs) })
	if m.seek == nil && (m.arms == nil || !m.arms[0].Long) {
		conditions = slices.DeleteFunc(conditions, func(c *condition) bool { return c.bound })
	}
	for _, l := range m.arms {
		if from := l.other(v); !l.Long && b.narrow(l, from, incoming*l.fan(from, before)) {
			conditions = slices.DeleteFunc(conditions, func(c *condition) bool { return slices.Contains(l.own, c) || slices.Contains(v.own, c) })
		}
	}
	counted = counted && len(m.arms) == len(links) && b.countable(v, m.arms, conditions, before)
	switch {
	case m.seek != nil:
		finder = &match.Seek{To: v.slot, Find: m.seek.find}
		b.say(s.rows, "look up %s by %s", b.describe(v), m.seek.text)
	case m.arms == nil:
		finder = &match.Scan{To: v.slot, Bounds: b.bounds(v, before)}
		b.say(s.rows, "scan %s%s", b.describe(v), b.describeBounds(v, before))
	case len(m.arms) > 1 || counted:
		return b.intersect(s, v, m.arms, links, conditions, counted)
	default:
		l := m.arms[0]
		links = slices.DeleteFunc(links, func(other *link) bool { return other == l })
		if l.Long {
			finder = b.walk(s, l, l.other(v), false, links, incoming*m.cost)
			break
		}
		finder = &match.Follow{Hop: b.hop(l, l.other(v), s.bound, links), To: v.slot, Bounds: b.bounds(v, before)}
		b.say(s.rows, "follow %s%s", b.describeLink(l, l.other(v)), b.describeBounds(v, before))
	}
	s.steps = append(s.steps, finder)
	b.finish(s, conditions, links)
	return finder
}

func (b *builder) bounds(v *vertex, bound set) match.Bounds {
	bounds := match.Bounds{Range: v.within}
	for _, other := range b.outside(^bound) {
		if v.after.has(other.bit) {
			bounds.Above = append(bounds.Above, other.slot)
		}
		if other.after.has(v.bit) {
			bounds.Below = append(bounds.Below, other.slot)
		}
	}
	return bounds
}

// silent reports whether nothing needs to know which edge a link is.
func (b *builder) silent(l *link) bool {
	return l.rivals == nil && !slices.Contains(b.Reads, l.slot) &&
		!slices.ContainsFunc(b.conditions, func(c *condition) bool { return slices.Contains(c.Reads, l.slot) && (!c.owned || !b.isNarrowed(l)) }) &&
		!slices.ContainsFunc(b.links, func(other *link) bool { return slices.Contains(other.testReads(), l.slot) })
}

// hop describes a link to the steps. The links among the bound vertices are in the row, except those that come later.
func (b *builder) hop(l *link, from *vertex, bound set, later []*link) match.Hop {
	h := match.Hop{From: from.slot, Rows: b.rowsFrom(l, from), Slot: l.slot}
	if !l.Long && b.silent(l) {
		h.Slot = -1
	}
	for _, rival := range l.rivals {
		waits := rival.shortest != syntax.EveryPath && l.shortest == syntax.EveryPath
		if bound.has(rival.ends()) && !slices.Contains(later, rival) && !waits {
			h.Rivals = append(h.Rivals, match.Rival{Slot: rival.slot, Ends: [2]int{rival.from.slot, rival.to.slot}, Long: rival.Long})
		}
	}
	return h
}

// nearEnd is the end of a link that is bound first.
func (b *builder) nearEnd(l *link) *vertex {
	if b.before(l.to, l.from) {
		return l.to
	}
	return l.from
}

// connect adds a link whose ends are bound.
func (b *builder) connect(s *state, l *link, later []*link) {
	from := b.nearEnd(l)
	if l.Long {
		s.steps = append(s.steps, b.walk(s, l, from, true, later, s.rows*l.fan(from, 0)))
		return
	}
	s.steps = append(s.steps, &match.Connect{Hop: b.hop(l, from, s.bound, later), To: l.other(from).slot})
	b.say(s.rows, "find the edges %s", b.describeLink(l, from))
}

// countable reports whether each common neighbor of some arms is one match, but for a few that can be told beforehand.
func (b *builder) countable(v *vertex, arms []*link, conditions []*condition, bound set) bool {
	return arms != nil && !slices.ContainsFunc(conditions, func(c *condition) bool { return c.pair == 0 }) &&
		!slices.ContainsFunc(arms, func(l *link) bool {
			return l.Long || len(arms) > 1 && !b.rowsFrom(l, l.other(v)).Simple ||
				slices.ContainsFunc(l.rivals, func(rival *link) bool { return rival.Long && bound.has(rival.ends()) })
		})
}

func (b *builder) intersect(s *state, v *vertex, arms, links []*link, conditions []*condition, counted bool) match.Step {
	step, before := &match.Intersect{To: v.slot, Counted: counted}, s.bound&^v.bit
	slices.SortStableFunc(arms, func(x, y *link) int { return slices.Index(b.order, x.other(v)) - slices.Index(b.order, y.other(v)) })
	var anchors, suspects set
	var texts []string
	for i, l := range arms {
		from := l.other(v)
		if anchors |= from.bit; i == len(arms)-1 {
			anchors = before
		}
		step.Arms = append(step.Arms, match.Arm{From: from.slot, Rows: b.rowsFrom(l, from), Bounds: b.bounds(v, anchors)})
		texts = append(texts, b.describeLink(l, from))
		for _, rival := range l.rivals {
			if slices.Contains(arms[:i], rival) {
				step.Twins = append(step.Twins, [2]int{from.slot, rival.other(v).slot})
			} else if before.has(rival.ends()) {
				suspects |= rival.ends()
			}
		}
		if step.Arms[i].Rows.Simple && b.silent(l) {
			links = slices.DeleteFunc(links, func(other *link) bool { return other == l })
		}
	}
	step.Back = b.backOfRing(v, arms, before)
	for _, c := range conditions {
		suspects |= c.pair &^ v.bit
	}
	for _, suspect := range b.outside(^suspects) {
		step.Suspects = append(step.Suspects, suspect.slot)
	}
	verb := "intersect"
	if counted {
		verb = "count"
	}
	b.say(s.rows, "%s %s%s", verb, strings.Join(texts, " and "), b.describeBounds(v, before))
	checks := &state{bound: s.bound, rows: s.rows}
	b.depth++
	b.finish(checks, conditions, links)
	b.depth--
	step.Checks, s.steps = checks.steps, append(s.steps, step)
	return step
}

// backOfRing returns the last of two arms the other way, if they close a ring of more than three edges.
func (b *builder) backOfRing(v *vertex, arms []*link, bound set) *store.Rows {
	if len(arms) != 2 {
		return nil
	}
	first, last := arms[0].other(v), arms[1].other(v)
	if first == last || slices.ContainsFunc(last.arms(bound), func(l *link) bool { return l.other(last) == first }) {
		return nil
	}
	narrowed := b.narrowed[narrowing{arms[1], last}]
	if narrowed == nil {
		return b.rows(arms[1], v)
	}
	back, err := narrowed.Reversed(b.c.Context)
	expr.Check(err)
	return back
}

func (b *builder) long(l *link, from *vertex, closed bool, bound set, later []*link) match.Long {
	to := l.other(from)
	long := match.Long{
		Hop: b.hop(l, from, bound, later), To: to.slot, Closed: closed, Within: to.within,
		Min: l.Min, Max: l.Max, Tests: l.tests, Backward: from != l.from, Vertices: b.c.Graph.CSR.NumVertices(),
	}
	if closed && l.shortest != syntax.OneShortest {
		long.Back = b.rowsGoing(l, l.towards(from))
		if from == to {
			long.Back = b.rowsGoing(l, -l.Direction)
		}
	}
	return long
}

func (b *builder) walk(s *state, l *link, from *vertex, closed bool, later []*link, visits float64) match.Step {
	long := b.long(l, from, closed, s.bound, later)
	if b.Distinct && l.Min <= 1 && b.silent(l) && (!closed || from == l.other(from) || l.Max > 4) {
		b.say(s.rows, "search breadth first along %s", b.describeLink(l, from))
		return &match.Reach{Long: long, BothWays: l.Direction == syntax.Both}
	}
	b.narrowTrail(l, &long, visits)
	b.say(s.rows, "walk %s", b.describeLink(l, from))
	return &match.Walk{Long: long}
}

func (b *builder) shortestPaths(s *state) {
	for i, l := range b.links {
		if l.shortest != syntax.EveryPath {
			from := b.nearEnd(l)
			later := slices.DeleteFunc(slices.Clone(b.links[i+1:]), func(other *link) bool { return other.shortest == syntax.EveryPath })
			long := b.long(l, from, true, s.bound, later)
			s.steps = append(s.steps, &match.Shortest{Long: long, All: l.shortest == syntax.AllShortest, Reusable: long.Rivals == nil && len(l.testReads()) == 0})
			b.say(s.rows, "find the shortest %s", b.describeLink(l, from))
		}
	}
}

// towards is the direction of a link for one who goes along it to v.
func (l *link) towards(v *vertex) syntax.Direction {
	if v == l.to {
		return l.Direction
	}
	return -l.Direction
}

func (b *builder) rowsFrom(l *link, from *vertex) *store.Rows {
	if rows := b.narrowed[narrowing{l, from}]; rows != nil {
		return rows
	}
	return b.rows(l, from)
}
