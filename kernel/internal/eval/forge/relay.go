package forge

import (
	"reflect"
	"unsafe"
)

// Relay is a function value, of any type, that jumps to another with the
// arguments as they are. Unlike an ordinary closure, it can be recognized.
type Relay struct {
	code     uintptr
	variable *unsafe.Pointer // the assembly file knows its offset
	target   unsafe.Pointer
	// Owner, if not nil, calls the function for Caller.
	Owner interface {
		Call([]reflect.Value) []reflect.Value
	}
}

var relayCode = relayAddress()

// Point makes r jump to the function value target, and returns r as a function value.
func (r *Relay) Point(target unsafe.Pointer) unsafe.Pointer {
	r.code, r.variable, r.target = relayCode, &r.target, target
	return unsafe.Pointer(r)
}

// Following returns a function that calls whatever the variable holds at the time.
func Following(variable reflect.Value) reflect.Value {
	r := &Relay{code: relayCode, variable: (*unsafe.Pointer)(variable.Addr().UnsafePointer())}
	return reflect.ValueOf(RawOf(variable.Type()).Any(unsafe.Pointer(r)))
}

// RelayAt returns nil unless the function value is a relay.
func RelayAt(function unsafe.Pointer) *Relay {
	if *(*uintptr)(function) != relayCode {
		return nil
	}
	return (*Relay)(function)
}

// IsMade reports whether reflect.MakeFunc made the function value.
func IsMade(function unsafe.Pointer) bool { return *(*uintptr)(function) == madeFuncCode }

// FunctionValue returns what a variable that holds f contains.
func FunctionValue(f reflect.Value) unsafe.Pointer { return closureOf(f) }
