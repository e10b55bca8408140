package fast

import (
	"go/ast"
	"go/token"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

func (c *compiler) condition(x ast.Expr) test {
	comparison, ok := x.(*ast.BinaryExpr)
	if not, negated := x.(*ast.UnaryExpr); negated && not.Op == token.NOT {
		a := c.direct(c.operand(not.X, nil))
		return func(f pointer) bool { return !*(*bool)(a.at(f)) }
	}
	if !ok {
		return isTrue(c.operand(x, nil))
	}
	a := c.operand(comparison.X, nil)
	if nameOf(comparison.Y) == "nil" {
		// Whatever can be nil is so if its first word is.
		word, equal := c.direct(a.part(reflect.TypeFor[uintptr](), 0)), comparison.Op == token.EQL
		return func(f pointer) bool { return (*(*uintptr)(word.at(f)) == 0) == equal }
	}
	b := c.operand(comparison.Y, a.typ)
	if compare := operatorsOf(a.typ).compare; compare != nil && a.typ.Kind() == b.typ.Kind() {
		if holds := compare(comparison.Op, c.direct(a), c.direct(b)); holds != nil {
			return holds
		}
	}
	decline("%s %s %s", a.typ, comparison.Op, b.typ)
	return nil
}

func isTrue(p place) test {
	a := p.ref
	switch {
	case !p.indirect:
		return func(f pointer) bool { return *(*bool)(a.at(f)) }
	case p.index == noIndex && p.displacement == 0:
		return func(f pointer) bool { return **(**bool)(a.at(f)) }
	}
	return func(f pointer) bool { return *(*bool)(p.follow(f)) }
}

// outOfRange makes one test of i < 0 || i >= len(x). For anything else it returns nil.
func (c *compiler) outOfRange(x ast.Expr) test {
	either, ok := x.(*ast.BinaryExpr)
	if !ok || either.Op != token.LOR {
		return nil
	}
	low, _ := either.X.(*ast.BinaryExpr)
	high, _ := either.Y.(*ast.BinaryExpr)
	if low == nil || high == nil || low.Op != token.LSS || high.Op != token.GEQ || nameOf(low.X) == "" || nameOf(low.X) != nameOf(high.X) {
		return nil
	}
	zero, _ := low.Y.(*ast.BasicLit)
	length, _ := high.Y.(*ast.CallExpr)
	if zero == nil || zero.Value != "0" || length == nil || nameOf(length.Fun) != "len" {
		return nil
	}
	return compare[uint64](token.GEQ, c.direct(c.operand(low.X, nil)), c.direct(c.operand(length, nil)))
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
