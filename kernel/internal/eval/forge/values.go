package forge

import (
	"reflect"
	"unsafe"
)

// value mirrors reflect.Value.
type value struct {
	typ     *header
	pointer unsafe.Pointer
	flags   uintptr
}

// Retype sees v as a value of t, which must have its kind and memory layout.
func Retype(v reflect.Value, t reflect.Type) reflect.Value {
	(*value)(unsafe.Pointer(&v)).typ = headerOf(t)
	return v
}

// madeFunc mirrors what reflect.MakeFunc allocates.
type madeFunc struct {
	code      uintptr
	_         [3]uintptr
	signature *header
	body      func([]reflect.Value) []reflect.Value
}

var madeFuncCode = reflect.MakeFunc(reflect.TypeFor[func()](), nil).Pointer()

// closureOf returns what a variable that holds f points to.
func closureOf(f reflect.Value) unsafe.Pointer {
	const indirect = 1 << 7
	v := (*value)(unsafe.Pointer(&f))
	if v.flags&indirect != 0 {
		return *(*unsafe.Pointer)(v.pointer)
	}
	return v.pointer
}

// Caller returns a function that calls f, with variadic arguments in a slice.
// If reflect.MakeFunc made f, it spares the trip through machine registers.
func Caller(f reflect.Value) func([]reflect.Value) []reflect.Value {
	switch closure := closureOf(f); {
	case closure == nil:
	case IsMade(closure):
		return (*madeFunc)(closure).body
	case RelayAt(closure) != nil && RelayAt(closure).Owner != nil:
		return RelayAt(closure).Owner.Call
	}
	if f.Type().IsVariadic() {
		return f.CallSlice
	}
	return f.Call
}

// InterfaceMethod returns the index'th method of the non-nil interface value v,
// exported or not, as a function of the given type, and the first argument to
// call it with: an unsafe.Pointer.
func InterfaceMethod(v reflect.Value, index int, signature reflect.Type) (function, receiver reflect.Value) {
	pair := (*Pair)((*value)(unsafe.Pointer(&v)).pointer)
	code := pair.Method(index)
	return reflect.NewAt(signature, unsafe.Pointer(&code)).Elem(), reflect.ValueOf(pair.Data)
}
