// Package instances compiles the generic functions of package grb for the usual
// types of values. It imports nothing of the kernel, so it is seldom compiled again.
package instances

import (
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/grb"
)

// Types says in words what there are instances for.
const Types = "bool, int, int32, int64, uint8, uint32, float32 and float64"

func functionsOf[T any]() []any {
	return []any{
		grb.NewMatrix[T, uint32], grb.NewMatrix[T, uint64], grb.NewVector[T, uint32], grb.NewVector[T, uint64], grb.NewOperator[T],
		grb.NewUnary[T, T], grb.NewUnary[T, bool], grb.NewUnary[T, int64], grb.NewUnary[T, float64],
	}
}

// Find returns the instance of the given type, which no two functions share, or else the zero Value.
func Find(signature reflect.Type) reflect.Value {
	for _, function := range slices.Concat(
		functionsOf[bool](), functionsOf[int](), functionsOf[int32](), functionsOf[int64](),
		functionsOf[uint8](), functionsOf[uint32](), functionsOf[float32](), functionsOf[float64](),
	) {
		if reflect.TypeOf(function) == signature {
			return reflect.ValueOf(function)
		}
	}
	return reflect.Value{}
}
