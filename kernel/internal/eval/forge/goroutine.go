package forge

import "unsafe"

// Goroutine identifies a goroutine for as long as it runs.
type Goroutine uintptr

// Self identifies the calling goroutine.
func Self() Goroutine { return Goroutine(unsafe.Pointer(stackBounds())) }

// Here returns Self, and the depth in bytes of its stack.
func Here() (self Goroutine, stackUsed uintptr) {
	var here byte
	bounds := stackBounds()
	return Goroutine(unsafe.Pointer(bounds)), bounds[1] - uintptr(unsafe.Pointer(&here))
}

//go:linkname setProfileLabel runtime/pprof.runtime_setProfLabel
func setProfileLabel(unsafe.Pointer)

//go:linkname profileLabel runtime/pprof.runtime_getProfLabel
func profileLabel() unsafe.Pointer

// tag is an empty set of labels to the profiler, with a value after it.
type tag struct {
	_     []struct{ key, value string }
	mark  *byte
	value any
}

var tagMark byte

// SetTag attaches a value to the calling goroutine and to all that it starts.
func SetTag(value any) { setProfileLabel(unsafe.Pointer(&tag{mark: &tagMark, value: value})) }

// Tag is the value that the calling goroutine was given or inherited, or nil.
func Tag() any {
	if t := (*tag)(profileLabel()); t != nil && t.mark == &tagMark {
		return t.value
	}
	return nil
}
