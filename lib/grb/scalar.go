package grb

import (
	"math"
	"reflect"
)

// scalarType is a type of values, known at run time.
type scalarType interface {
	goType() reflect.Type
	// convert returns d with values of this type, and 64-bit indexes if wide.
	convert(d data, wide bool) data
	// constant returns the pattern of d with one value in every entry.
	constant(d data, value any) data
	// blank is constant with the zero value.
	blank(d data) data
}

type typeOf[T any] struct{}

var (
	boolType  scalarType = typeOf[bool]{}
	intType   scalarType = typeOf[int64]{}
	floatType scalarType = typeOf[float64]{}
)

func (typeOf[T]) goType() reflect.Type { return reflect.TypeFor[T]() }

func (typeOf[T]) convert(d data, wide bool) data {
	if wide {
		return cast[T, uint64](d)
	}
	return cast[T, uint32](d)
}

func (typeOf[T]) constant(d data, value any) data {
	return withValues(d, []T{scalarAs[T](value)}, 0)
}

func (typeOf[T]) blank(d data) data { return withValues(d, make([]T, 1), 0) }

// cast returns d as a store of the given types. It shares what it can.
func cast[T any, I Index](d data) *store[T, I] {
	if same, ok := d.(*store[T, I]); ok {
		return same
	}
	values, uniform := d.slice()
	return &store[T, I]{pattern: patternOf[I](d), values: sliceAs[T](values), stride: bySlot * oneIf(!uniform)}
}

// withValues returns the pattern of d with other values.
func withValues[T any](d data, values []T, stride int) data {
	if d.isWide() {
		return &store[T, uint64]{pattern: patternOf[uint64](d), values: values, stride: stride}
	}
	return &store[T, uint32]{pattern: patternOf[uint32](d), values: values, stride: stride}
}

// arithmeticOf returns the type in which built-in operators compute on values
// of type t, or nil if they cannot. An int64 does not hold every uint64.
func arithmeticOf(t reflect.Type) scalarType {
	switch t.Kind() {
	case reflect.Bool:
		return boolType
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64, reflect.Uint8, reflect.Uint16, reflect.Uint32:
		return intType
	case reflect.Float32, reflect.Float64:
		return floatType
	default:
		return nil
	}
}

// widest returns the type that holds values of all the given ones. If one is
// not a number, it is that one.
func widest(types ...scalarType) scalarType {
	result := boolType
	for _, t := range types {
		switch arithmetic := arithmeticOf(t.goType()); {
		case arithmetic == nil:
			return t
		case arithmetic == floatType, result == boolType:
			result = arithmetic
		}
	}
	return result
}

// widestWith returns a type that holds a value as well as those of type t.
func widestWith(t scalarType, value any) scalarType {
	if value == nil || arithmeticOf(reflect.TypeOf(value)) == nil {
		return t
	}
	return widest(t, arithmeticOf(reflect.TypeOf(value)))
}

func scalarAs[T any](value any) T {
	if same, ok := value.(T); ok {
		return same
	}
	if value == nil {
		failf("nil is not a value of type %v", reflect.TypeFor[T]())
	}
	one := reflect.MakeSlice(reflect.SliceOf(reflect.TypeOf(value)), 0, 1)
	return sliceAs[T](reflect.Append(one, reflect.ValueOf(value)).Interface())[0]
}

// sliceAs converts as C does, except that a float outside the range of an
// int64 saturates and NaN becomes 0.
func sliceAs[T any](values any) []T {
	if same, ok := values.([]T); ok {
		return same
	}
	from, to := reflect.ValueOf(values), reflect.TypeFor[T]()
	if arithmeticOf(from.Type().Elem()) == nil || arithmeticOf(to) == nil {
		failf("values of type %v cannot be converted to %v", from.Type().Elem(), to)
	}
	converted := convertBasic(toBasic(from), arithmeticOf(to))
	if same, ok := converted.([]T); ok {
		return same
	}
	result := allocate[T](from.Len())
	convertEach(reflect.ValueOf(result), reflect.ValueOf(converted))
	return result
}

// toBasic returns numbers of any type as a []bool, []int64 or []float64.
func toBasic(values reflect.Value) any {
	basic := arithmeticOf(values.Type().Elem()).goType()
	if basic == values.Type().Elem() {
		return values.Interface()
	}
	result := reflect.MakeSlice(reflect.SliceOf(basic), values.Len(), values.Len())
	convertEach(result, values)
	return result.Interface()
}

func convertEach(to, from reflect.Value) {
	for i := range from.Len() {
		to.Index(i).Set(from.Index(i).Convert(to.Type().Elem()))
	}
}

func convertBasic(values any, to scalarType) any {
	switch values := values.(type) {
	case []bool:
		return convertNumbers(boolBytes(values), to)
	case []int64:
		return convertNumbers(values, to)
	default:
		return convertNumbers(values.([]float64), to)
	}
}

func convertNumbers[N number](values []N, to scalarType) any {
	switch to {
	case boolType:
		return mapped(values, func(x N) bool { return x != 0 })
	case intType:
		return mapped(values, toInt[N])
	default:
		return mapped(values, func(x N) float64 { return float64(x) })
	}
}

func mapped[T, U any](values []T, f func(T) U) []U {
	result := allocate[U](len(values))
	for i, x := range values {
		result[i] = f(x)
	}
	return result
}

func toInt[N number](x N) int64 {
	if isFloat[N]() {
		switch f := float64(x); {
		case math.IsNaN(f):
			return 0
		case f >= math.MaxInt64:
			return math.MaxInt64
		case f <= math.MinInt64:
			return math.MinInt64
		}
	}
	return int64(x)
}
