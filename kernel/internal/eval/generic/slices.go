package generic

import (
	"reflect"
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

var sliceFunctions = map[string]implementation{
	"All": func(in Instance, a values) values {
		s := detached(a[0])
		return in.sequence(func(yield func(...value) bool) {
			for i := 0; i < s.Len() && yield(reflect.ValueOf(i), s.Index(i)); i++ {
			}
		})
	},
	"Backward": func(in Instance, a values) values {
		s := detached(a[0])
		return in.sequence(func(yield func(...value) bool) {
			for i := s.Len() - 1; i >= 0 && yield(reflect.ValueOf(i), s.Index(i)); i-- {
			}
		})
	},
	"Values": func(in Instance, a values) values {
		s := detached(a[0])
		return in.sequence(func(yield func(...value) bool) {
			for i := 0; i < s.Len() && yield(s.Index(i)); i++ {
			}
		})
	},
	"Chunk": func(in Instance, a values) values {
		s, n := detached(a[0]), int(a[1].Int())
		_ = slices.Chunk(outline(s), n)
		return in.sequence(func(yield func(...value) bool) {
			for i := 0; i < s.Len(); i += n {
				if end := i + min(n, s.Len()-i); !yield(s.Slice3(i, end, end)) {
					return
				}
			}
		})
	},
	"AppendSeq": func(_ Instance, a values) values { return values{appendAll(a[0], a[1])} },
	"Collect":   func(in Instance, a values) values { return values{in.collect(a[0])} },

	"Sort":           func(_ Instance, a values) values { sortOrdered(a[0]); return nil },
	"SortFunc":       func(_ Instance, a values) values { sortBy(sort.Slice, a[0], comparison(a[1])); return nil },
	"SortStableFunc": func(_ Instance, a values) values { sortBy(sort.SliceStable, a[0], comparison(a[1])); return nil },
	"Sorted":         func(in Instance, a values) values { return values{sortOrdered(in.collect(a[0]))} },
	"SortedFunc": func(in Instance, a values) values {
		return values{sortBy(sort.Slice, in.collect(a[0]), comparison(a[1]))}
	},
	"SortedStableFunc": func(in Instance, a values) values {
		return values{sortBy(sort.SliceStable, in.collect(a[0]), comparison(a[1]))}
	},
	"IsSorted":         func(_ Instance, a values) values { return isSorted(a[0], compare) },
	"IsSortedFunc":     func(_ Instance, a values) values { return isSorted(a[0], comparison(a[1])) },
	"BinarySearch":     func(_ Instance, a values) values { return search(a[0], a[1], compare) },
	"BinarySearchFunc": func(_ Instance, a values) values { return search(a[0], a[1], comparison(a[2])) },

	"Max": func(_ Instance, a values) values {
		return reduce("Max", a[0], func(best, v value) value { return Extreme(1, best, v) })
	},
	"Min": func(_ Instance, a values) values {
		return reduce("Min", a[0], func(best, v value) value { return Extreme(-1, best, v) })
	},
	"MaxFunc": func(_ Instance, a values) values { return reduce("MaxFunc", a[0], better(1, comparison(a[1]))) },
	"MinFunc": func(_ Instance, a values) values { return reduce("MinFunc", a[0], better(-1, comparison(a[1]))) },

	"Index":        func(_ Instance, a values) values { return results(index(a[0], is(a[1]))) },
	"IndexFunc":    func(_ Instance, a values) values { return results(index(a[0], predicate(a[1]))) },
	"Contains":     func(_ Instance, a values) values { return results(index(a[0], is(a[1])) >= 0) },
	"ContainsFunc": func(_ Instance, a values) values { return results(index(a[0], predicate(a[1])) >= 0) },
	"Equal":        func(_ Instance, a values) values { return results(slices.EqualFunc(items(a[0]), items(a[1]), equal)) },
	"EqualFunc": func(_ Instance, a values) values {
		return results(slices.EqualFunc(items(a[0]), items(a[1]), relation(a[2])))
	},
	"Compare": func(_ Instance, a values) values {
		return results(slices.CompareFunc(items(a[0]), items(a[1]), compare))
	},
	"CompareFunc": func(_ Instance, a values) values {
		return results(slices.CompareFunc(items(a[0]), items(a[1]), comparison(a[2])))
	},

	"Clip": func(_ Instance, a values) values { return values{a[0].Slice3(0, a[0].Len(), a[0].Len())} },
	"Clone": func(_ Instance, a values) values {
		if a[0].IsNil() {
			return a[:1]
		}
		return values{reflect.AppendSlice(reflect.MakeSlice(a[0].Type(), 0, 0), a[0])}
	},
	"Grow": func(_ Instance, a values) values {
		_ = slices.Grow(outline(a[0]), int(a[1].Int()))
		return values{grown(a[0], int(a[1].Int()))}
	},
	"Concat": func(in Instance, a values) values {
		total := 0
		for _, s := range items(a[0]) {
			total += s.Len()
		}
		joined := grown(reflect.Zero(in.result()), total)
		for _, s := range items(a[0]) {
			joined = reflect.AppendSlice(joined, s)
		}
		return values{joined}
	},
	"Repeat": func(in Instance, a values) values {
		total := len(slices.Repeat(outline(a[0]), int(a[1].Int())))
		repeated := machine.MakeSlice(in.result(), total, total)
		for n := reflect.Copy(repeated, a[0]); n < total; {
			n += reflect.Copy(repeated.Slice(n, total), repeated.Slice(0, n))
		}
		return values{repeated}
	},
	"Reverse": func(_ Instance, a values) values {
		swap := reflect.Swapper(a[0].Interface())
		for i, j := 0, a[0].Len()-1; i < j; i, j = i+1, j-1 {
			swap(i, j)
		}
		return nil
	},
	"Insert": func(_ Instance, a values) values {
		_ = outline(a[0])[a[1].Int():]
		return replace(a[0], int(a[1].Int()), int(a[1].Int()), a[2])
	},
	"Delete": func(_ Instance, a values) values {
		_ = outline(a[0])[a[1].Int():a[2].Int():a[0].Len()]
		return replace(a[0], int(a[1].Int()), int(a[2].Int()), reflect.Zero(a[0].Type()))
	},
	"Replace": func(_ Instance, a values) values {
		_ = outline(a[0])[a[1].Int():a[2].Int()]
		return replace(a[0], int(a[1].Int()), int(a[2].Int()), a[3])
	},
	"DeleteFunc": func(_ Instance, a values) values {
		drop := predicate(a[1])
		return filter(a[0], func(i int) bool { return drop(a[0].Index(i)) })
	},
	"Compact":     func(_ Instance, a values) values { return compact(a[0], equal) },
	"CompactFunc": func(_ Instance, a values) values { return compact(a[0], relation(a[1])) },
}

// outline has the length and capacity of s and takes no memory. The real
// function, given it, panics just as it would with s.
func outline(s value) []struct{} { return make([]struct{}, s.Len(), s.Cap()) }

func items(s value) values {
	list := make(values, s.Len())
	for i := range list {
		list[i] = s.Index(i)
	}
	return list
}

func appendAll(s, sequence value) value {
	for step := range steps(sequence) {
		machine.Poll()
		s = reflect.Append(s, step[0])
	}
	return s
}

func (in Instance) collect(sequence value) value {
	return appendAll(reflect.Zero(in.result()), sequence)
}

func grown(s value, n int) value {
	machine.Reserve(n, s.Type().Elem().Size())
	s = detached(s)
	s.Grow(n)
	return s
}

func is(wanted value) func(value) bool { return func(v value) bool { return equal(v, wanted) } }

func index(s value, test func(value) bool) int {
	for i := range s.Len() {
		if test(s.Index(i)) {
			return i
		}
	}
	return -1
}

func replace(s value, i, j int, with value) values {
	_ = outline(s)[j:]
	length := s.Len() - (j - i) + with.Len()
	with = reflect.AppendSlice(reflect.Zero(with.Type()), with) // it may overlap s
	var result value
	if length <= s.Cap() {
		result = s.Slice(0, length)
	} else {
		result = grown(s.Slice(0, i), length-i).Slice(0, length)
	}
	reflect.Copy(result.Slice(i+with.Len(), length), s.Slice(j, s.Len()))
	reflect.Copy(result.Slice(i, length), with)
	s.Slice(min(length, s.Len()), s.Len()).Clear()
	return values{result}
}

func filter(s value, drop func(i int) bool) values {
	kept := 0
	for i := range s.Len() {
		if !drop(i) {
			s.Index(kept).Set(s.Index(i))
			kept++
		}
	}
	s.Slice(kept, s.Len()).Clear()
	return values{s.Slice(0, kept)}
}

func compact(s value, same func(a, b value) bool) values {
	return filter(s, func(i int) bool { return i > 0 && same(s.Index(i), s.Index(i-1)) })
}
