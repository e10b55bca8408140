package grb

import (
	"math"
	"reflect"
	"unsafe"
)

// Element-wise work is fast because an operator takes slices: it is chosen once
// for each run of values, and its loop makes no call.

// number is a type that loops compute in. A bool is the uint8 0 or 1.
type number interface{ uint8 | int64 | float64 }

// zipper sets to[i] to the operator's value at x[i] and y[i]. to may be x or y.
type zipper[T any] func(to, x, y []T)

func boolBytes(b []bool) []uint8 {
	return unsafe.Slice((*uint8)(unsafe.Pointer(unsafe.SliceData(b))), len(b))
}

func isFloat[N number]() bool { return N(1)/2 != 0 }

// onBool returns the operator that keeps results within 0 and 1.
func (code opcode) onBool() opcode {
	switch code {
	case plus, or:
		return maximum
	case and:
		return times
	case minus, xor:
		return notEqual
	case divide:
		return first
	default:
		return code
	}
}

func zipperOf[T any](op Operator) zipper[T] {
	var loop any
	switch code := op.code; {
	case code == custom:
		f, ok := op.function.(func(T, T) T)
		if !ok {
			failf("%v cannot be used with one on %v: the two operators of a semiring need one type", op, reflect.TypeFor[T]())
		}
		return func(to, x, y []T) {
			for i := range to {
				to[i] = f(x[i], y[i])
			}
		}
	case code == first, code == anyOf:
		return func(to, x, _ []T) { copy(to, x) }
	case code == second:
		return func(to, _, y []T) { copy(to, y) }
	case scalarType(typeOf[T]{}) == boolType:
		loop = zipper[bool](func(to, x, y []bool) { zipNumbers(code.onBool(), boolBytes(to), boolBytes(x), boolBytes(y)) })
	case scalarType(typeOf[T]{}) == intType:
		loop = zipper[int64](func(to, x, y []int64) { zipNumbers(code, to, x, y) })
	case scalarType(typeOf[T]{}) == floatType:
		loop = zipper[float64](func(to, x, y []float64) { zipNumbers(code, to, x, y) })
	default:
		failf("%v does not work on values of type %v: make an operator with NewOperator", op, reflect.TypeFor[T]())
	}
	return loop.(zipper[T])
}

func zipNumbers[N number](code opcode, to, x, y []N) {
	x, y = x[:len(to)], y[:len(to)]
	switch code {
	case first:
		copy(to, x)
	case pair:
		for i := range to {
			to[i] = 1
		}
	case plus:
		for i := range to {
			to[i] = x[i] + y[i]
		}
	case minus:
		for i := range to {
			to[i] = x[i] - y[i]
		}
	case times:
		for i := range to {
			to[i] = x[i] * y[i]
		}
	case divide:
		for i := range to {
			to[i] = quotient(x[i], y[i])
		}
	case minimum:
		for i := range to {
			to[i] = lesser(x[i], y[i])
		}
	case maximum:
		for i := range to {
			to[i] = larger(x[i], y[i])
		}
	case magnitude:
		for i := range to {
			to[i] = absolute(x[i])
		}
	default:
		zipTests(code, to, x, y)
	}
}

func zipTests[N number](code opcode, to, x, y []N) {
	if code == greater || code == greaterOrEqual {
		x, y = y, x
	}
	switch code {
	case equal, notEqual:
		for i := range to {
			to[i] = N(oneIf((x[i] == y[i]) == (code == equal)))
		}
	case less, greater:
		for i := range to {
			to[i] = N(oneIf(x[i] < y[i]))
		}
	case lessOrEqual, greaterOrEqual:
		for i := range to {
			to[i] = N(oneIf(x[i] <= y[i]))
		}
	case or:
		for i := range to {
			to[i] = N(oneIf(x[i] != 0 || y[i] != 0))
		}
	case and:
		for i := range to {
			to[i] = N(oneIf(x[i] != 0 && y[i] != 0))
		}
	default: // xor
		for i := range to {
			to[i] = N(oneIf((x[i] != 0) != (y[i] != 0)))
		}
	}
}

func isNaN[N number](x N) bool {
	same := x
	return x != same
}

func lesser[N number](x, y N) N {
	if y < x || isNaN(x) {
		return y
	}
	return x
}

func larger[N number](x, y N) N {
	if y > x || isNaN(x) {
		return y
	}
	return x
}

func absolute[N number](x N) N {
	if N(1)/2 != 0 {
		return N(math.Abs(float64(x)))
	}
	if x < 0 {
		return -x
	}
	return x
}

func quotient[N number](x, y N) N {
	if y != 0 || N(1)/2 != 0 {
		return x / y
	}
	limit := int64(math.MaxInt64)
	if x < 0 {
		limit = math.MinInt64
	}
	return N(limit * int64(oneIf(x != 0)))
}

// overlaps gathers the pairs of values that an operator must combine, so that
// it is called once for many of them.
type overlaps[T any] struct {
	slots []int
	x, y  []T
}

func (o *overlaps[T]) add(slot int, x, y T) {
	o.slots, o.x, o.y = append(o.slots, slot), append(o.x, x), append(o.y, y)
}

func (o *overlaps[T]) flush(zip zipper[T], to []T) {
	zip(o.x, o.x, o.y)
	for i, slot := range o.slots {
		to[slot] = o.x[i]
	}
	o.slots, o.x, o.y = o.slots[:0], o.x[:0], o.y[:0]
}
