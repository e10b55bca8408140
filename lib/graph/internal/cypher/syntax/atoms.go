package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// reserved are the keywords that, read as variables, would hide a missing expression.
var reserved = strings.Fields("MATCH OPTIONAL WHERE WITH RETURN UNWIND AS AND OR XOR NOT IN WHEN THEN ELSE DISTINCT")

func (p *parser) atom() *Node {
	t := p.peek(0)
	switch {
	case t.kind == number:
		return p.number(t.pos, "")
	case t.kind == text:
		p.at++
		return p.finish(t.pos, Node{Value: t.text})
	case p.accept("TRUE"), p.accept("FALSE"):
		return p.finish(t.pos, Node{Value: t.is("TRUE")})
	case p.accept("NULL"):
		return p.finish(t.pos, Node{})
	case p.accept("$"):
		if p.peek(0).kind != number && !p.peek(0).isName() {
			p.expected("the name of a parameter")
		}
		p.at++
		return p.finish(t.pos, Node{Form: Parameter, Name: p.peek(-1).text})
	case p.sees("(") && p.seesPattern():
		return p.subquery(t.pos, "pattern", &Match{Paths: []*Path{p.path()}})
	case p.accept("("):
		n := p.expression()
		p.expect(")")
		return n
	case p.accept("["):
		return p.finish(t.pos, p.list())
	case p.sees("{"):
		return p.mapLiteral()
	case p.accept("CASE"):
		return p.finish(t.pos, p.choice())
	case p.accept("EXISTS", "{"), p.accept("COUNT", "{"), p.accept("COLLECT", "{"):
		return p.subquery(t.pos, strings.ToLower(t.text), p.braced(t.is("COLLECT")))
	case !t.isName() || slices.ContainsFunc(reserved, t.is):
		p.expected("an expression")
	case p.peek(1).is("("), p.peek(1).is(".") && p.peek(3).is("("):
		return p.finish(t.pos, p.call())
	}
	p.at++
	variable := p.finish(t.pos, Node{Form: Variable, Name: t.text})
	if p.accept("{") {
		return p.picked(variable)
	}
	return variable
}

func (p *parser) subquery(pos int, name string, m *Match) *Node {
	return p.finish(pos, Node{Form: Subquery, Name: name, Match: m})
}

func (p *parser) number(pos int, sign string) *Node {
	digits := strings.ToLower(p.peek(0).text)
	p.at++
	var value any
	var err error
	switch {
	case strings.ContainsAny(digits, "xo"):
		value, err = strconv.ParseInt(sign+digits, 0, 64)
	case strings.ContainsAny(digits, ".e"):
		value, err = strconv.ParseFloat(sign+digits, 64)
	case len(digits) > 1 && digits[0] == '0':
		Fail(pos, "an integer cannot start with 0: for text, write '%s'", digits)
	default:
		value, err = strconv.ParseInt(sign+digits, 10, 64)
	}
	if err != nil {
		Fail(pos, "this number is too large")
	}
	return p.finish(pos, Node{Value: value})
}

// arguments reads expressions up to a closing bracket.
func (p *parser) arguments(closing string) (args []*Node) {
	if !p.sees(closing) {
		p.commas(func() { args = append(args, p.expression()) })
	}
	p.expect(closing)
	return args
}

func (p *parser) loop(name string) Node {
	variable := p.name("a name")
	p.expect("IN")
	return Node{Form: Loop, Name: name, Names: []Name{variable}, Args: []*Node{p.expression(), p.after("WHERE"), nil}}
}

func (p *parser) choice() Node {
	n := Node{Form: Case, Args: make([]*Node, 2)}
	if !p.sees("WHEN") {
		n.Args[0] = p.expression()
	}
	for more := true; more; more = p.sees("WHEN") {
		p.expect("WHEN")
		n.Args = append(n.Args, p.expression())
		p.expect("THEN")
		n.Args = append(n.Args, p.expression())
	}
	n.Args[1] = p.after("ELSE")
	p.expect("END")
	return n
}

func (p *parser) call() (n Node) {
	pos, name := p.pos(), strings.ToLower(p.name("a function").Text)
	if p.accept(".") {
		name += "." + strings.ToLower(p.name("a function").Text)
	}
	p.expect("(")
	switch name {
	case "shortestpath", "allshortestpaths":
		Fail(pos, "a shortest path goes in MATCH, as in MATCH p = shortestPath((a)-[*]->(b))")
	case "all", "any", "none", "single":
		if n = p.loop(name); n.Args[1] == nil {
			p.expected("WHERE")
		}
	case "reduce":
		total := p.name("a name")
		p.expect("=")
		first := p.expression()
		p.expect(",")
		each := p.name("a name")
		p.expect("IN")
		list := p.expression()
		p.expect("|")
		n = Node{Form: Reduce, Names: []Name{total, each}, Args: []*Node{first, list, p.expression()}}
	default:
		if name == "count" && p.accept("*", ")") {
			return Node{Form: Call, Name: name}
		}
		if name == "count" && p.sees(")") {
			p.expected("* or an expression")
		}
		return Node{Form: Call, Name: name, Distinct: p.accept("DISTINCT"), Args: p.arguments(")")}
	}
	p.expect(")")
	return n
}
