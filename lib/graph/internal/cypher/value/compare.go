package value

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

func (v Value) isNaN() bool { return v.Kind == Float && math.IsNaN(v.Float()) }

// Equal is a = b: true, false, or null where a null leaves it open.
func Equal(a, b Value) Value {
	switch {
	case a.Kind == b.Kind && (a.Kind == Int || a.Kind == Vertex):
		return OfBool(a.N == b.N)
	case a.IsNull() || b.IsNull():
		return Value{}
	case a.Kind.Family() != b.Kind.Family() || a.isNaN():
		return OfBool(false)
	case a.Kind == String:
		return OfBool(a.Str() == b.Str())
	case a.Kind != List && a.Kind != Map:
		return OfBool(Order(a, b) == 0)
	}
	x, y, result := a.Items(), b.Items(), OfBool(true)
	if len(x) != len(y) {
		return OfBool(false)
	}
	for i := range x {
		if same := Equal(x[i], y[i]); same.IsFalse() {
			return same
		} else if same.IsNull() {
			result = same
		}
	}
	return result
}

// Relation is how one value stands to another under <. A set of them is an operator.
type Relation uint8

// The relations.
const (
	Below Relation = 1 << iota
	Level
	Above
	Apart   // one is NaN, so every comparison is false
	Unknown // every comparison is null
)

// Compare is the comparison behind <, <=, > and >=.
func Compare(a, b Value) Relation {
	switch {
	case a.Kind == Int && b.Kind == Int:
		return 1 << (cmp.Compare(a.N, b.N) + 1)
	case a.Kind.Family() != b.Kind.Family() || a.Kind <= Edge || a.Kind == Path:
		return Unknown
	case a.isNaN() || b.isNaN():
		return Apart
	case a.Kind != List:
		return 1 << (Order(a, b) + 1)
	}
	x, y := a.Items(), b.Items()
	for i := range min(len(x), len(y)) {
		if relation := Compare(x[i], y[i]); relation != Level {
			return relation
		}
	}
	return 1 << (cmp.Compare(len(x), len(y)) + 1)
}

// Order is the total order of ORDER BY, in which NaN is the largest number and null comes last.
func Order(a, b Value) int {
	switch {
	case a.Kind.Family() != b.Kind.Family():
		return cmp.Compare(a.Kind-1, b.Kind-1) // null wraps around
	case a.Kind == Float && b.Kind == Float:
		return -cmp.Compare(-a.Float(), -b.Float())
	case a.Kind == Float:
		return -orderMixed(b.N, a.Float())
	case b.Kind == Float:
		return orderMixed(a.N, b.Float())
	case a.Kind == String:
		return strings.Compare(a.Str(), b.Str())
	case a.Kind == List || a.Kind == Map || a.Kind == Path:
		return slices.CompareFunc(a.Items(), b.Items(), Order)
	case a.N != b.N:
		return cmp.Compare(a.N, b.N)
	}
	return cmp.Compare(a.Small, b.Small)
}

// orderMixed is exact also for integers that no float holds.
func orderMixed(n int64, x float64) int {
	switch {
	case math.IsNaN(x) || x >= 1<<63:
		return -1
	case float64(n) == x:
		return cmp.Compare(n, int64(x))
	}
	return cmp.Compare(float64(n), x)
}
