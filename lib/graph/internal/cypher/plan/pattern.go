// Package plan turns the patterns and conditions of MATCH into steps.
//
// It binds one vertex at a time, in the order that it estimates to be cheapest.
// Any part of the pattern that the rest of the query does not look at is
// counted, not listed.
package plan

import (
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// set has a bit for each vertex of a pattern.
type set uint64

const maxVertices = 64

func (s set) has(other set) bool { return s&other == other }

type vertex struct {
	bit        set
	slot       int
	name       string
	partitions []bool      // nil for any
	within     store.Range // from the first of those to the last
	links      []*link
	own        []*condition // those that read nothing else
	passing    float64      // the share that meets them
	seeks      []*seek
	after      set // the vertices whose ids are lower, directly or through others
	differs    set // the vertices that it cannot be
}

type link struct {
	*syntax.Edge
	from, to *vertex
	slot     int
	name     string
	clause   *syntax.Match
	shortest syntax.Shortest
	types    *store.Types
	codes    []uint32
	own      []*condition
	passing  float64
	tests    []match.Test
	path     string // the name of the path that it is the whole of
	rivals   []*link
	edges    float64 // how many there are between the ranges of its ends, going from one to the other
	skew     float64
}

func (l *link) ends() set { return l.from.bit | l.to.bit }

func (l *link) other(v *vertex) *vertex {
	if v == l.from {
		return l.to
	}
	return l.from
}

// Pattern is one or more MATCH clauses that are planned together.
type Pattern struct {
	c          *expr.Compiler
	scope      expr.Scope
	vertices   []*vertex
	links      []*link
	conditions []*condition
	given      set // the vertices of earlier clauses
	requires   match.Chain
	slots      []int // those that the pattern fills
	matched    int   // a slot that is null if an optional pattern did not match; -1 in any other
}

// New starts a pattern that can use the variables of a scope.
func New(c *expr.Compiler, scope expr.Scope, optional bool) *Pattern {
	p := &Pattern{c: c, scope: scope.Inner(), matched: -1}
	if optional {
		p.matched = p.newSlot()
	}
	return p
}

// Scope has the variables of the pattern, and those from before it.
func (p *Pattern) Scope() expr.Scope { return p.scope }

func (p *Pattern) newSlot() int {
	p.slots = append(p.slots, p.c.NewSlot())
	return p.slots[len(p.slots)-1]
}

// Hidden starts the names that are given to the parts of a pattern which have none.
const Hidden = "\x00"

func (p *Pattern) declare(name string, e *expr.Expr) string {
	if name == "" {
		name = Hidden + strconv.Itoa(e.Reads[0])
	}
	p.scope.Variables[name] = e
	return name
}

// Add takes in a clause. No edge is used twice within one.
func (p *Pattern) Add(m *syntax.Match) {
	var conditions []*syntax.Node
	for _, path := range m.Paths {
		var links []*link
		first, name := p.addVertex(path.Vertices[0])
		conditions = append(conditions, propertyTests(name, path.Vertices[0].Properties, false)...)
		for i, from := 0, first; i < len(path.Edges); i++ {
			to, name := p.addVertex(path.Vertices[i+1])
			l := &link{Edge: path.Edges[i], from: from, to: to, clause: m, shortest: path.Shortest}
			conditions = slices.Concat(conditions, propertyTests(p.addLink(l), l.Properties, l.Long), propertyTests(name, path.Vertices[i+1].Properties, false))
			links, from = append(links, l), to
		}
		p.addPath(path.Name, first, links)
		conditions = append(conditions, path.Conditions...)
	}
	for _, n := range append(conditions, m.Where.Conjuncts()...) {
		p.addCondition(n, m)
	}
}

// known returns the variable that a name stands for already, or nil.
func (p *Pattern) known(name syntax.Name, kind value.Kind) *expr.Expr {
	e := p.scope.Variables[name.Text]
	if e == nil {
		p.scope.RefuseHidden(name) // as a new variable it would match anything
		return nil
	}
	if e.Kind != kind && e.Kind != value.Any {
		syntax.Fail(name.Pos, "%s is %s, not %s", name.Text, e.Kind, kind)
	}
	if !slices.Contains(p.slots, e.Slot) {
		p.requires = append(p.requires, match.Require{Slot: p.c.Read(e).Slot, Kind: kind, Name: name})
	}
	return e
}

func (p *Pattern) vertexIn(slot int) *vertex {
	if i := slices.IndexFunc(p.vertices, func(v *vertex) bool { return v.slot == slot }); i >= 0 {
		return p.vertices[i]
	}
	return nil
}

func (p *Pattern) addVertex(n *syntax.Vertex) (v *vertex, variable string) {
	known := p.known(n.Name, value.Vertex)
	if known != nil {
		v = p.vertexIn(known.Slot)
	}
	if v == nil {
		if len(p.vertices) == maxVertices {
			syntax.Fail(n.Name.Pos, "a pattern has at most %d vertices: go on after a WITH", maxVertices)
		}
		v = &vertex{bit: 1 << len(p.vertices), name: n.Name.Text}
		if p.vertices = append(p.vertices, v); known != nil {
			v.slot, p.given = known.Slot, p.given|v.bit
		} else {
			v.slot = p.newSlot()
		}
		if v.name == "" {
			v.name = "_" + strconv.Itoa(len(p.vertices))
		}
	}
	v.partitions = p.c.Partitions(n.Labels, v.partitions)
	if known != nil && p.matched >= 0 && known.Kind == value.Any {
		return v, n.Name.Text // it stays whatever it is in the rows that do not match
	}
	return v, p.declare(n.Name.Text, expr.InSlot(v.slot, value.Vertex, value.Any))
}

func (p *Pattern) addLink(l *link) (variable string) {
	l.slot, l.name = p.newSlot(), l.Name.Text
	l.types, l.codes = p.c.TypeCodes(l.Types)
	if l.Direction != syntax.Both && !p.c.Graph.CSR.Directed() {
		p.c.Note("the graph is undirected, so an arrow matches each edge both ways")
	}
	if l.shortest != syntax.EveryPath && l.from == l.to && l.Min > 0 {
		syntax.Fail(l.Name.Pos, "a shortest path joins two different vertices: for the shortest ring, match the rings and ORDER BY their length")
	}
	p.links, l.from.links = append(p.links, l), append(l.from.links, l)
	if l.to != l.from {
		l.to.links = append(l.to.links, l)
	}
	if l.Long {
		if p.scope.Variables[l.name] != nil {
			syntax.Fail(l.Name.Pos, "%s is defined already, and an edge with a length needs a new name", phrase.Quote(l.name))
		}
		l.name = p.declare(l.name, edgesOfTrail(l.slot))
		return l.name
	}
	edge, known := expr.InSlot(l.slot, value.Edge, value.Any), p.known(l.Name, value.Edge)
	if known == nil {
		return p.declare(l.name, edge)
	}
	if slices.ContainsFunc(p.links, func(other *link) bool { return other.slot == known.Slot && other.clause == l.clause }) {
		syntax.Fail(l.Name.Pos, "the edge %s is used twice in one MATCH", phrase.Quote(l.name))
	}
	p.repeatEdge(l, known.Slot)
	return p.declare("", edge)
}

func (p *Pattern) addPath(name syntax.Name, first *vertex, links []*link) {
	if name.Text == "" {
		return
	}
	if p.scope.Variables[name.Text] != nil {
		syntax.Fail(name.Pos, "%s is defined already, and a path needs a new name", phrase.Quote(name.Text))
	}
	if len(links) == 1 {
		links[0].path = name.Text
	}
	p.declare(name.Text, pathOf(first, links, p.matched))
}

// propertyTests spells out the {name: value} of a vertex or an edge as conditions.
func propertyTests(variable string, properties *syntax.Node, long bool) (tests []*syntax.Node) {
	if properties == nil {
		return nil
	}
	for i, wanted := range properties.Args {
		node := func(form syntax.Form, name string, args ...*syntax.Node) *syntax.Node {
			return &syntax.Node{Form: form, Name: name, Args: args, Names: properties.Names[i : i+1], Pos: properties.Names[i].Pos, End: wanted.End}
		}
		equals := func(variable string) *syntax.Node {
			return node(syntax.Binary, "=", node(syntax.Property, "", node(syntax.Variable, variable)), wanted)
		}
		test := equals(variable)
		if long {
			test = node(syntax.Loop, "all", node(syntax.Variable, variable), equals(Hidden), nil)
			test.Names = []syntax.Name{{Text: Hidden}}
		}
		tests = append(tests, test)
	}
	return tests
}

// AlwaysBinds reports whether a variable is a vertex, an edge or a path of the pattern, and never null.
func (p *Pattern) AlwaysBinds(e *expr.Expr) bool {
	return p.matched < 0 && slices.Contains(p.slots, e.Reads[len(e.Reads)-1])
}
