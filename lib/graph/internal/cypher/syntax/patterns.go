package syntax

import "strconv"

func (p *parser) namedPath() *Path {
	var name Name
	if p.peek(0).isName() && p.peek(1).is("=") {
		name = p.name("a name")
		p.at++
	}
	shortest, pos := EveryPath, p.pos()
	if p.accept("shortestPath", "(") {
		shortest = OneShortest
	} else if p.accept("allShortestPaths", "(") {
		shortest = AllShortest
	}
	path := p.path()
	if path.Name, path.Shortest = name, shortest; shortest != EveryPath {
		p.expect(")")
		if len(path.Edges) != 1 || !path.Edges[0].Long || path.Edges[0].Min > 1 {
			Fail(pos, "a shortest path is two vertices and an edge whose length starts at 0 or 1, as in (a)-[*..5]->(b)")
		}
	}
	return path
}

func (p *parser) path() *Path {
	path := &Path{Vertices: []*Vertex{p.vertex()}}
	for p.sees("-") || p.sees("<", "-") {
		path.Edges = append(path.Edges, p.edge())
		path.Vertices = append(path.Vertices, p.vertex())
	}
	if p.sees("{") || p.sees("+") {
		Fail(p.pos(), "quantified patterns are not supported: give the length in the edge, as in -[*1..3]->")
	}
	return path
}

func (p *parser) optionalName() Name {
	if p.peek(0).isName() {
		return p.name("a name")
	}
	return Name{Pos: p.pos()}
}

func (p *parser) vertex() *Vertex {
	if !p.accept("(") {
		p.expected("a vertex in parentheses, such as (a)")
	}
	v := &Vertex{p.optionalName(), p.labels(), p.properties()}
	p.expect(")")
	return v
}

func (p *parser) labels() (labels [][]Name) {
	for p.accept(":") {
		labels = append(labels, p.alternatives("a label"))
	}
	return labels
}

// alternatives reads A|B, which may also be written A|:B.
func (p *parser) alternatives(what string) []Name {
	names := []Name{p.name(what)}
	for p.accept("|") {
		p.accept(":")
		names = append(names, p.name(what))
	}
	return names
}

func (p *parser) properties() (properties *Node) {
	if p.sees("{") {
		properties = p.mapLiteral()
	}
	if p.sees("WHERE") {
		Fail(p.pos(), "WHERE inside a pattern is not supported: put it after the pattern")
	}
	return properties
}

func (p *parser) edge() *Edge {
	e := &Edge{Name: Name{Pos: p.pos()}, Min: 1, Max: 1}
	if p.accept("<") {
		e.Direction += In
	}
	p.expect("-")
	if p.accept("[") {
		if e.Name = p.optionalName(); p.accept(":") {
			e.Types = p.alternatives("an edge type")
		}
		if e.Long = p.accept("*"); e.Long {
			e.Min, e.Max = p.lengths()
		}
		e.Properties = p.properties()
		p.expect("]")
	}
	if !p.accept("-") {
		p.expected("an edge, such as --> or -[e]->")
	}
	if p.accept(">") {
		e.Direction += Out
	}
	return e
}

func (p *parser) lengths() (least, most int) {
	least, given := p.length(1)
	switch {
	case p.accept(".."):
		most, _ = p.length(Unbounded)
		return least, most
	case given:
		return least, least
	}
	return 1, Unbounded
}

func (p *parser) length(otherwise int) (length int, given bool) {
	t := p.peek(0)
	if t.is("$") || t.is("-") {
		Fail(t.pos, "the length of a path is written in digits")
	}
	if t.kind != number {
		return otherwise, false
	}
	n, err := strconv.ParseInt(t.text, 10, 32)
	if err != nil {
		Fail(t.pos, "the length of a path is a whole number up to %d", Unbounded)
	}
	p.at++
	return int(n), true
}

// seesPattern tells (a)-->(b) from (a) - b, without going back.
func (p *parser) seesPattern() bool {
	i := 1
	if p.peek(i).isName() {
		i++
	}
	for p.peek(i).is(":") || p.peek(i).is("|") || p.peek(i).isName() && (p.peek(i-1).is(":") || p.peek(i-1).is("|")) {
		i++
	}
	for open := 0; open > 0 || p.peek(i).is("{"); i++ {
		switch t := p.peek(i); {
		case t.is("{"):
			open++
		case t.is("}"):
			open--
		case t.kind == endOfQuery:
			return false
		}
	}
	if !p.peek(i).is(")") {
		return false
	}
	if p.peek(i + 1).is("<") {
		i++
	}
	return p.peek(i+1).is("-") && (p.peek(i+2).is("[") || p.peek(i+2).is("-") && (p.peek(i+3).is("(") || p.peek(i+3).is(">")))
}
