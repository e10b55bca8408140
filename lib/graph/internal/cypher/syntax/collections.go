package syntax

// list reads what follows "[": items, a list comprehension or a pattern comprehension.
func (p *parser) list() Node {
	if t := p.peek(0); t.isName() && p.peek(1).is("IN") && !t.is("TRUE") && !t.is("FALSE") && !t.is("NULL") {
		p.markResultBar(t.text)
		n := p.loop("list")
		n.Args[2] = p.after("|")
		p.expect("]")
		return n
	}
	start := p.at
	if p.peek(0).isName() && p.peek(1).is("=") {
		p.at += 2
	}
	comprehension := p.sees("(") && p.seesPattern()
	if p.at = start; !comprehension {
		return Node{Form: List, Args: p.arguments("]")}
	}
	p.markResultBar("")
	m := &Match{Paths: []*Path{p.namedPath()}, Where: p.after("WHERE")}
	p.expect("|")
	m.Result = p.expression()
	p.expect("]")
	return Node{Form: Subquery, Name: "collect", Match: m}
}

// markResultBar keeps the | in [v IN list WHERE v:A | v.name] from being read as that in v:A|B.
// It is the last one within these brackets, if the variable, where there is one, is used after it.
func (p *parser) markResultBar(variable string) {
	bar, used := 0, false
	for i, open := 0, 0; open >= 0 && p.peek(i).kind != endOfQuery; i++ {
		switch t := p.peek(i); {
		case t.is("("), t.is("["), t.is("{"):
			open++
		case t.is(")"), t.is("]"), t.is("}"):
			open--
		case t.is("|") && open == 0:
			bar, used = p.at+i, variable == ""
		case t.isName() && t.text == variable:
			used = true
		}
	}
	p.resultBars[bar] = used
}

// braced reads what follows "EXISTS {", "COUNT {" or "COLLECT {".
func (p *parser) braced(collects bool) *Match {
	p.accept("MATCH")
	m := p.match(false)
	if collects && !p.sees("WITH") && !p.sees("MATCH") {
		if p.expect("RETURN"); !p.sees("DISTINCT") {
			m.Result = p.item(true).Node
		}
	}
	for _, keyword := range [...]string{"RETURN", "WITH", "MATCH", "DISTINCT", "ORDER", "LIMIT"} {
		if p.sees(keyword) {
			Fail(p.pos(), "%s is not supported here: the braces take a pattern, a WHERE and, in COLLECT, the RETURN of one value", keyword)
		}
	}
	p.expect("}")
	return m
}

func (p *parser) mapLiteral() *Node {
	pos, n := p.pos(), Node{Form: Map}
	if p.expect("{"); !p.sees("}") {
		p.commas(func() {
			n.Names = append(n.Names, p.name("a property"))
			p.expect(":")
			n.Args = append(n.Args, p.expression())
		})
	}
	p.expect("}")
	return p.finish(pos, n)
}

// picked reads the entries of a map projection: v {.name, .*, key: value, variable}.
func (p *parser) picked(subject *Node) *Node {
	n, entries := Node{Form: Picked}, Node{Form: Map}
	p.commas(func() {
		if p.accept(".", "*") {
			n.Name = "*"
			return
		}
		pos, isProperty, name := p.pos(), p.accept("."), p.name("a property")
		entry := p.finish(pos, Node{Form: Variable, Name: name.Text})
		if isProperty {
			entry = p.finish(pos, Node{Form: Property, Args: []*Node{subject}, Names: []Name{name}})
		} else if p.accept(":") {
			entry = p.expression()
		}
		entries.Names, entries.Args = append(entries.Names, name), append(entries.Args, entry)
	})
	p.expect("}")
	n.Args = []*Node{subject, p.finish(subject.End, entries)}
	return p.finish(subject.Pos, n)
}
