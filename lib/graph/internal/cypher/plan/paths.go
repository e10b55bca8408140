package plan

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// edgesOfTrail is the variable of a long edge.
func edgesOfTrail(slot int) *expr.Expr {
	return &expr.Expr{Kind: value.List, Element: value.Edge, Reads: []int{slot}, Eval: func(f *expr.Frame) value.Value {
		trail := match.TrailIn(f, slot)
		if trail == nil {
			return value.Value{}
		}
		edges := make([]value.Value, len(trail.Edges))
		for i := range edges {
			edges[i], _ = trail.At(i)
		}
		return value.OfItems(value.List, edges)
	}}
}

// pathOf is the variable of a path, which is put together only when it is read.
func pathOf(first *vertex, links []*link, matched int) *expr.Expr {
	reads := []int{first.slot}
	for _, l := range links {
		reads = append(reads, l.slot, l.to.slot)
	}
	if matched >= 0 {
		reads = append(reads, matched)
	}
	return &expr.Expr{Kind: value.Path, Reads: reads, Eval: func(f *expr.Frame) value.Value {
		if matched >= 0 && f.Row[matched].IsNull() {
			return value.Value{}
		}
		items := append(make([]value.Value, 0, 1+2*len(links)), f.Row[first.slot])
		for _, l := range links {
			if !l.Long {
				items = append(items, f.Row[l.slot], f.Row[l.to.slot])
				continue
			}
			trail := match.TrailIn(f, l.slot)
			items = slices.Grow(items, 2*len(trail.Edges))
			for i := range trail.Edges {
				edge, v := trail.At(i)
				items = append(items, edge, v)
			}
		}
		return value.OfItems(value.Path, items)
	}}
}

// listed returns the long edge whose edges or vertices an expression lists, or nil.
func (p *Pattern) listed(n *syntax.Node, clause *syntax.Match) (*link, value.Kind) {
	for _, l := range p.links {
		ofPath := n.Form == syntax.Call && len(n.Args) == 1 && n.Args[0].Form == syntax.Variable && n.Args[0].Name == l.path
		switch {
		case !l.Long || l.clause != clause:
		case n.Form == syntax.Variable && n.Name == l.name, ofPath && n.Name == "relationships":
			return l, value.Edge
		case ofPath && n.Name == "nodes":
			return l, value.Vertex
		}
	}
	return nil, value.Any
}

// pushIntoTrail has all(x IN list WHERE ...) or none(...) tested at each step of a trail, if it can be.
func (p *Pattern) pushIntoTrail(n *syntax.Node, clause *syntax.Match) bool {
	if n.Form != syntax.Loop || n.Name != "all" && n.Name != "none" {
		return false
	}
	l, kind := p.listed(n.Args[0], clause)
	if l == nil {
		return false
	}
	scope, slot := p.c.Local(p.scope, n.Names[0].Text, kind)
	test := p.c.Want(scope, n.Args[1], value.Bool)
	// A shortest path is found last, so its tests can read the rest of the pattern.
	if slices.ContainsFunc(test.Reads, func(read int) bool {
		return slices.Contains(p.slots, read) && (l.shortest == syntax.EveryPath || p.shortestIn(read) != nil)
	}) {
		return false
	}
	l.tests = append(l.tests, match.Test{Kind: kind, Slot: slot, Condition: test, Negated: n.Name == "none"})
	return true
}

func (p *Pattern) shortestIn(slot int) *link {
	if l := p.linkIn(slot); l != nil && l.shortest != syntax.EveryPath {
		return l
	}
	return nil
}

// HasShortest reports whether the pattern has a shortest path, after which no clause may be added.
func (p *Pattern) HasShortest() bool {
	return slices.ContainsFunc(p.links, func(l *link) bool { return l.shortest != syntax.EveryPath })
}

// testReads lists the slots from outside that the tests of a trail read.
func (l *link) testReads() (reads []int) {
	for _, test := range l.tests {
		reads = append(reads, slices.DeleteFunc(slices.Clone(test.Condition.Reads), func(slot int) bool { return slot == test.Slot })...)
	}
	return reads
}
