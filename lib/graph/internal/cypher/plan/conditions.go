package plan

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

type condition struct {
	*expr.Expr
	text  string
	needs set  // the vertices that it reads, and the ends of the edges that it reads
	owned bool // whether it is among the own conditions of a vertex or an edge
	// If it only says that two vertices differ, pair is those. If it says that the ids rise, bound is set too.
	pair  set
	bound bool
}

func (p *Pattern) addCondition(n *syntax.Node, clause *syntax.Match) {
	if p.pushIntoTrail(n, clause) {
		return
	}
	e := p.c.Want(p.scope, n, value.Bool)
	if slices.ContainsFunc(e.Reads, func(slot int) bool { return p.shortestIn(slot) != nil }) {
		syntax.Fail(n.Pos, "the search for a shortest path takes only all(...) and none(...) of its nodes or relationships; to test the paths that it has found, put WITH * before WHERE")
	}
	p.conditions = append(p.conditions, &condition{Expr: e, text: n.Text(p.c.Source)})
}

// repeatEdge makes a link the same edge as the one in a slot.
func (p *Pattern) repeatEdge(l *link, slot int) {
	p.conditions = append(p.conditions, &condition{text: "it is the edge " + l.name, Expr: &expr.Expr{
		Reads: []int{slot, l.slot},
		Eval:  func(f *expr.Frame) value.Value { return value.OfBool(f.ID(slot) == f.ID(l.slot)) },
	}})
	l.from.seeks = append(l.from.seeks, &seek{text: "an end of " + l.name, reads: []int{slot}, found: 2, find: func(f *expr.Frame, buffer *[]uint32) []uint32 {
		u, v := p.c.Graph.CSR.Ends(f.ID(slot))
		*buffer = append((*buffer)[:0], uint32(u), uint32(v))
		return tidy(*buffer, l.from.within)
	}})
}

func (p *Pattern) linkIn(slot int) *link {
	if i := slices.IndexFunc(p.links, func(l *link) bool { return l.slot == slot }); i >= 0 {
		return p.links[i]
	}
	return nil
}

// needs returns the vertices that must be bound before some slots can be read.
func (p *Pattern) needs(reads []int) (needed set) {
	for _, slot := range reads {
		if v := p.vertexIn(slot); v != nil {
			needed |= v.bit
		} else if l := p.linkIn(slot); l != nil {
			needed |= l.ends()
		}
	}
	return needed
}

// analyze works out all that does not depend on the order.
func (p *Pattern) analyze() {
	for _, v := range p.vertices {
		p.applyLabels(v)
	}
	for _, c := range p.conditions {
		c.needs = p.needs(c.Reads)
		if len(c.Reads) == 1 && !c.Heavy {
			if v := p.vertexIn(c.Reads[0]); v != nil {
				v.own, c.owned = append(v.own, c), true
			} else if l := p.linkIn(c.Reads[0]); l != nil && !l.Long {
				l.own, c.owned = append(l.own, c), true
			}
		}
		if c.Operator != "" {
			p.notePair(c)
			p.noteSeek(c, c.Left, c.Right)
		}
		if c.Operator == "=" {
			p.noteSeek(c, c.Right, c.Left)
		}
	}
	p.closeOrder()
	p.measure()
	p.followArrows()
	for _, l := range p.links {
		for _, other := range p.links {
			if l != other && mayShareEdge(l, other) {
				l.rivals = append(l.rivals, other)
			}
		}
	}
}

// applyLabels gives a vertex its range, and a test if that is not enough.
func (p *Pattern) applyLabels(v *vertex) {
	if v.within = p.c.Graph.All(); v.partitions == nil {
		return
	}
	v.within = store.Range{}
	size := 0
	for partition, marked := range v.partitions {
		if lo, hi := p.c.Graph.CSR.PartitionRange(partition); marked && lo < hi {
			if size == 0 {
				v.within.Lo = lo
			}
			v.within.Hi, size = hi, size+hi-lo
		}
	}
	if size < v.within.Len() || p.given.has(v.bit) {
		test := p.c.InPartitions(expr.InSlot(v.slot, value.Vertex, value.Any), v.partitions)
		p.conditions = slices.Insert(p.conditions, 0, &condition{Expr: test, text: v.name + " has its label"})
	}
}
