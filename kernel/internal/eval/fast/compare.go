package fast

import (
	"go/ast"
	"go/token"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// branch ends the current instruction with a jump to yes or no.
func (c *compiler) branch(condition ast.Expr, yes, no *instruction) {
	var test instruction
	switch x := condition.(type) {
	case *ast.UnaryExpr:
		if x.Op != token.NOT {
			decline("the condition %s", x.Op)
		}
		c.branch(x.X, no, yes)
		return
	case *ast.BinaryExpr:
		var holds bool
		if i, length, ok := outOfRange(x); ok {
			test, holds = instruction{kind: ifBelow, a: c.direct(c.operand(i, nil)), b: c.direct(c.operand(length, nil))}, false
		} else if x.Op == token.LOR {
			second := c.label()
			c.branch(x.X, yes, second)
			c.current = second
			c.branch(x.Y, yes, no)
			return
		} else {
			test, holds = c.comparison(x)
		}
		if !holds {
			yes, no = no, yes
		}
	default:
		if p := c.operand(x, nil); p.indirect && p.index == zeroWord && p.displacement == 0 {
			test = instruction{kind: ifFlag, a: p.ref}
		} else {
			test = instruction{kind: ifTrue, a: c.direct(p)}
		}
	}
	test.taken, test.next = yes, no
	*c.current = test
}

// outOfRange recognizes i < 0 || i >= len(x), which takes only one test.
func outOfRange(x *ast.BinaryExpr) (i, length ast.Expr, ok bool) {
	low, _ := x.X.(*ast.BinaryExpr)
	high, _ := x.Y.(*ast.BinaryExpr)
	if x.Op != token.LOR || low == nil || high == nil || low.Op != token.LSS || high.Op != token.GEQ || nameOf(low.X) == "" || nameOf(low.X) != nameOf(high.X) {
		return nil, nil, false
	}
	zero, _ := low.Y.(*ast.BasicLit)
	call, _ := high.Y.(*ast.CallExpr)
	return low.X, call, zero != nil && zero.Value == "0" && call != nil && nameOf(call.Fun) == "len"
}

// comparison returns a test, and whether x holds when the test does or when it does not.
func (c *compiler) comparison(x *ast.BinaryExpr) (test instruction, holds bool) {
	a := c.operand(x.X, nil)
	if nameOf(x.Y) == "nil" { // whatever can be nil is so if its first word is
		return instruction{kind: ifEqual, a: c.direct(a.part(intType, 0)), b: zeroWord}, x.Op == token.EQL
	}
	b, compare := c.operand(x.Y, a.typ), operatorsOf(a.typ).compare
	if compare == nil || a.typ.Kind() != b.typ.Kind() {
		decline("%s %s %s", a.typ, x.Op, b.typ)
	}
	left, right := c.direct(a), c.direct(b)
	if kind := a.typ.Kind(); kind == reflect.Int || kind == reflect.Int64 {
		switch x.Op {
		case token.EQL, token.NEQ:
			return instruction{kind: ifEqual, a: left, b: right}, x.Op == token.EQL
		case token.LSS, token.GEQ:
			return instruction{kind: ifLess, a: left, b: right}, x.Op == token.LSS
		case token.GTR, token.LEQ:
			return instruction{kind: ifLess, a: right, b: left}, x.Op == token.GTR
		}
	}
	if a.typ.Kind() == reflect.Float64 && (x.Op == token.LSS || x.Op == token.GTR) {
		if x.Op == token.GTR {
			left, right = right, left
		}
		return instruction{kind: ifLessFloat, a: left, b: right}, true
	}
	if test.kind, test.test = callTest, compare(x.Op, left, right); test.test == nil {
		decline("the condition %s", x.Op)
	}
	return test, true
}

// truth assigns the value of a condition.
func (c *compiler) truth(to place, condition ast.Expr) {
	yes, no, end := c.label(), c.label(), c.label()
	c.branch(condition, yes, no)
	c.current = yes
	c.move(to, c.named("true"))
	c.leave(end, no)
	c.move(to, c.named("false"))
	c.leave(end, end)
}

func compare[T ordered](op token.Token, a, b ref) test {
	switch op {
	case token.EQL:
		return func(f pointer) bool { return *(*T)(a.at(f)) == *(*T)(b.at(f)) }
	case token.NEQ:
		return func(f pointer) bool { return *(*T)(a.at(f)) != *(*T)(b.at(f)) }
	case token.LSS:
		return func(f pointer) bool { return *(*T)(a.at(f)) < *(*T)(b.at(f)) }
	case token.LEQ:
		return func(f pointer) bool { return *(*T)(a.at(f)) <= *(*T)(b.at(f)) }
	case token.GTR:
		return compare[T](token.LSS, b, a)
	case token.GEQ:
		return compare[T](token.LEQ, b, a)
	}
	return nil
}

// Equal is the shortcut for ==, or else !=, on values that have no order.
func Equal(equal bool) Shortcut {
	return func(o *Operation) Step {
		a, b, to, raw := o.args[0], o.args[1], target(o.results[0]), forge.RawOf(o.args[0].typ)
		switch {
		case a.typ == reflect.TypeFor[any]():
			return func(f pointer) { *(*bool)(to.at(f)) = (*(*any)(a.find(f)) == *(*any)(b.find(f))) == equal }
		case a.typ.Kind() == reflect.Interface:
			return nil
		case raw.Direct():
			return func(f pointer) {
				*(*bool)(to.at(f)) = (raw.Any(*(*pointer)(a.find(f))) == raw.Any(*(*pointer)(b.find(f)))) == equal
			}
		}
		return func(f pointer) { *(*bool)(to.at(f)) = (raw.Any(a.find(f)) == raw.Any(b.find(f))) == equal }
	}
}
