// Package forge makes the run-time types that package reflect cannot: named
// and recursive types, interfaces, and types with methods. Compiled code takes
// them for its own, so a cell's type prints, sorts and marshals as it would in
// a program.
//
// It is the only package that knows the layout of the Go runtime's data.
// Supported checks that knowledge.
package forge

import (
	"encoding/binary"
	"go/token"
	"reflect"
	"sync"
	"unsafe"
)

// These mirror internal/abi, each only as far as the last field that is used.
type (
	header struct {
		size, pointerBytes      uintptr
		hash                    uint32
		flags                   uint8
		align, fieldAlign, kind uint8
		equal, gcData           unsafe.Pointer
		name, pointerToThis     int32
	}
	uncommon struct {
		pkgPath         int32
		count, exported uint16
		offset, _       uint32
	}
	method      struct{ name, signature, viaInterface, direct int32 }
	elementType struct {
		header
		element *header
	}
	mapType struct {
		header
		key, element, group *header
		hasher              unsafe.Pointer
	}
	structType struct {
		header
		pkgPath *byte
		fields  []structField
	}
	structField struct {
		name *byte
		_    *header
		_    uintptr
	}
	interfaceType struct {
		header
		pkgPath *byte
		methods []interfaceMethod
	}
	interfaceMethod struct{ name, signature int32 }
	words           struct{ table, data unsafe.Pointer }
)

const (
	flagUncommon  = 1 << 0
	flagExtraStar = 1 << 1
	flagNamed     = 1 << 2
	flagDirect    = 1 << 5 // an interface holds the value itself, not its address
	pruned        = -1     // the offset of what the linker left out
	word          = unsafe.Sizeof(uintptr(0))
)

// The Go project keeps these three for packages like this one.

//go:linkname addReflectOff reflect.addReflectOff
func addReflectOff(unsafe.Pointer) int32

//go:linkname typesByString reflect.typesByString
func typesByString(string) []*header

//go:linkname toType reflect.toType
func toType(*header) reflect.Type

func headerOf(t reflect.Type) *header { return (*header)((*words)(unsafe.Pointer(&t)).data) }

func uncommonOf(t reflect.Type) *uncommon {
	if headerOf(t).flags&flagUncommon == 0 {
		return nil
	}
	return (*uncommon)(unsafe.Add(unsafe.Pointer(headerOf(t)), descriptorSize(t.Kind())))
}

func methodsOf(t reflect.Type) []method {
	u := uncommonOf(t)
	if u == nil || u.count == 0 {
		return nil
	}
	return unsafe.Slice((*method)(unsafe.Add(unsafe.Pointer(u), u.offset)), u.count)
}

func parametersOf(t reflect.Type) []*header {
	start := descriptorSize(reflect.Func)
	if uncommonOf(t) != nil {
		start += unsafe.Sizeof(uncommon{})
	}
	if t.NumIn()+t.NumOut() == 0 {
		return nil
	}
	return unsafe.Slice((**header)(unsafe.Add(unsafe.Pointer(headerOf(t)), start)), t.NumIn()+t.NumOut())
}

func encodeName(name, tag string, embedded bool) *byte {
	encoded := append(binary.AppendUvarint([]byte{0}, uint64(len(name))), name...)
	if token.IsExported(name) {
		encoded[0] |= 1 << 0
	}
	if tag != "" {
		encoded[0] |= 1 << 1
		encoded = append(binary.AppendUvarint(encoded, uint64(len(tag))), tag...)
	}
	if embedded {
		encoded[0] |= 1 << 3
	}
	retain(encoded)
	return &encoded[0]
}

func nameOffset(name string) int32 { return addReflectOff(unsafe.Pointer(encodeName(name, "", false))) }

func typeOffset(t reflect.Type) int32 { return addReflectOff(unsafe.Pointer(headerOf(t))) }

// The runtime expects types to last for ever, and the collector does not look
// inside forged ones.
var retained struct {
	sync.Mutex
	values []any
}

func retain(value any) {
	retained.Lock()
	defer retained.Unlock()
	retained.values = append(retained.values, value)
}
