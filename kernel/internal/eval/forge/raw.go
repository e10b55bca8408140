package forge

import (
	"reflect"
	"unsafe"
)

// Raw does to bare memory what package reflect does to values of one type,
// without its checks and copies.
type Raw struct{ h *header }

// RawOf returns the operations of t.
func RawOf(t reflect.Type) Raw { return Raw{headerOf(t)} }

// Slice is a slice of any type.
type Slice struct {
	Data     unsafe.Pointer
	Len, Cap int
}

// Pair is an interface value. Table is nil if the interface is.
type Pair struct{ Table, Data unsafe.Pointer }

// The Go project promises to keep these as they are.

//go:linkname newObject reflect.unsafe_New
func newObject(*header) unsafe.Pointer

//go:linkname newArray reflect.unsafe_NewArray
func newArray(*header, int) unsafe.Pointer

//go:linkname moveObject reflect.typedmemmove
func moveObject(t *header, to, from unsafe.Pointer)

//go:linkname copySlice reflect.typedslicecopy
func copySlice(t *header, to, from Slice) int

//go:linkname growSlice reflect.growslice
func growSlice(t *header, s Slice, more int) Slice

// New allocates a zero value.
func (r Raw) New() unsafe.Pointer { return newObject(r.h) }

// NewArray allocates n zero values.
func (r Raw) NewArray(n int) unsafe.Pointer { return newArray(r.h, n) }

// Move assigns one value.
func (r Raw) Move(to, from unsafe.Pointer) { moveObject(r.h, to, from) }

// Copy is the built-in function, for slices of the type.
func (r Raw) Copy(to, from Slice) int { return copySlice(r.h, to, from) }

// Grow makes room for more elements, which s must lack.
func (r Raw) Grow(s Slice, more int) Slice { return growSlice(r.h, s, more) }

// Direct reports whether an interface holds the value itself, and not its address.
func (r Raw) Direct() bool { return r.h.flags&flagDirect != 0 }

// Any returns an interface of the type with the given data word.
func (r Raw) Any(data unsafe.Pointer) (held any) {
	*(*Pair)(unsafe.Pointer(&held)) = Pair{unsafe.Pointer(r.h), data}
	return held
}

// Method returns the index'th method of a non-nil interface as a function
// value, whose first argument is p.Data.
func (p Pair) Method(index int) unsafe.Pointer {
	const firstMethod = 3 * word // after the two types and the hash
	return unsafe.Add(p.Table, firstMethod+uintptr(index)*word)
}
