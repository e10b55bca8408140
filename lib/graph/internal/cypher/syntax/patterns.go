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

const onlyEdgesRepeat = "only an edge can be repeated, as in -[*1..3]-> or -->{1,3}"

func (p *parser) path() *Path {
	path := &Path{}
	for p.vertex(path); p.sees("-") || p.sees("<", "-"); p.vertex(path) {
		p.edge(path)
	}
	if p.sees("{") || p.sees("+") {
		Fail(p.pos(), onlyEdgesRepeat)
	}
	return path
}

func (p *parser) optionalName() Name {
	if p.peek(0).isName() && !p.sees("WHERE") {
		return p.name("a name")
	}
	return Name{Pos: p.pos()}
}

func (p *parser) vertex(path *Path) {
	if p.sees("(", "(") {
		Fail(p.pos(), "a pattern in parentheses is not supported: "+onlyEdgesRepeat)
	}
	if !p.accept("(") {
		p.expected("a vertex in parentheses, such as (a)")
	}
	path.Vertices = append(path.Vertices, &Vertex{p.optionalName(), p.labels(), p.properties()})
	path.Conditions = append(path.Conditions, p.after("WHERE").Conjuncts()...)
	p.expect(")")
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
	for !p.resultBars[p.at] && p.accept("|") {
		p.accept(":")
		names = append(names, p.name(what))
	}
	return names
}

func (p *parser) properties() (properties *Node) {
	if p.sees("{") {
		properties = p.mapLiteral()
	}
	return properties
}

func (p *parser) edge(path *Path) {
	var where *Node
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
		e.Properties, where = p.properties(), p.after("WHERE")
		p.expect("]")
	}
	if !p.accept("-") {
		p.expected("an edge, such as --> or -[e]->")
	}
	if p.accept(">") {
		e.Direction += Out
	}
	if !e.Long {
		p.quantifier(e)
	}
	if e.Long && where != nil {
		Fail(where.Pos, "an edge with a length takes no WHERE: name it es, and after the pattern write WHERE all(e IN es WHERE ...)")
	}
	path.Edges, path.Conditions = append(path.Edges, e), append(path.Conditions, where.Conjuncts()...)
}

// quantifier reads the length that may follow an edge: {2}, {1,3}, {,3}, {2,}, + or *.
func (p *parser) quantifier(e *Edge) {
	switch {
	case p.accept("+"):
		e.Long, e.Max = true, Unbounded
	case p.accept("*"):
		e.Long, e.Min, e.Max = true, 0, Unbounded
	case p.accept("{"):
		least, given := p.length(0)
		if e.Long, e.Min, e.Max = true, least, least; p.accept(",") {
			e.Max, _ = p.length(Unbounded)
		} else if !given {
			p.expected("a length, such as {1,3}")
		}
		p.expect("}")
	}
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
