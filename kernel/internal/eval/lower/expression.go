package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

// results evaluates an expression that may have any number of values.
func (f *function) results(x ast.Expr) []operand {
	x = ast.Unparen(x)
	if f.early[x] == nil && !f.comesEarly(x) {
		f.callsFirst(x)
	}
	if done := f.early[x]; done != nil {
		return done
	}
	return f.compute(x)
}

func (f *function) value(x ast.Expr) operand { return f.results(x)[0] }

// valueAs evaluates x where a value of type t is wanted.
func (f *function) valueAs(x ast.Expr, t types.Type) operand {
	switch known := f.info.Types[x]; {
	case known.IsNil():
		return f.zero(t)
	case known.Value != nil && is[*types.Basic](t):
		return f.constant(known.Value, t)
	}
	return f.assignable(f.value(x), t)
}

// valuesAs evaluates a list of expressions, or one that has several values.
// Where wanted gives nil, the value keeps its own type.
func (f *function) valuesAs(list []ast.Expr, wanted func(i int) types.Type) (result []operand) {
	f.callsFirst(list...)
	if len(list) == 1 && is[*types.Tuple](f.info.TypeOf(list[0])) {
		for i, x := range f.results(list[0]) {
			if t := wanted(i); t != nil {
				x = f.assignable(x, t)
			}
			result = append(result, x)
		}
		return result
	}
	for i, x := range list {
		if t := wanted(i); t != nil {
			result = append(result, f.valueAs(x, t))
		} else {
			result = append(result, f.value(x))
		}
	}
	return result
}

func (f *function) compute(x ast.Expr) []operand {
	if value := f.info.Types[x].Value; value != nil {
		return []operand{f.constant(value, f.typeOf(x))}
	}
	if x.Pos().IsValid() {
		f.pos = x.Pos()
	}
	_, withOK := f.info.TypeOf(x).(*types.Tuple)
	switch x := x.(type) {
	case *ast.CallExpr:
		return f.call(x)
	case *ast.TypeAssertExpr:
		f.callsFirst(x.X)
		return f.assertion(f.value(x.X), f.typeOf(x.Type), withOK, x.Lparen)
	case *ast.UnaryExpr:
		if x.Op == token.ARROW {
			return f.receive(f.value(x.X), x.OpPos)
		}
	case *ast.IndexExpr:
		if t := f.typeOf(x.X); is[*types.Map](t) {
			m := f.value(x.X)
			return f.lookup(m, f.valueAs(x.Index, t.Underlying().(*types.Map).Key()), withOK, x.Lbrack)
		}
	}
	return []operand{f.single(x)}
}

func (f *function) single(x ast.Expr) operand {
	switch x := x.(type) {
	case *ast.Ident:
		return f.named(x)
	case *ast.FuncLit:
		inner := f.newFunction(f.code.Name, f)
		return f.closure(inner, inner.define(f.info.TypeOf(x).(*types.Signature), x.Body), f.typeOf(x))
	case *ast.CompositeLit:
		return f.literal(x, f.typeOf(x))
	case *ast.SelectorExpr:
		return f.selector(x)
	case *ast.StarExpr:
		return f.dereference(f.value(x.X), x.Star)
	case *ast.UnaryExpr:
		return f.unary(x)
	case *ast.BinaryExpr:
		return f.binary(x)
	case *ast.SliceExpr:
		return f.slice(x)
	case *ast.IndexListExpr:
		return f.value(x.X)
	case *ast.IndexExpr:
		if is[*types.Signature](f.typeOf(x.X)) {
			return f.value(x.X)
		}
		list := f.value(x.X)
		return f.checkedElement(list, f.index(x.Index), f.info.Types[x.Index].Value != nil, x.Lbrack)
	}
	panic(mirror.Unsupported("this expression"))
}

func (f *function) named(name *ast.Ident) operand {
	switch object := f.info.Uses[name].(type) {
	case *types.Var:
		return f.variableOperand(object)
	case *types.Func:
		return f.functionOperand(object, name)
	}
	return f.zero(anyType) // nil, standing alone
}

func (f *function) selector(x *ast.SelectorExpr) operand {
	s := f.info.Selections[x]
	switch {
	case s == nil:
		return f.named(x.Sel)
	case s.Kind() == types.MethodExpr:
		receiver := f.typeOf(x.X)
		method, _, _ := types.LookupFieldOrMethod(receiver, false, s.Obj().Pkg(), x.Sel.Name)
		return f.heldIn(f.method(receiver, method.(*types.Func)), f.typeOf(x))
	case s.Kind() == types.MethodVal:
		function, receiver := f.methodOperand(f.value(x.X), s.Obj().Pkg(), x.Sel.Name, x.Sel.Pos())
		bound := f.inner(f.typeOf(x))
		return f.host(f.typeOf(x), func(a values) reflect.Value {
			call, receiver := forge.Caller(a[0]), a[1]
			return reflect.MakeFunc(bound, func(rest values) values { return call(append(values{receiver}, rest...)) })
		}, function, receiver)
	}
	return f.selectField(f.value(x.X), x)
}

// selectField follows the embedded fields that lead to the one that x selects.
func (f *function) selectField(from operand, x *ast.SelectorExpr) operand {
	for _, i := range f.info.Selections[x].Index() {
		if f.hidden(from.typ, i) {
			return f.fieldNamed(from, x.Sel.Name, f.typeOf(x), x.Sel.Pos())
		}
		from = f.field(from, i, x.Sel.Pos())
	}
	return from
}

// hidden reports whether the i'th field is one that a compiled type keeps to itself.
func (f *function) hidden(holder types.Type, i int) bool {
	holder = pointedTo(holder)
	return f.types.IsCompiled(holder) && !holder.Underlying().(*types.Struct).Field(i).Exported()
}

// field selects from a struct, or through a pointer to one.
func (f *function) field(x operand, i int, pos token.Pos) operand {
	fields := pointedTo(x.typ).Underlying().(*types.Struct)
	return f.fieldNamed(x, mirror.FieldName(fields, i), fields.Field(i).Type(), pos)
}

func (f *function) fieldNamed(x operand, name string, t types.Type, pos token.Pos) operand {
	if is[*types.Pointer](x.typ) {
		x = f.dereference(x, pos)
	}
	return operand{text: f.container(x) + "." + name, typ: t, form: memory}
}

// container names a struct by its pointer if it can, since yaegi
// allocates a whole value for each dereference in a function.
func (f *function) container(x operand) string {
	if x.pointer != "" {
		return x.pointer
	}
	return f.varying(f.usable(x)).text
}

func (f *function) dereference(x operand, pos token.Pos) operand {
	if x = f.simple(x); x.form != fixed {
		f.failIf(pos, machine.NilPointer, "%s == nil", x)
	}
	return pointee(x.text, elementOf(x.typ))
}

func (f *function) address(x operand) operand {
	t := types.NewPointer(x.typ)
	switch {
	case x.array != nil:
		return f.quick(fast.ElementAddress).host(t, func(a values) value { return a[0].Elem().Index(int(a[1].Int())).Addr() }, *x.array, *x.index)
	case x.pointer == "":
		return f.copied(f.operation(t, "&%s", x))
	case f.symbols[x.pointer].IsValid():
		return operand{text: x.pointer, typ: t, form: fixed}
	}
	return operand{text: x.pointer, typ: t, form: slot}
}

// allocate returns a pointer to a new zero value.
func (f *function) allocate(t types.Type) operand {
	return f.copied(f.operation(types.NewPointer(t), "new(%s)", f.typeName(f.inner(t))))
}
