package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"reflect"
)

// literal builds a composite literal. If t is a pointer, it builds what t points to.
func (f *function) literal(x *ast.CompositeLit, t types.Type) operand {
	f.callsFirst(x.Elts...)
	var result, built operand
	base := pointedTo(t)
	switch {
	case is[*types.Map](base):
		inner, size := f.inner(base), len(x.Elts)
		built = f.host(base, func(values) value { return reflect.MakeMapWithSize(inner, size) })
	case is[*types.Slice](base):
		built = f.newSlice(base, f.literalLength(x))
	case is[*types.Pointer](t):
		result = f.allocate(base)
		built = pointee(result.text, base)
	default:
		built = f.copied(f.zero(base))
	}
	next := 0
	for _, element := range x.Elts {
		mark := len(f.busy)
		pair, keyed := element.(*ast.KeyValueExpr)
		if keyed {
			element = pair.Value
		}
		switch kind := base.Underlying().(type) {
		case *types.Map:
			key := f.usable(f.valueAs(pair.Key, kind.Key()))
			v := f.valueAs(element, kind.Elem())
			if !is[*types.Basic](key.typ) {
				f.at(pair.Colon)
			}
			f.lockedUpdate(built, key, v)
		case *types.Struct:
			for i := range kind.NumFields() {
				if keyed && kind.Field(i).Name() == pair.Key.(*ast.Ident).Name {
					next = i
				}
			}
			if v := f.valueAs(element, kind.Field(next).Type()); kind.Field(next).Name() != "_" {
				f.store(f.field(built, next, element.Pos()), v)
			}
		default:
			if keyed {
				next = f.constantIndex(pair.Key)
			}
			v := f.valueAs(element, elementOf(base))
			f.store(f.element(built, f.integer(next)), v)
		}
		next++
		f.release(mark)
	}
	switch {
	case !is[*types.Pointer](t):
		return built
	case result.typ == nil:
		result = f.allocate(base)
		f.store(pointee(result.text, base), built)
	}
	return f.converted(result, t)
}

func (f *function) constantIndex(x ast.Expr) int {
	i, _ := constant.Int64Val(constant.ToInt(f.info.Types[x].Value))
	return int(i)
}

func (f *function) literalLength(x *ast.CompositeLit) (length int) {
	next := 0
	for _, element := range x.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			next = f.constantIndex(pair.Key)
		}
		next++
		length = max(length, next)
	}
	return length
}
