package generic

import (
	"cmp"
	"slices"
)

// typed has the real instances of what loops and comparisons often call, for
// the usual types. They are many times as fast as reflection.
var typed = map[string][]any{}

func init() {
	addTyped[int]()
	addTyped[int64]()
	addTyped[uint32]()
	addTyped[float64]()
	addTyped[string]()
}

func addTyped[T cmp.Ordered]() {
	for name, f := range map[string]any{
		"cmp.Compare": cmp.Compare[T], "cmp.Less": cmp.Less[T], "cmp.Or": cmp.Or[T],
		"slices.Contains": slices.Contains[[]T], "slices.Index": slices.Index[[]T], "slices.Equal": slices.Equal[[]T],
		"slices.Min": slices.Min[[]T], "slices.Max": slices.Max[[]T], "slices.BinarySearch": slices.BinarySearch[[]T],
		"slices.Sort": slices.Sort[[]T], "slices.Reverse": slices.Reverse[[]T], "slices.Compact": slices.Compact[[]T],
	} {
		typed[name] = append(typed[name], f)
	}
}
