package lower

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (f *function) constant(value constant.Value, t types.Type) operand {
	v, exact := reflect.New(f.inner(t)).Elem(), true
	switch {
	case v.Kind() == reflect.Bool:
		v.SetBool(constant.BoolVal(value))
	case v.Kind() == reflect.String:
		v.SetString(constant.StringVal(value))
	case v.CanInt():
		var n int64
		n, exact = constant.Int64Val(constant.ToInt(value))
		v.SetInt(n)
	case v.CanUint():
		var n uint64
		n, exact = constant.Uint64Val(constant.ToInt(value))
		v.SetUint(n)
	case v.Kind() == reflect.Float32:
		x, _ := constant.Float32Val(constant.ToFloat(value))
		v.SetFloat(float64(x))
	case v.Kind() == reflect.Float64:
		x, _ := constant.Float64Val(constant.ToFloat(value))
		v.SetFloat(x)
		exact = !math.IsInf(x, 0)
	default:
		re, _ := constant.Float64Val(constant.Real(value))
		im, _ := constant.Float64Val(constant.Imag(value))
		v.SetComplex(complex(re, im))
	}
	if !exact {
		panic(check.Errors{{Place: f.place(f.pos), Message: fmt.Sprintf("constant %s overflows %s", value, t)}})
	}
	return f.fixed(t, reflect.ValueOf(v.Interface()))
}

// assignable is the conversion that an assignment implies.
func (f *function) assignable(x operand, t types.Type) operand {
	if types.IsInterface(t) && !types.Identical(x.typ, t) {
		return f.box(x, t)
	}
	return f.converted(x, t)
}

// converted is T(x), where T is not an interface.
func (f *function) converted(x operand, t types.Type) operand {
	from, to := f.inner(x.typ), f.inner(t)
	const number = types.IsInteger | types.IsFloat
	switch {
	case from == to:
		return x.as(t)
	case isBasic(x.typ, types.IsInteger) && to.Kind() == reflect.Float32 && from.Size() == 8:
		return f.host(t, func(a values) reflect.Value { // package reflect would round twice
			if a[0].CanInt() {
				return forge.Retype(reflect.ValueOf(float32(a[0].Int())), to)
			}
			return forge.Retype(reflect.ValueOf(float32(a[0].Uint())), to)
		}, x)
	case isBasic(x.typ, number) && isBasic(t, number):
		return f.copied(f.operation(t, "%s(%s)", f.typeName(to), f.varying(f.usable(x))))
	case from.Kind() == to.Kind():
		return f.quick(fast.Same).host(t, func(a values) reflect.Value { return forge.Retype(a[0], to) }, x)
	case from.Kind() == reflect.Slice && to.Kind() != reflect.String:
		f.at(f.pos)
		length := pointedTo(t).Underlying().(*types.Array).Len()
		return f.host(t, func(a values) reflect.Value {
			if int64(a[0].Len()) < length {
				machine.Fault(fmt.Sprintf("runtime error: cannot convert slice with length %d to array or pointer to array with length %d", a[0].Len(), length)).Raise()
			}
			return a[0].Convert(to)
		}, x)
	}
	return f.quick(fast.Text).host(t, func(a values) reflect.Value { return a[0].Convert(to) }, x)
}

// box puts a value in an interface, with its outer type.
func (f *function) box(x operand, t types.Type) operand {
	to := f.inner(t)
	if types.IsInterface(x.typ) {
		if f.inner(x.typ) == to {
			return x.as(t)
		}
		return f.quick(fast.Assert).host(t, func(a values) reflect.Value { return holding(to, a[0].Elem()) }, x)
	}
	if to.NumMethod() == 0 && (is[*types.Basic](x.typ) && !isNamed(x.typ) || f.types.IsCompiled(pointedTo(x.typ)) && !isNamedPointer(x.typ)) {
		result := f.temp(t)
		f.store(result, f.usable(x))
		return result
	}
	dynamic := f.types.Dynamic(x.typ)
	return f.quick(fast.Box(dynamic.Type)).host(t, func(a values) reflect.Value { return holding(to, forge.Retype(a[0], dynamic.Type())) }, x)
}

func isNamed(t types.Type) bool {
	_, named := types.Unalias(t).(*types.Named)
	return named
}

func isNamedPointer(t types.Type) bool { return isNamed(t) && is[*types.Pointer](t) }

// holding returns an interface value, which is nil if v is the zero Value.
func holding(t reflect.Type, v reflect.Value) reflect.Value {
	box := reflect.New(t).Elem()
	if v.IsValid() {
		machine.CheckBoundary(v.Type(), t)
		box.Set(v)
	}
	return box
}

// assertion is x.(t). With withOK it cannot fail, and has a second result.
func (f *function) assertion(x operand, t types.Type, withOK bool, pos token.Pos) []operand {
	static, to, dynamic := f.inner(x.typ), f.inner(t), f.types.Dynamic(t)
	if !withOK {
		f.at(pos)
	}
	return f.quick(fast.Assert).hostCall([]operand{x}, []types.Type{t, boolType}, func(a values) values {
		held := a[0].Elem()
		switch {
		case held.IsValid() && to.Kind() == reflect.Interface && held.Type().Implements(to):
			return values{holding(to, held), reflect.ValueOf(true)}
		case held.IsValid() && dynamic.Is(held.Type()):
			return values{forge.Retype(held, to), reflect.ValueOf(true)}
		case held.IsValid() && to.Kind() == reflect.Interface:
			machine.CheckBoundary(held.Type(), to)
		}
		if !withOK {
			machine.BadAssertion(static, held, dynamic.Type())
		}
		return values{reflect.Zero(to), reflect.ValueOf(false)}
	})
}
