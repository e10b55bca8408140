package machine

import (
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"
)

// The runtime ends the process when a lock that is not held is released, so a
// cell's calls look first. Those that wait can be interrupted.
var lockReplacements = map[string]any{
	"(*sync.Mutex).Lock":      func(m *sync.Mutex) { lock(m, m, m.TryLock) },
	"(*sync.RWMutex).Lock":    func(m *sync.RWMutex) { lock(m, m, m.TryLock) },
	"(*sync.RWMutex).RLock":   func(m *sync.RWMutex) { lock(m, m.RLocker(), m.TryRLock) },
	"(*sync.Mutex).Unlock":    func(m *sync.Mutex) { unlock(m) },
	"(*sync.RWMutex).Unlock":  func(m *sync.RWMutex) { unlock(m) },
	"(*sync.RWMutex).RUnlock": func(m *sync.RWMutex) { unlock(m.RLocker()) },
	"(sync.Locker).Unlock":    unlock,
	"(sync.Locker).Lock": func(l sync.Locker) {
		switch m := l.(type) {
		case *sync.Mutex:
			lock(m, m, m.TryLock)
		case *sync.RWMutex:
			lock(m, m, m.TryLock)
		default:
			l.Lock()
		}
	},
	"(*sync.Cond).Wait": func(c *sync.Cond) {
		if !isHeld(c.L) {
			panic(&Failure{Kind: Failed, Value: "sync: Wait on a Cond whose lock is not held"})
		}
		await(c, c.Wait, c.L.Unlock)
	},
}

func lock(mutex any, side sync.Locker, try func() bool) {
	if !try() {
		await(mutex, side.Lock, func() { release(side) })
	}
}

func unlock(l sync.Locker) {
	if !isHeld(l) {
		panic(&Failure{Kind: Failed, Value: "sync: unlock of unlocked mutex"})
	}
	l.Unlock()
}

var readLocker = reflect.TypeOf(new(sync.RWMutex).RLocker())

// isHeld is true of a cell's own Locker, whose methods come back here.
func isHeld(l sync.Locker) bool {
	switch m := l.(type) {
	case *sync.Mutex:
		free := m.TryLock()
		if free {
			m.Unlock()
		}
		return !free
	case *sync.RWMutex:
		return readerCount(m) < 0
	}
	if reflect.TypeOf(l) == readLocker {
		count := readerCount((*sync.RWMutex)(reflect.ValueOf(l).UnsafePointer()))
		return count != 0 && count != writerAlone
	}
	return true
}

var (
	readerCountField, _ = reflect.TypeFor[sync.RWMutex]().FieldByName("readerCount")
	writerAlone         = func() int32 {
		var m sync.RWMutex
		m.Lock()
		defer m.Unlock()
		return readerCount(&m)
	}()
)

// readerCount is the number of readers, made negative by a writer. No method
// tells a lock that a writer holds from one that it waits for.
func readerCount(m *sync.RWMutex) int32 {
	return (*atomic.Int32)(unsafe.Add(unsafe.Pointer(m), readerCountField.Offset)).Load()
}
