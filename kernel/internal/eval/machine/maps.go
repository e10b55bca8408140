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
func LockMap(m reflect.Value) *sync.Mutex { return LockMapAt(m.Pointer()) }

// LockMapAt is LockMap, given the map's address.
func LockMapAt(m uintptr) *sync.Mutex {
	lock := &mapLocks[m%uintptr(len(mapLocks))]
	lock.Lock()
	return lock
}

// MapWalk is the state of a range over a map.
type MapWalk struct {
	address  uintptr
	iterator reflect.MapIter
}

// NewMapWalk starts before the first entry.
func NewMapWalk(m reflect.Value) *MapWalk {
	w := &MapWalk{address: m.Pointer()}
	w.iterator.Reset(m)
	return w
}

// Next sets two variables to the next entry, if there is one.
func (w *MapWalk) Next(key, value reflect.Value) bool {
	if concurrent {
		defer LockMapAt(w.address).Unlock()
	}
	if !w.iterator.Next() {
		return false
	}
	key.SetIterKey(&w.iterator)
	value.SetIterValue(&w.iterator)
	return true
}
