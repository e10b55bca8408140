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
	} else if step := c.operation(to[0], right); step != nil {
		c.emit(step)
	} else {
		c.move(to[0], c.operand(right, to[0].typ))
	}
}

// isFunction tells a function from a built-in one and from a type.
func (c *compiler) isFunction(x ast.Expr) bool {
	name := nameOf(x)
	_, local := c.names[name]
	return name == "" || local || c.Symbols[name].Kind() == reflect.Func
}

// operation returns nil if x is only an operand.
func (c *compiler) operation(to place, x ast.Expr) (step Step) {
	switch x := x.(type) {
	case *ast.BinaryExpr:
		step = c.binary(to, x)
	case *ast.UnaryExpr:
		if _, negative := x.X.(*ast.BasicLit); negative {
			return nil
		}
		step = c.unary(to, x)
	case *ast.SliceExpr:
		step = c.slice(to, x)
	case *ast.CallExpr:
		if name := nameOf(x.Fun); name == "len" || name == "cap" {
			return nil
		}
		step = c.builtin(to, x)
	default:
		return nil
	}
	if step == nil {
		decline("this %T for %s", x, to.typ)
	}
	return step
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

func (c *compiler) binary(to place, x *ast.BinaryExpr) Step {
	result := target(to)
	if to.typ.Kind() == reflect.Bool {
		holds := c.condition(x)
		return func(f pointer) { *(*bool)(result.at(f)) = holds(f) }
	}
	a, b := c.operand(x.X, to.typ), c.operand(x.Y, to.typ)
	if x.Op == token.SHL || x.Op == token.SHR {
		if b.typ.Size() != wordSize {
			count := c.scratch(reflect.TypeFor[uint64]())
			c.emit(c.convert(count, b))
			b = count
		}
	} else if b.typ.Kind() != a.typ.Kind() {
		return nil
	}
	if binary := operatorsOf(a.typ).binary; binary != nil && a.typ.Kind() == to.typ.Kind() {
		return binary(x.Op, result, c.direct(a), c.direct(b))
	}
	return nil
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
