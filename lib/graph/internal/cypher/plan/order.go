package plan

import (
	"cmp"
	"slices"
)

type partial struct {
	order      []*vertex
	bound      set
	cost, rows float64
}

// cheapestOrder extends the best orders by a vertex at a time, and keeps one for each
// set of vertices. It tries all the sets of a pattern with up to nine.
func (b *builder) cheapestOrder() (order []*vertex, cost float64) {
	const kept = 128
	var best *partial
	for level := []*partial{{bound: b.given, rows: 1}}; len(level) > 0; {
		var next []*partial
		places := map[set]int{}
		for _, so := range level {
			b.frame.Tick(len(b.vertices) * len(b.vertices))
			if rest := b.outside(so.bound); b.allLeaves(rest, so.bound) {
				if cost := so.cost + so.rows*float64(len(rest)); best == nil || cost < best.cost {
					best = &partial{order: slices.Concat(so.order, rest), cost: cost}
				}
				continue
			}
			for _, v := range b.outside(so.bound) {
				m := b.move(v, so.bound)
				longer := &partial{append(slices.Clip(so.order), v), so.bound | v.bit, so.cost + so.rows*(m.cost+m.rows), so.rows * m.rows}
				if at, known := places[longer.bound]; !known {
					places[longer.bound], next = len(next), append(next, longer)
				} else if longer.cost < next[at].cost*0.999 { // of orders that are as good, the one as written
					next[at] = longer
				}
			}
		}
		if len(next) > kept {
			slices.SortStableFunc(next, func(x, y *partial) int { return cmp.Compare(x.cost+x.rows, y.cost+y.rows) })
		}
		level = next[:min(len(next), kept)]
	}
	return best.order, best.cost
}

func (p *Pattern) outside(bound set) []*vertex {
	return slices.DeleteFunc(slices.Clone(p.vertices), func(v *vertex) bool { return bound.has(v.bit) })
}

func setOf(vertices []*vertex) (s set) {
	for _, v := range vertices {
		s |= v.bit
	}
	return s
}

// group returns v with all the unbound vertices on which its matches depend: by a link, a condition, or an edge that both might use.
func (p *Pattern) group(v *vertex, bound set) set {
	group, before := v.bit, set(0)
	join := func(tied set) {
		if tied&group != 0 {
			group |= tied &^ bound
		}
	}
	for group != before {
		before = group
		for _, c := range p.conditions {
			join(c.needs)
		}
		for _, l := range p.links {
			join(l.ends())
			for _, rival := range l.rivals {
				join(l.ends() | rival.ends())
			}
		}
	}
	return group
}

// allLeaves reports whether degrees alone can count the matches of some vertices.
func (b *builder) allLeaves(rest []*vertex, bound set) bool {
	if slices.ContainsFunc(rest, func(v *vertex) bool { return !b.isLeaf(v, bound) }) {
		return false
	}
	return !slices.ContainsFunc(rest, func(v *vertex) bool { return !b.areLeaves(b.outside(^b.group(v, bound)), bound) })
}

func (b *builder) isLeaf(v *vertex, bound set) bool {
	if b.seen.has(v.bit) || len(v.links) != 1 || v.seeks != nil {
		return false
	}
	l := v.links[0]
	return !l.Long && bound.has(l.other(v).bit) && !slices.ContainsFunc(l.rivals, func(rival *link) bool { return rival.Long }) &&
		!slices.ContainsFunc(b.conditions, func(c *condition) bool { return !c.owned && c.needs.has(v.bit) })
}

// areLeaves reports whether a group is a [match.Star] or a [match.Pair].
func (b *builder) areLeaves(group []*vertex, bound set) bool {
	return !slices.ContainsFunc(group, func(v *vertex) bool { return !b.isLeaf(v, bound) }) && (len(group) <= 2 || alike(group))
}

func alike(leaves []*vertex) bool {
	first := leaves[0]
	return !slices.ContainsFunc(leaves[1:], func(v *vertex) bool {
		a, b := first.links[0], v.links[0]
		return a.other(first) != b.other(v) || a.towards(first) != b.towards(v) || !slices.Equal(a.codes, b.codes) || first.within != v.within ||
			!slices.Contains(a.rivals, b) || a.own != nil || b.own != nil || first.own != nil || v.own != nil
	})
}
