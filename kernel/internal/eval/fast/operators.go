package fast

import (
	"go/token"
	"reflect"
)

type (
	integer interface {
		int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
	}
	number  interface{ integer | float32 | float64 }
	ordered interface{ number | string }
)

// operators make the steps for one kind of operand, or return nil. The small
// ones are not inlined, since the calls in their closures then would not be.
type operators struct {
	unary   func(op token.Token, to, a ref) Step
	binary  func(op token.Token, to, a, b ref) Step
	compare func(op token.Token, a, b ref) test
	convert func(kind reflect.Kind, to, a ref) Step
	extreme func(least bool, to, a, b ref) Step
}

func operatorsOf(t reflect.Type) operators {
	switch t.Kind() {
	case reflect.Int, reflect.Int64:
		return integers[int64]()
	case reflect.Int32:
		return integers[int32]()
	case reflect.Int16:
		return integers[int16]()
	case reflect.Int8:
		return integers[int8]()
	case reflect.Uint, reflect.Uint64, reflect.Uintptr:
		return integers[uint64]()
	case reflect.Uint32:
		return integers[uint32]()
	case reflect.Uint16:
		return integers[uint16]()
	case reflect.Uint8, reflect.Bool:
		return integers[uint8]()
	case reflect.Float64:
		return floats[float64]()
	case reflect.Float32:
		return floats[float32]()
	case reflect.String:
		return operators{binary: add[string], compare: compare[string]}
	}
	return operators{}
}

func integers[T integer]() operators {
	return operators{unary: complement[T], binary: bitwise[T], compare: compare[T], convert: convertFrom[T]}
}

func floats[T float32 | float64]() operators {
	return operators{negate[T], arithmetic[T], compare[T], convertFrom[T], extreme[T]}
}

//go:noinline
func add[T ordered](op token.Token, to, a, b ref) Step {
	if op != token.ADD {
		return nil
	}
	return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) + *(*T)(b.at(f)) }
}

func arithmetic[T number](op token.Token, to, a, b ref) Step {
	switch op {
	case token.SUB:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) - *(*T)(b.at(f)) }
	case token.MUL:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) * *(*T)(b.at(f)) }
	case token.QUO:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) / *(*T)(b.at(f)) }
	}
	return add[T](op, to, a, b)
}

func bitwise[T integer](op token.Token, to, a, b ref) Step {
	switch op {
	case token.REM:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) % *(*T)(b.at(f)) }
	case token.AND:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) & *(*T)(b.at(f)) }
	case token.OR:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) | *(*T)(b.at(f)) }
	case token.XOR:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) ^ *(*T)(b.at(f)) }
	case token.AND_NOT:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) &^ *(*T)(b.at(f)) }
	case token.SHL:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) << *(*uint64)(b.at(f)) }
	case token.SHR:
		return func(f pointer) { *(*T)(to.at(f)) = *(*T)(a.at(f)) >> *(*uint64)(b.at(f)) }
	}
	return arithmetic[T](op, to, a, b)
}

//go:noinline
func negate[T number](op token.Token, to, a ref) Step {
	if op != token.SUB {
		return nil
	}
	return func(f pointer) { *(*T)(to.at(f)) = -*(*T)(a.at(f)) }
}

func complement[T integer](op token.Token, to, a ref) Step {
	if op != token.XOR {
		return negate[T](op, to, a)
	}
	return func(f pointer) { *(*T)(to.at(f)) = ^*(*T)(a.at(f)) }
}

func extreme[T number](least bool, to, a, b ref) Step {
	if least {
		return func(f pointer) { *(*T)(to.at(f)) = min(*(*T)(a.at(f)), *(*T)(b.at(f))) }
	}
	return func(f pointer) { *(*T)(to.at(f)) = max(*(*T)(a.at(f)), *(*T)(b.at(f))) }
}

// Extreme is the shortcut for min, or else max, of two floats.
func Extreme(least bool) Shortcut {
	return func(o *Operation) Step {
		return operatorsOf(o.args[0].typ).extreme(least, target(o.results[0]), o.compiler.direct(o.args[0]), o.compiler.direct(o.args[1]))
	}
}

func convertFrom[T number](kind reflect.Kind, to, a ref) Step {
	switch kind {
	case reflect.Int, reflect.Int64:
		return conversion[T, int64](to, a)
	case reflect.Int32:
		return conversion[T, int32](to, a)
	case reflect.Int16:
		return conversion[T, int16](to, a)
	case reflect.Int8:
		return conversion[T, int8](to, a)
	case reflect.Uint, reflect.Uint64, reflect.Uintptr:
		return conversion[T, uint64](to, a)
	case reflect.Uint32:
		return conversion[T, uint32](to, a)
	case reflect.Uint16:
		return conversion[T, uint16](to, a)
	case reflect.Uint8:
		return conversion[T, uint8](to, a)
	case reflect.Float64:
		return conversion[T, float64](to, a)
	case reflect.Float32:
		return conversion[T, float32](to, a)
	}
	return nil
}

//go:noinline
func conversion[From, To number](to, a ref) Step {
	return func(f pointer) { *(*To)(to.at(f)) = To(*(*From)(a.at(f))) }
}
