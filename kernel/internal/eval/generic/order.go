package generic

import (
	"cmp"
	"reflect"
	"slices"
	"sort"
	"unsafe"
)

var cmpFunctions = map[string]implementation{
	"Compare": func(_ Instance, a values) values { return results(compare(a[0], a[1])) },
	"Less":    func(_ Instance, a values) values { return results(compare(a[0], a[1]) < 0) },
	"Or": func(in Instance, a values) values {
		zero := reflect.Zero(in.result())
		if i := index(a[0], func(v value) bool { return !equal(v, zero) }); i >= 0 {
			return values{a[0].Index(i)}
		}
		return values{zero}
	},
}

// sortBy leaves ties as package slices does, whose algorithms package sort shares.
func sortBy(algorithm func(any, func(i, j int) bool), s value, order func(a, b value) int) value {
	algorithm(s.Interface(), func(i, j int) bool { return order(s.Index(i), s.Index(j)) < 0 })
	return s
}

func sortOrdered(s value) value {
	switch s.Type().Elem().Kind() {
	case reflect.Int:
		sortAs[int](s)
	case reflect.Int64:
		sortAs[int64](s)
	case reflect.Uint32:
		sortAs[uint32](s)
	case reflect.Float64:
		sortAs[float64](s)
	case reflect.String:
		sortAs[string](s)
	default:
		sortBy(sort.Slice, s, compare)
	}
	return s
}

func sortAs[T cmp.Ordered](s value) { slices.Sort(unsafe.Slice((*T)(s.UnsafePointer()), s.Len())) }

func isSorted(s value, order func(a, b value) int) values {
	return results(slices.IsSortedFunc(items(s), order))
}

func search(s, target value, order func(a, b value) int) values {
	i := sort.Search(s.Len(), func(i int) bool { return order(s.Index(i), target) >= 0 })
	return results(i, i < s.Len() && order(s.Index(i), target) == 0)
}

func reduce(name string, s value, choose func(best, v value) value) values {
	if s.Len() == 0 {
		panic("slices." + name + ": empty list")
	}
	best := s.Index(0)
	for i := 1; i < s.Len(); i++ {
		best = choose(best, s.Index(i))
	}
	return values{best}
}

func better(sign int, order func(a, b value) int) func(best, v value) value {
	return func(best, v value) value {
		if cmp.Compare(order(v, best), 0) == sign {
			return v
		}
		return best
	}
}
