package plan

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
)

// countUnseen counts one group of vertices that nothing looks at, if it is next or is cheap. It returns the vertices that are left.
func (b *builder) countUnseen(s *state, order []*vertex) []*vertex {
	for i, v := range order {
		members := b.group(v, s.bound)
		group := slices.DeleteFunc(slices.Clone(order), func(v *vertex) bool { return !members.has(v.bit) })
		if members&b.seen != 0 {
			continue
		}
		if !b.countLeaves(s, group) {
			if i > 0 {
				continue
			}
			b.count(s, group)
		}
		return slices.DeleteFunc(slices.Clone(order), func(v *vertex) bool { return members.has(v.bit) })
	}
	return order
}

func (b *builder) countLeaves(s *state, group []*vertex) bool {
	if !b.areLeaves(group, s.bound) {
		return false
	}
	visits := s.rows
	for _, v := range group {
		visits *= max(v.links[0].fan(v.links[0].other(v), s.bound), 1)
	}
	var leaves []match.Leaf
	var texts []string
	for _, v := range group {
		l, from := v.links[0], v.links[0].other(v)
		if (l.own != nil || v.own != nil) && !b.narrow(l, from, visits) {
			return false
		}
		leaves, texts = append(leaves, match.Leaf{Hop: b.hop(l, from, s.bound, nil), Within: v.within}), append(texts, b.describeLink(l, from))
	}
	if alike(group) {
		s.steps = append(s.steps, &match.Star{Leaf: leaves[0], Leaves: len(leaves)})
	} else {
		opposite := group[0].links[0].towards(group[0])*group[1].links[0].towards(group[1]) < 0
		s.steps = append(s.steps, &match.Pair{A: leaves[0], B: leaves[1], Opposite: opposite})
	}
	b.say(s.rows, "count from degrees %s", strings.Join(texts, " and "))
	return true
}

func (b *builder) count(s *state, group []*vertex) {
	step := match.Count{UpToOne: b.Distinct, Slot: -1}
	body := &state{bound: s.bound, rows: s.rows}
	switch reads, n := b.readsOf(setOf(group), s.bound), b.c.Graph.CSR.NumVertices(); {
	case len(reads) == 0:
		step.Memo, body.rows = make([]atomic.Int64, 1), 1
		b.say(s.rows, "count, once")
	case len(reads) == 1 && b.vertexIn(reads[0]) != nil && s.repeats && s.rows > float64(n/64) && memory.Check("", int64(n), 8) == nil:
		step.Memo, step.Slot, body.rows = make([]atomic.Int64, n), reads[0], min(s.rows, b.vertexIn(reads[0]).size())
		b.say(s.rows, "count, once for each %s", b.vertexIn(reads[0]).name)
	default:
		b.say(s.rows, "count")
	}
	b.depth++
	b.bindAll(body, group, true)
	b.depth--
	step.Body = body.steps
	if last, ok := body.steps[0].(*match.Intersect); ok && last.Counted && step.Memo == nil {
		s.steps = append(s.steps, last) // it is a count already
		return
	}
	s.steps = append(s.steps, step)
}

// readsOf lists the slots on which the matches of a group depend.
func (b *builder) readsOf(group, bound set) (reads []int) {
	for _, c := range b.conditions {
		if c.needs&group != 0 {
			reads = append(reads, c.Reads...)
		}
	}
	for _, v := range b.outside(^group) {
		bounds := b.bounds(v, bound)
		reads = slices.Concat(reads, bounds.Above, bounds.Below)
		for _, l := range v.links {
			reads = append(append(reads, l.from.slot, l.to.slot), l.testReads()...)
			for _, rival := range l.rivals {
				reads = append(reads, rival.slot)
			}
		}
	}
	slices.Sort(reads)
	return slices.DeleteFunc(slices.Compact(reads), func(slot int) bool { return b.needs([]int{slot})&group != 0 })
}
