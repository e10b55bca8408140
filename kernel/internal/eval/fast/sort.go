package fast

import (
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Sort is the shortcut for slices.SortFunc and its like, given the algorithm
// of package sort that leaves ties in the same order.
func Sort(algorithm func(any, func(i, j int) bool)) Shortcut {
	return func(o *Operation) Step {
		list, comparison, slow := o.args[0], o.args[1], o.slow
		raw, size, move := forge.RawOf(list.typ), int(list.typ.Elem().Size()), moverFor(list.typ.Elem()).copy
		return func(f pointer) {
			s, value := *(*forge.Slice)(list.find(f)), *(*pointer)(comparison.find(f))
			if value == nil || closureAt(value) == nil {
				slow(f)
				return
			}
			c := closureAt(value)
			fn := c.function
			g := fn.take()
			a, b := fn.parameters[0].at(pointer(g)), fn.parameters[1].at(pointer(g))
			algorithm(raw.Any(pointer(&s)), func(i, j int) bool {
				move(a, unsafe.Add(s.Data, i*size))
				move(b, unsafe.Add(s.Data, j*size))
				c.run(g, 0)
				less := *(*int)(unsafe.Add(pointer(g), resultsAt)) < 0
				fn.wipe(g)
				return less
			})
			fn.put(g)
		}
	}
}
