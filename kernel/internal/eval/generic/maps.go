package generic

import (
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

var mapFunctions = map[string]implementation{
	"All":    func(in Instance, a values) values { return in.entries(a[0], 0, 2) },
	"Keys":   func(in Instance, a values) values { return in.entries(a[0], 0, 1) },
	"Values": func(in Instance, a values) values { return in.entries(a[0], 1, 2) },
	"Insert": func(_ Instance, a values) values { insert(a[0], a[1]); return nil },
	"Copy":   func(_ Instance, a values) values { copyMap(a[0], a[1]); return nil },
	"Collect": func(in Instance, a values) values {
		return values{insert(reflect.MakeMap(in.result()), a[0])}
	},
	"Clone": func(in Instance, a values) values {
		if a[0].IsNil() {
			return a[:1]
		}
		return values{copyMap(reflect.MakeMapWithSize(in.result(), a[0].Len()), a[0])}
	},
	"DeleteFunc": func(_ Instance, a values) values {
		drop := relation(a[1])
		for k, v := range a[0].Seq2() {
			if drop(k, v) {
				a[0].SetMapIndex(k, value{})
			}
		}
		return nil
	},
	"Equal":     func(_ Instance, a values) values { return results(equalMaps(a[0], a[1], equal)) },
	"EqualFunc": func(_ Instance, a values) values { return results(equalMaps(a[0], a[1], relation(a[2]))) },
}

// entries yields a part of each key and value pair.
func (in Instance) entries(m value, from, to int) values {
	m = detached(m)
	return in.sequence(func(yield func(...value) bool) {
		for k, v := range m.Seq2() {
			if !yield(values{k, v}[from:to]...) {
				return
			}
		}
	})
}

func insert(m, sequence value) value {
	for step := range steps(sequence) {
		machine.Poll()
		m.SetMapIndex(step[0], step[1])
	}
	return m
}

func copyMap(to, from value) value {
	for k, v := range from.Seq2() {
		to.SetMapIndex(k, v)
	}
	return to
}

func equalMaps(a, b value, same func(a, b value) bool) bool {
	if a.Len() != b.Len() {
		return false
	}
	for k, v := range a.Seq2() {
		if w := b.MapIndex(k); !w.IsValid() || !same(v, w) {
			return false
		}
	}
	return true
}
