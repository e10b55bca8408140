package machine

import (
	"reflect"
	"sync"
)

var mapLocks [61]sync.Mutex

// LockMap guards one operation on a map. Goroutines that share a map without a
// lock still race, but do not end the process.
func LockMap(m reflect.Value) *sync.Mutex {
	lock := &mapLocks[m.Pointer()%uintptr(len(mapLocks))]
	lock.Lock()
	return lock
}
