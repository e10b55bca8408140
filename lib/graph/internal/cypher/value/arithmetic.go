package value

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// ErrOverflow is the error of an integer result that does not fit.
var ErrOverflow = errors.New("the result does not fit in a 64-bit integer")

// Arithmetic applies one of + - * / % ^.
func Arithmetic(op byte, a, b Value) (Value, error) {
	switch {
	case a.Kind == Int && b.Kind == Int && op != '^':
		n, err := Integers(op, a.N, b.N)
		return Of(Int, n), err
	case a.IsNumber() && b.IsNumber():
		return OfFloat(floats(op, a.Float(), b.Float())), nil
	case a.IsNull() || b.IsNull():
		return Value{}, nil
	case op == '+' && (a.Kind == List || b.Kind == List):
		x, y := asList(a), asList(b)
		if err := memory.Check("the list", int64(len(x)+len(y)), 2*Size); err != nil {
			return Value{}, err
		}
		return OfItems(List, slices.Concat(x, y)), nil
	case op == '+' && (a.Kind == String || a.IsNumber()) && (b.Kind == String || b.IsNumber()):
		x, y := a.Text(), b.Text()
		if err := memory.Check("the string", int64(len(x)+len(y)), 2); err != nil {
			return Value{}, err
		}
		return OfString(x + y), nil
	}
	if v, ok, err := timeArithmetic(op, a, b); ok {
		return v, err
	}
	hint := ""
	if a.Kind == String || b.Kind == String {
		hint = ": convert with toString, toInteger, toFloat or datetime"
	}
	return Value{}, fmt.Errorf("cannot apply %c to %s and %s%s", op, a.Kind, b.Kind, hint)
}

func asList(v Value) []Value {
	if v.Kind == List {
		return v.Items()
	}
	return []Value{v}
}

// Integers applies one of + - * / %, and reports overflow.
func Integers(op byte, a, b int64) (n int64, err error) {
	fits := true
	switch {
	case op == '+':
		n = a + b
		fits = n > a == (b > 0)
	case op == '-':
		n = a - b
		fits = n < a == (b > 0)
	case op == '*':
		n = a * b
		fits = uint64(a|b) < 1<<31 || a == 0 || n/a == b && (a != -1 || b != math.MinInt64)
	case b == 0:
		return 0, errors.New("division by zero")
	case op == '/':
		n, fits = a/b, a != math.MinInt64 || b != -1
	default:
		n = a % b
	}
	if !fits {
		return 0, ErrOverflow
	}
	return n, nil
}

func floats(op byte, a, b float64) float64 {
	switch op {
	case '+':
		return a + b
	case '-':
		return a - b
	case '*':
		return a * b
	case '/':
		return a / b
	case '%':
		return math.Mod(a, b)
	}
	return math.Pow(a, b)
}
