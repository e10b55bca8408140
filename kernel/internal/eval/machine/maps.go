package machine

import (
	"reflect"
	"sync"
)

var (
	mapLocks   [61]sync.Mutex
	concurrent bool
)

// Concurrent turns true once a second goroutine of any cell runs its code.
func Concurrent() *bool { return &concurrent }

//go:norace
func noteConcurrency() { concurrent = true }

// LockMap guards one operation on a map. Goroutines that share a map without a
// lock still race, but do not end the process.
func LockMap(m reflect.Value) *sync.Mutex {
	lock := &mapLocks[m.Pointer()%uintptr(len(mapLocks))]
	lock.Lock()
	return lock
}
