package plan

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Links whose ends are known to differ cannot use one edge. Then they need no
// check, and can be counted apart. This file finds what is known.

// notePair recognizes a <> b, and key(a) < key(b).
func (p *Pattern) notePair(c *condition) {
	role := c.Left.Role
	if role != c.Right.Role || role != expr.Variable && role != expr.KeyOfVariable || c.Operator != "<>" && c.Operator != "<" && c.Operator != ">" {
		return
	}
	a, b := p.vertexIn(c.Left.Slot), p.vertexIn(c.Right.Slot)
	if a == nil || b == nil || a == b || role == expr.Variable && c.Operator != "<>" {
		return
	}
	a.differs, b.differs = a.differs|b.bit, b.differs|a.bit
	both := store.Range{Lo: min(a.within.Lo, b.within.Lo), Hi: max(a.within.Hi, b.within.Hi)}
	if role == expr.KeyOfVariable && !p.c.Graph.InOnePartition(both) {
		return
	}
	switch c.pair, c.bound = a.bit|b.bit, c.Operator != "<>"; c.Operator {
	case "<":
		b.after |= a.bit
	case ">":
		a.after |= b.bit
	}
}

// closeOrder draws the conclusions of the bounds and the labels.
func (p *Pattern) closeOrder() {
	for _, middle := range p.vertices {
		for _, v := range p.vertices {
			if v.after.has(middle.bit) {
				v.after |= middle.after
			}
		}
	}
	for _, a := range p.vertices {
		for _, b := range p.vertices {
			if a != b && (a.after.has(b.bit) || b.after.has(a.bit) || !shareLabel(a, b) || haveOtherValues(a, b)) {
				a.differs |= b.bit
			}
		}
	}
}

// haveOtherValues recognizes a.kind = 'x' AND b.kind = 'y'.
func haveOtherValues(a, b *vertex) bool {
	fixes := func(c *condition) bool {
		return c.Operator == "=" && c.Left.Role == expr.PropertyOfVariable && c.Right.Constant
	}
	return slices.ContainsFunc(a.own, func(x *condition) bool {
		return fixes(x) && slices.ContainsFunc(b.own, func(y *condition) bool {
			return fixes(y) && x.Left.Property == y.Left.Property && value.Equal(x.Right.Eval(nil), y.Right.Eval(nil)).IsFalse()
		})
	})
}

// followArrows notes that a chain of edges never comes back, if those of its types make no ring, as in citations or a hierarchy.
func (p *Pattern) followArrows() {
	if len(p.links) < 3 {
		return
	}
	for _, first := range p.links {
		if first.Long || first.Direction == syntax.Both || !p.rowsGoing(first, syntax.Out).Acyclic() {
			continue
		}
		start, _ := first.arrow()
		var reached set
		for range p.links {
			for _, l := range p.links {
				if tail, head := l.arrow(); !l.Long && l.Direction != syntax.Both && slices.Equal(l.codes, first.codes) && (reached | start.bit).has(tail.bit) && head != start {
					reached, start.differs, head.differs = reached|head.bit, start.differs|head.bit, head.differs|start.bit
				}
			}
		}
	}
}

func (l *link) arrow() (tail, head *vertex) {
	if l.Direction == syntax.In {
		return l.to, l.from
	}
	return l.from, l.to
}

func shareLabel(a, b *vertex) bool {
	for partition, marked := range a.partitions {
		if marked && (b.partitions == nil || b.partitions[partition]) {
			return true
		}
	}
	return a.partitions == nil
}

// mayShareEdge reports whether two links must be checked for using one edge.
func mayShareEdge(a, b *link) bool {
	if a.clause != b.clause || a.codes != nil && b.codes != nil && !slices.ContainsFunc(a.codes, func(code uint32) bool { return slices.Contains(b.codes, code) }) {
		return false
	}
	along := !a.from.differs.has(b.from.bit) && !a.to.differs.has(b.to.bit)
	against := !a.from.differs.has(b.to.bit) && !a.to.differs.has(b.from.bit)
	switch agreement := a.Direction * b.Direction; {
	case a.Long || b.Long:
		return true
	case agreement > 0:
		return along
	case agreement < 0:
		return against
	}
	return along || against
}
