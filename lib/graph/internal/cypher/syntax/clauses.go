package syntax

import "strings"

func (p *parser) query() *Query {
	q := &Query{Explain: p.accept("EXPLAIN"), Clauses: p.clauses()}
	for pos := p.pos(); p.accept("UNION"); pos = p.pos() {
		all := p.accept("ALL")
		if q.Union != nil && all != q.KeepsRepeats {
			Fail(pos, "a query has either UNION or UNION ALL, not both")
		}
		q.Union, q.KeepsRepeats = append(q.Union, p.clauses()), all
	}
	if p.accept(";"); p.peek(0).kind != endOfQuery {
		p.refuseClause()
		p.expected("the end of the query", "ORDER", "SKIP", "LIMIT")
	}
	return q
}

// clauses reads up to and including RETURN.
func (p *parser) clauses() (all []Clause) {
	for {
		if p.clauseCount++; p.clauseCount > maxDepth {
			Fail(p.pos(), "a query has at most %d clauses", maxDepth)
		}
		clause := p.clause()
		all = append(all, clause)
		if last, ok := clause.(*Projection); ok && last.Return {
			return all
		}
	}
}

func (p *parser) clause() Clause {
	switch {
	case p.accept("MATCH"):
		return p.match(false)
	case p.accept("OPTIONAL"):
		p.expect("MATCH")
		return p.match(true)
	case p.accept("UNWIND"):
		list := p.expression()
		p.expect("AS")
		return &Unwind{list, p.name("a name")}
	case p.sees("WITH"), p.sees("RETURN"):
		return p.projection()
	}
	p.refuseClause()
	p.expected("MATCH, OPTIONAL MATCH, UNWIND, WITH or RETURN", "MATCH", "OPTIONAL", "UNWIND", "WITH", "RETURN", "WHERE")
	return nil
}

// refuseClause explains the clauses of Cypher that are left out.
func (p *parser) refuseClause() {
	if t := p.peek(0); t.kind == word {
		switch keyword := strings.ToUpper(t.text); keyword {
		case "CREATE", "MERGE", "SET", "DELETE", "DETACH", "REMOVE", "FOREACH", "DROP", "INSERT":
			Fail(t.pos, "%s is not supported: a query only reads the graph", keyword)
		case "UNION":
			Fail(t.pos, "UNION goes between two queries that each end in RETURN")
		case "CALL":
			Fail(t.pos, "CALL is not supported: the graph's summary lists its labels, types and properties, algorithms are its methods, and a subquery is EXISTS, COUNT or COLLECT { pattern }")
		case "LOAD", "USE", "USING", "SHOW", "PROFILE":
			Fail(t.pos, "%s is not supported", keyword)
		case "GROUP":
			Fail(t.pos, "Cypher has no GROUP BY: the columns that are not aggregates make the groups")
		}
	}
}

func (p *parser) match(optional bool) *Match {
	m := &Match{Optional: optional}
	p.commas(func() { m.Paths = append(m.Paths, p.namedPath()) })
	m.Where = p.after("WHERE")
	return m
}

// after reads the expression after a keyword, or returns nil if that is not next.
func (p *parser) after(keyword string) *Node {
	if p.accept(keyword) {
		return p.expression()
	}
	return nil
}

func (p *parser) projection() *Projection {
	c := &Projection{Return: p.sees("RETURN"), Pos: p.pos()}
	p.at++
	c.Distinct, c.Star = p.accept("DISTINCT"), p.accept("*")
	if !c.Star || p.accept(",") {
		p.commas(func() { c.Items = append(c.Items, p.item(c.Return)) })
	}
	if p.accept("ORDER") {
		p.expect("BY")
		p.commas(func() {
			key := Sort{p.expression(), p.accept("DESC") || p.accept("DESCENDING")}
			_ = key.Descending || p.accept("ASC") || p.accept("ASCENDING")
			c.Order = append(c.Order, key)
		})
	}
	if c.Skip, c.Limit = p.after("SKIP"), p.after("LIMIT"); !c.Return {
		c.Where = p.after("WHERE")
	}
	return c
}

func (p *parser) item(returned bool) Item {
	start := p.pos()
	n := p.expression()
	switch {
	case p.accept("AS"):
		return Item{n, p.name("a name")}
	case n.Form == Variable:
		return Item{n, Name{n.Name, start}}
	case !returned:
		Fail(start, "an expression in WITH needs a name: add AS and one")
	}
	return Item{n, Name{p.source[start:p.peek(-1).end], start}}
}
