package syntax

import "strings"

// finish gives a node its extent, from pos to the last token read.
func (p *parser) finish(pos int, n Node) *Node {
	n.Pos, n.End = pos, p.peek(-1).end
	for _, arg := range n.Args {
		if arg != nil {
			n.depth = max(n.depth, arg.depth+1)
		}
	}
	p.checkDepth(pos, n.depth)
	return &n
}

func (p *parser) checkDepth(pos, depth int) {
	if depth > maxDepth {
		Fail(pos, "this expression is more than %d levels deep", maxDepth)
	}
}

func (p *parser) nested(read func() *Node) *Node {
	p.depth++
	p.checkDepth(p.pos(), p.depth)
	n := read()
	p.depth--
	return n
}

func (p *parser) operation(pos int, name string, args ...*Node) *Node {
	form := Binary
	if len(args) == 1 {
		form = Unary
	}
	return p.finish(pos, Node{Form: form, Name: name, Args: args})
}

// operator reads one of some operators, or returns "".
func (p *parser) operator(names ...string) string {
	for _, name := range names {
		if first, _, _ := strings.Cut(name, " "); p.sees(first) && p.accept(strings.Fields(name)...) {
			return name
		}
	}
	return ""
}

// chain reads operands with operators between, and groups them from the left.
func (p *parser) chain(operand func() *Node, names ...string) *Node {
	pos, left := p.pos(), operand()
	for name := p.operator(names...); name != ""; name = p.operator(names...) {
		left = p.operation(pos, name, left, operand())
	}
	return left
}

func (p *parser) expression() *Node  { return p.nested(p.disjunction) }
func (p *parser) disjunction() *Node { return p.chain(p.exclusion, "OR") }
func (p *parser) exclusion() *Node   { return p.chain(p.conjunction, "XOR") }
func (p *parser) conjunction() *Node { return p.chain(p.negation, "AND") }
func (p *parser) sum() *Node         { return p.chain(p.product, "+", "-") }
func (p *parser) product() *Node     { return p.chain(p.power, "*", "/", "%") }
func (p *parser) power() *Node       { return p.chain(p.signed, "^") }

func (p *parser) negation() *Node {
	if pos := p.pos(); p.accept("NOT") {
		return p.operation(pos, "NOT", p.nested(p.negation))
	}
	return p.comparison()
}

// comparison reads a < b < c as a < b AND b < c.
func (p *parser) comparison() *Node {
	start := p.pos()
	pos, left := start, p.predicate()
	var all *Node
	for {
		if p.sees("=", "=") {
			Fail(p.pos(), "equality is written with one =")
		}
		name := strings.Replace(p.operator("=", "<>", "!=", "<", "<=", ">", ">="), "!=", "<>", 1)
		if name == "" && all == nil {
			return left
		} else if name == "" {
			return all
		}
		if all != nil && left.depth > maxShared {
			Fail(pos, "this is too complex for the middle of a chain of comparisons: use AND")
		}
		next, right := p.pos(), p.predicate()
		if link := p.operation(pos, name, left, right); all == nil {
			all = link
		} else {
			all = p.operation(start, "AND", all, link)
		}
		pos, left = next, right
	}
}

// maxShared bounds an operand that two comparisons share, since nesting those doubles the work at each level.
const maxShared = 12

func (p *parser) predicate() *Node {
	pos, left := p.pos(), p.sum()
	for {
		if name := p.operator("IS NULL", "IS NOT NULL"); name != "" {
			left = p.operation(pos, name, left)
		} else if name := p.operator("IN", "STARTS WITH", "ENDS WITH", "CONTAINS", "=~"); name != "" {
			left = p.operation(pos, name, left, p.sum())
		} else if p.sees("NOT", "IN") {
			Fail(p.pos(), "NOT goes first, as in NOT x IN list")
		} else {
			return left
		}
	}
}

func (p *parser) signed() *Node {
	pos := p.pos()
	if p.sees("-") && p.peek(1).kind == number {
		p.at++
		return p.number(pos, "-")
	}
	if name := p.operator("-", "+"); name != "" {
		return p.operation(pos, name, p.nested(p.signed))
	}
	return p.postfix()
}

func (p *parser) postfix() *Node {
	pos, n := p.pos(), p.atom()
	for {
		switch {
		case p.accept("."):
			n = p.finish(pos, Node{Form: Property, Args: []*Node{n}, Names: []Name{p.name("a property")}})
		case p.accept("["):
			n = p.finish(pos, p.subscript(n))
		case p.sees(":"):
			n = p.finish(pos, Node{Form: HasLabel, Args: []*Node{n}, Labels: p.labels()})
		default:
			return n
		}
	}
}

func (p *parser) subscript(list *Node) Node {
	var from, to *Node
	if !p.sees("..") {
		if from = p.expression(); p.accept("]") {
			return Node{Form: Index, Args: []*Node{list, from}}
		}
	}
	if !p.accept("..") {
		p.expected(`"]"`)
	}
	if !p.sees("]") {
		to = p.expression()
	}
	p.expect("]")
	return Node{Form: Slice, Args: []*Node{list, from, to}}
}
