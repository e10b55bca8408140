package forge

import (
	"errors"
	"reflect"
	"sync/atomic"
	"unsafe"
)

// A method table holds bare code addresses, with no room for a closure. Each
// entry point in the assembly file jumps to the closure of the same number.
var (
	closures [1 << 14]unsafe.Pointer
	taken    atomic.Int64
)

func entryPoint(f reflect.Value) (int32, error) {
	i := taken.Add(1) - 1
	if i >= int64(len(closures)) {
		return 0, errors.New("this kernel has no room for more methods; restart it")
	}
	closures[i] = closureOf(f)
	return addReflectOff(unsafe.Add(firstEntryPoint(), i*entryPointSize)), nil
}
