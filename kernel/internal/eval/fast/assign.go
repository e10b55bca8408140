package fast

import (
	"go/ast"
	"go/token"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

func (c *compiler) assignment(left []ast.Expr, right ast.Expr) {
	right = ast.Unparen(right)
	if m, key, ok := c.mapEntry(left[0]); ok {
		c.emit(update(m, key, c.operand(right, nil)))
		return
	}
	var to []place
	for _, x := range left {
		to = append(to, c.operand(x, nil))
	}
	if call, ok := right.(*ast.CallExpr); ok && c.isFunction(call.Fun) {
		c.call(call, to)
		return
	}
	if len(to) > 1 {
		decline("an assignment of several values")
	}
	if nameOf(right) == "f" {
		c.function.guarded = true // for defer or recover
	}
	if m, key, ok := c.mapEntry(right); ok {
		c.emit(lookup(m, key, to))
	} else {
		c.evaluate(to[0], right)
	}
}

// isFunction tells a function from a built-in one and from a type.
func (c *compiler) isFunction(x ast.Expr) bool {
	name := nameOf(x)
	_, local := c.names[name]
	return name == "" || local || c.Symbols[name].Kind() == reflect.Func
}

// evaluate assigns an operand, or the result of one operation.
func (c *compiler) evaluate(to place, x ast.Expr) {
	i := instruction{kind: callStep}
	switch x := x.(type) {
	case *ast.BinaryExpr:
		if to.typ.Kind() == reflect.Bool {
			c.truth(to, x)
			return
		}
		i = c.binary(to, x)
	case *ast.UnaryExpr:
		if _, negative := x.X.(*ast.BasicLit); negative {
			c.move(to, c.operand(x, to.typ))
			return
		}
		i.step = c.unary(to, x)
	case *ast.SliceExpr:
		i.step = c.slice(to, x)
	case *ast.CallExpr:
		if name := nameOf(x.Fun); name == "len" || name == "cap" {
			c.move(to, c.operand(x, nil))
			return
		}
		i.step = c.builtin(to, x)
	default:
		c.move(to, c.operand(x, to.typ))
		return
	}
	if i.kind == callStep && i.step == nil {
		decline("this %T for %s", x, to.typ)
	}
	c.add(i)
}

// target is where an operation puts its result.
func target(to place) ref {
	if to.indirect {
		decline("an operation whose result goes through a pointer")
	}
	return to.ref
}

func (c *compiler) unary(to place, x *ast.UnaryExpr) Step {
	a, result := c.operand(x.X, nil), target(to)
	switch x.Op {
	case token.AND:
		if a.inFrame() {
			decline("the address of a local, whose frame will be used again")
		}
		return addressOf(result, a)
	case token.NOT:
		from := c.direct(a)
		return func(f pointer) { *(*bool)(result.at(f)) = !*(*bool)(from.at(f)) }
	}
	if unary := operatorsOf(a.typ).unary; unary != nil {
		return unary(x.Op, result, c.direct(a))
	}
	return nil
}

var (
	ofInts   = map[token.Token]kind{token.ADD: addInts, token.SUB: subtractInts, token.MUL: multiplyInts}
	ofFloats = map[token.Token]kind{token.ADD: addFloats, token.SUB: subtractFloats, token.MUL: multiplyFloats}
	kinds    = map[reflect.Kind]map[token.Token]kind{reflect.Int: ofInts, reflect.Int64: ofInts, reflect.Uint64: ofInts, reflect.Float64: ofFloats}
)

func (c *compiler) binary(to place, x *ast.BinaryExpr) instruction {
	a, b, binary := c.operand(x.X, to.typ), c.operand(x.Y, to.typ), operatorsOf(to.typ).binary
	shifts := x.Op == token.SHL || x.Op == token.SHR
	if binary == nil || a.typ.Kind() != to.typ.Kind() || b.typ.Kind() != to.typ.Kind() && !shifts {
		decline("%s %s %s", a.typ, x.Op, b.typ)
	}
	if shifts && b.typ.Size() != wordSize {
		count := c.scratch(reflect.TypeFor[uint64]())
		c.emit(c.convert(count, b))
		b = count
	}
	i := instruction{kind: kinds[to.typ.Kind()][x.Op], to: target(to), a: c.direct(a), b: c.direct(b)}
	if i.kind == jump {
		i.kind, i.step = callStep, binary(x.Op, i.to, i.a, i.b)
	}
	return i
}

// builtin takes the type in new(T), make(T, n) and T(x) from the destination.
func (c *compiler) builtin(to place, x *ast.CallExpr) Step {
	result := target(to)
	switch name := nameOf(x.Fun); {
	case name == "new":
		raw := forge.RawOf(to.typ.Elem())
		return func(f pointer) { *(*pointer)(result.at(f)) = raw.New() }
	case name == "make" && len(x.Args) == 2 && to.typ.Kind() == reflect.Slice:
		if n := c.operand(x.Args[1], intType); n.constant {
			raw, n := forge.RawOf(to.typ.Elem()), *(*int)(n.at(nil))
			return func(f pointer) { *(*forge.Slice)(result.at(f)) = forge.Slice{Data: raw.NewArray(n), Len: n, Cap: n} }
		}
	case name == "append" && len(x.Args) == 2 && !x.Ellipsis.IsValid():
		return Append(&Operation{compiler: c, args: []place{c.operand(x.Args[0], nil), c.operand(x.Args[1], nil)}, results: []place{to}})
	case len(x.Args) == 1 && (name == to.typ.Name() || c.Symbols[name].IsValid()):
		return c.convert(to, c.operand(x.Args[0], nil))
	}
	return nil
}

func (c *compiler) convert(to, from place) Step {
	if convert := operatorsOf(from.typ).convert; convert != nil {
		return convert(to.typ.Kind(), target(to), c.direct(from))
	}
	return nil
}
