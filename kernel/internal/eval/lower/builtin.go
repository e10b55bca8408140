package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/generic"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

func (f *function) builtinName(x *ast.CallExpr) string {
	name, _ := ast.Unparen(x.Fun).(*ast.Ident)
	if builtin, ok := f.info.Uses[name].(*types.Builtin); ok {
		return builtin.Name()
	}
	return ""
}

// inlineBuiltin handles the built-in functions that cannot be deferred.
func (f *function) inlineBuiltin(x *ast.CallExpr) (operand, bool) {
	name := f.builtinName(x)
	if name == "" {
		return operand{}, false
	}
	f.callsFirst(x.Args...)
	t := f.typeOf(x)
	switch name {
	case "len", "cap":
		return f.length(name, f.value(x.Args[0])), true
	case "append":
		return f.appended(x, t), true
	case "make":
		return f.made(x, t), true
	case "min", "max":
		return f.extreme(name, f.valuesAs(x.Args, func(int) types.Type { return t })), true
	case "new":
		pointer := f.allocate(elementOf(t))
		if !f.info.Types[x.Args[0]].IsType() {
			f.store(pointee(pointer.text, elementOf(t)), f.valueAs(x.Args[0], elementOf(t)))
		}
		return pointer, true
	case "complex", "real", "imag":
		result := f.inner(t)
		return f.host(t, func(a values) value {
			switch name {
			case "real":
				return reflect.ValueOf(real(a[0].Complex())).Convert(result)
			case "imag":
				return reflect.ValueOf(imag(a[0].Complex())).Convert(result)
			}
			return reflect.ValueOf(complex(a[0].Float(), a[1].Float())).Convert(result)
		}, f.valuesAs(x.Args, ownType)...), true
	}
	return operand{}, false
}

func ownType(int) types.Type { return nil }

// hostedBuiltin returns a built-in function as a value, and its arguments.
func (f *function) hostedBuiltin(x *ast.CallExpr) (operand, []operand) {
	name := f.builtinName(x)
	switch name {
	case "panic":
		return f.procedure(func(a values) values { machine.Panic(a[0].Interface()); return nil }, f.valueAs(x.Args[0], anyType))
	case "recover":
		args := []operand{f.ownFrame()}
		return f.hostFunction(args, []types.Type{anyType}, func(a values) values {
			return values{reflect.ValueOf(new(machine.Recover(a[0].Interface().(*machine.Frame)))).Elem()}
		}), args
	case "delete":
		args := f.valuesAs(x.Args, func(i int) types.Type {
			if m, ok := f.typeOf(x.Args[0]).Underlying().(*types.Map); ok && i == 1 {
				return m.Key()
			}
			return nil
		})
		args[1] = f.assignable(args[1], args[0].typ.Underlying().(*types.Map).Key())
		return f.quick(fast.Delete).function(f.hostFunction(args, nil, func(a values) values {
			defer machine.LockMap(a[0]).Unlock()
			a[0].SetMapIndex(a[1], value{})
			return nil
		})), args
	}
	args, console := f.valuesAs(x.Args, ownType), f.console
	switch name {
	case "close":
		return f.procedure(func(a values) values { a[0].Close(); return nil }, args...)
	case "clear":
		return f.procedure(func(a values) values { a[0].Clear(); return nil }, args...)
	case "print", "println":
		return f.procedure(func(a values) values { console.Print(name == "println", a); return nil }, args...)
	case "copy":
		return f.quick(fast.Copy).function(f.hostFunction(args, []types.Type{intType}, func(a values) values {
			return values{reflect.ValueOf(reflect.Copy(a[0], a[1]))}
		})), args
	}
	panic(mirror.Unsupported("the built-in function " + name))
}

func (f *function) appended(x *ast.CallExpr, t types.Type) operand {
	element := elementOf(t)
	args := f.valuesAs(x.Args, func(i int) types.Type {
		switch {
		case i > 0 && !x.Ellipsis.IsValid():
			return element
		case i > 0 && isBasic(f.typeOf(x.Args[i]), types.IsString):
			return nil
		}
		return t
	})
	if len(args) == 1 {
		return args[0]
	}
	list, more := f.simple(args[0]), args[1]
	if len(args) == 2 && !x.Ellipsis.IsValid() {
		f.guardAppend(list, f.integer(1), x.Pos())
		if is[*types.Basic](element) || is[*types.Struct](element) {
			return f.copied(f.operation(t, "append(%s, %s)", list, f.varying(f.simple(more))))
		}
		return f.quick(fast.Append).host(t, func(a values) value { return reflect.Append(a[0], a[1]) }, list, more)
	}
	if x.Ellipsis.IsValid() {
		more = f.simple(f.converted(more, t))
	} else {
		more = f.pack(t, args[1:])
	}
	f.guardAppend(list, f.length("len", more), x.Pos())
	return f.quick(fast.AppendSlice).host(t, func(a values) value { return reflect.AppendSlice(a[0], a[1]) }, list, more)
}

func (f *function) made(x *ast.CallExpr, t types.Type) operand {
	sizes := []operand{f.integer(0)}
	for _, size := range x.Args[1:] {
		sizes = append(sizes, f.index(size))
	}
	inner := f.inner(t)
	f.at(x.Pos())
	return f.quick(fast.Make).host(t, func(a values) value {
		last := int(a[len(a)-1].Int())
		switch inner.Kind() {
		case reflect.Slice:
			return machine.MakeSlice(inner, int(a[1].Int()), last)
		case reflect.Map:
			machine.Reserve(last, 2*(inner.Key().Size()+inner.Elem().Size()))
			return reflect.MakeMapWithSize(inner, max(last, 0))
		}
		if machine.Reserve(last, inner.Elem().Size()); last < 0 {
			machine.Fault("makechan: size out of range").Raise()
		}
		return reflect.MakeChan(reflect.ChanOf(reflect.BothDir, inner.Elem()), last).Convert(inner)
	}, sizes...)
}

func (f *function) extreme(name string, args []operand) operand {
	sign, op := 1, token.GTR
	if name == "min" {
		sign, op = -1, token.LSS
	}
	best := f.copied(args[0])
	for _, arg := range args[1:] {
		if arg = f.simple(arg); isBasic(best.typ, types.IsFloat) {
			best = f.quick(fast.Extreme(sign < 0)).host(best.typ, func(a values) value { return generic.Extreme(sign, a[0], a[1]) }, best, arg)
		} else {
			f.emit("if %s %s %s { %s = %s }", arg, op, best, best, arg)
		}
	}
	return best
}
