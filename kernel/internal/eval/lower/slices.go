package lower

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// index evaluates an index, a length or a bound as an int.
func (f *function) index(x ast.Expr) operand {
	if value := f.info.Types[x].Value; value != nil {
		return f.constant(value, intType)
	}
	return f.simple(f.converted(f.value(x), intType))
}

// length is len(x) or cap(x).
func (f *function) length(builtin string, x operand) operand {
	if array, ok := pointedTo(x.typ).Underlying().(*types.Array); ok {
		return f.integer(int(array.Len()))
	}
	return f.operation(intType, "%s(%s)", builtin, f.varying(f.usable(x)))
}

func (f *function) checkedElement(list, i operand, isConstant bool, pos token.Pos) operand {
	if is[*types.Pointer](list.typ) {
		list = f.dereference(list, pos)
	}
	if !is[*types.Array](list.typ) {
		if list.pointer == "" { // a variable is cheaper to name again than to copy
			list = f.varying(f.simple(list))
		}
	} else if isConstant {
		return f.element(list, i)
	}
	n, site := f.varying(f.length("len", list)), f.newSite(pos)
	fail := f.symbol(func(frame *machine.Frame, i, n int) {
		frame.Site = site
		machine.BadIndex(i, n)
	})
	if isConstant {
		f.emit("if %s >= %s { %s(f, %s, %s) }", i, n, fail, i, n)
	} else {
		i = f.varying(i)
		f.emit("if %s < 0 || %s >= %s { %s(f, %s, %s) }", i, i, n, fail, i, n)
	}
	return f.element(list, i)
}

// element is list[i], which is known to exist.
func (f *function) element(list, i operand) operand {
	if isBasic(list.typ, types.IsString) {
		return operand{text: f.varying(list).text + "[" + i.text + "]", typ: types.Typ[types.Byte], form: memory}
	}
	result := operand{typ: elementOf(list.typ), form: memory}
	holder := f.usable(list)
	if is[*types.Array](list.typ) && list.pointer != "" {
		holder = f.copied(f.address(list))
		result.array, result.index = &holder, &i
	}
	result.text = holder.text + "[" + i.text + "]"
	return result
}

func (f *function) slice(x *ast.SliceExpr) operand {
	f.callsFirst(x.X, x.Low, x.High, x.Max)
	list, t := f.value(x.X), f.typeOf(x)
	ofSlice := is[*types.Slice](list.typ)
	if is[*types.Pointer](list.typ) {
		list = f.dereference(list, x.Lbrack)
	}
	if is[*types.Array](list.typ) {
		list = f.quick(fast.WholeArray).host(t, func(a values) value { return a[0].Elem().Slice(0, a[0].Elem().Len()) }, f.address(list))
	}
	list = f.varying(f.simple(list))
	bound := func(given ast.Expr, otherwise operand) operand {
		if given != nil {
			otherwise = f.index(given)
		}
		return f.varying(f.simple(otherwise))
	}
	low, high, limit := bound(x.Low, f.integer(0)), bound(x.High, f.length("len", list)), f.length("len", list)
	if ofSlice {
		limit = f.length("cap", list)
	}
	limit = f.simple(limit)
	third, site, full := bound(x.Max, limit), f.newSite(x.Lbrack), x.Slice3
	fail := f.symbol(func(frame *machine.Frame, low, high, third, limit int) {
		frame.Site = site
		machine.BadSlice(low, high, third, limit, ofSlice, full)
	})
	condition, bounds := low.text+" < 0 || "+high.text+" < "+low.text+" || "+third.text+" < "+high.text, low.text+":"+high.text
	if full {
		condition, bounds = condition+" || "+limit.text+" < "+third.text, bounds+":"+third.text
	}
	f.emit("if %s { %s(f, %s, %s, %s, %s) }", condition, fail, low, high, third, limit)
	return f.copied(f.operation(list.typ, "%s[%s]", list, bounds)).as(t)
}

// newSlice returns a slice of n zero elements.
func (f *function) newSlice(t types.Type, n int) operand {
	return f.copied(f.operation(t, "make(%s, %d)", f.typeName(f.inner(t)), n))
}

// pack gathers variadic arguments.
func (f *function) pack(t types.Type, items []operand) operand {
	if len(items) == 0 {
		return f.zero(t)
	}
	list := f.newSlice(t, len(items))
	for i, item := range items {
		f.store(f.element(list, f.integer(i)), item)
	}
	return list
}
