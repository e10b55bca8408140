package fast

import (
	"reflect"
	"unsafe"
)

const wordSize = unsafe.Sizeof(uintptr(0))

// A class says how the compiler treats a part of a value.
const (
	intClass     = 'I'
	floatClass   = 'F'
	pointerClass = 'P'
)

// part is a piece of a value that fits in one register.
type part struct {
	offset, size uintptr
	class        byte
}

// partsOf takes a value apart, as the compiler does to pass it in registers.
// It reports false if the value has an array that would not be passed so.
func partsOf(t reflect.Type, offset uintptr) (parts []part, ok bool) {
	words := func(classes string) ([]part, bool) {
		for i := range len(classes) {
			parts = append(parts, part{offset + uintptr(i)*wordSize, wordSize, classes[i]})
		}
		return parts, true
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.UnsafePointer, reflect.Map, reflect.Chan, reflect.Func:
		return words("P")
	case reflect.String:
		return words("PI")
	case reflect.Slice:
		return words("PII")
	case reflect.Interface:
		return words("PP")
	case reflect.Float32, reflect.Float64:
		return []part{{offset, t.Size(), floatClass}}, true
	case reflect.Complex64, reflect.Complex128:
		half := t.Size() / 2
		return []part{{offset, half, floatClass}, {offset + half, half, floatClass}}, true
	case reflect.Array:
		if t.Len() == 1 {
			return partsOf(t.Elem(), offset)
		}
		return nil, t.Len() == 0
	case reflect.Struct:
		for i := range t.NumField() {
			more, ok := partsOf(t.Field(i).Type, offset+t.Field(i).Offset)
			if !ok {
				return nil, false
			}
			parts = append(parts, more...)
		}
		return parts, true
	}
	return []part{{offset, t.Size(), intClass}}, true
}

// HasPointers reports whether a value of t can keep memory from being freed.
func HasPointers(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return t.Len() > 0 && HasPointers(t.Elem())
	case reflect.Struct:
		for i := range t.NumField() {
			if HasPointers(t.Field(i).Type) {
				return true
			}
		}
		return false
	}
	parts, _ := partsOf(t, 0)
	return parts[0].class == pointerClass
}

// Values made of these have the layout of any others with the same classes.
type (
	word          = uintptr
	two[A, B any] struct {
		A A
		B B
	}
	three[A, B, C any] struct {
		A A
		B B
		C C
	}
	four[A, B, C, D any] struct {
		A A
		B B
		C C
		D D
	}
)
