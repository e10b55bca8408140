package forge

import (
	"reflect"
	"unsafe"
)

// The Go project promises to keep these as they are.

//go:linkname mapAccess runtime.mapaccess2
func mapAccess(t *header, m, key unsafe.Pointer) (unsafe.Pointer, bool)

//go:linkname mapAssign runtime.mapassign
func mapAssign(t *header, m, key unsafe.Pointer) unsafe.Pointer

//go:linkname mapAccessInt runtime.mapaccess2_fast64
func mapAccessInt(t *header, m unsafe.Pointer, key uint64) (unsafe.Pointer, bool)

//go:linkname mapAssignInt runtime.mapassign_fast64
func mapAssignInt(t *header, m unsafe.Pointer, key uint64) unsafe.Pointer

//go:linkname mapAccessString runtime.mapaccess2_faststr
func mapAccessString(t *header, m unsafe.Pointer, key string) (unsafe.Pointer, bool)

//go:linkname mapAssignString runtime.mapassign_faststr
func mapAssignString(t *header, m unsafe.Pointer, key string) unsafe.Pointer

// RawMap is Raw for the entries of maps of one type.
type RawMap struct {
	h *header
	// key is Int64 or String if the runtime has a quicker way for such keys.
	key reflect.Kind
}

// RawMapOf returns the operations of the map type t.
func RawMapOf(t reflect.Type) RawMap {
	const surelyInline = 64 // the quicker ways are not for values that a map holds by address
	switch key := t.Key().Kind(); {
	case t.Elem().Size() > surelyInline:
	case key == reflect.Int, key == reflect.Int64, key == reflect.Uint, key == reflect.Uint64:
		return RawMap{headerOf(t), reflect.Int64}
	case key == reflect.String:
		return RawMap{headerOf(t), reflect.String}
	}
	return RawMap{h: headerOf(t)}
}

// Find returns the address of a key's value.
func (r RawMap) Find(m, key unsafe.Pointer) (unsafe.Pointer, bool) {
	switch r.key {
	case reflect.Int64:
		return mapAccessInt(r.h, m, *(*uint64)(key))
	case reflect.String:
		return mapAccessString(r.h, m, *(*string)(key))
	}
	return mapAccess(r.h, m, key)
}

// Insert is Find that adds a missing key. The caller must assign the value.
func (r RawMap) Insert(m, key unsafe.Pointer) unsafe.Pointer {
	switch r.key {
	case reflect.Int64:
		return mapAssignInt(r.h, m, *(*uint64)(key))
	case reflect.String:
		return mapAssignString(r.h, m, *(*string)(key))
	}
	return mapAssign(r.h, m, key)
}
