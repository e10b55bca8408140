package fast

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// layout gives out the places in a frame. Each starts a word.
type layout struct {
	size       uintptr
	variables  []place
	free, busy []place // scratch places, which last for a statement
}

func (l *layout) allocate(t reflect.Type) place {
	p := place{typ: t, ref: ref{offset: l.size}}
	l.size += roundUp(t.Size(), wordSize)
	l.variables = append(l.variables, p)
	return p
}

func (l *layout) scratch(t reflect.Type) (p place) {
	if i := slices.IndexFunc(l.free, func(p place) bool { return p.typ == t }); i >= 0 {
		p = l.free[i]
		l.free = slices.Delete(l.free, i, i+1)
	} else {
		p = l.allocate(t)
	}
	l.busy = append(l.busy, p)
	return p
}

func (l *layout) releaseScratch() { l.free, l.busy = append(l.free, l.busy...), l.busy[:0] }

// structType tells the collector where the pointers are. It leaves out the
// variables' own types where it can, since a type is never freed.
func (l *layout) structType() reflect.Type {
	var fields []reflect.StructField
	var end uintptr
	add := func(t reflect.Type) {
		fields = append(fields, reflect.StructField{Name: "F" + strconv.Itoa(len(fields)), Type: t})
		end += t.Size()
	}
	padTo := func(offset uintptr) {
		if offset > end {
			add(reflect.ArrayOf(int((offset-end)/wordSize), reflect.TypeFor[word]()))
		}
	}
	for _, v := range l.variables {
		if HasPointers(v.typ) {
			padTo(v.offset)
			add(v.typ)
		}
	}
	padTo(l.size + wordSize) // so that a last variable of no size lies inside
	return reflect.StructOf(fields)
}

// finishFrame tells a function how to make its frames and how to clear them.
func (l *layout) finishFrame(fn *Function) {
	fn.frameType, fn.frameSize = forge.RawOf(l.structType()), l.size
	for _, v := range l.variables[1:] { // after the header
		parts, small := partsOf(v.typ, v.offset)
		if !small && HasPointers(v.typ) {
			fn.arrays = append(fn.arrays, viewOf(v))
		}
		for _, p := range parts {
			if p.class == pointerClass {
				fn.pointers = append(fn.pointers, p.offset)
			}
		}
	}
	fn.hasPointers = len(fn.pointers)+len(fn.arrays) > 0
}
