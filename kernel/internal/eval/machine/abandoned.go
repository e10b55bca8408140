package machine

import (
	"reflect"
	"sync"
	"sync/atomic"
	"time"
)

// An interrupted wait on a lock or a WaitGroup leaves a goroutine in the runtime's
// queue for that address. If the variable were simply set to zero, that
// goroutine would take the wake-up that is meant for the next one to wait.
var abandoned = struct {
	sync.Mutex
	waits map[chan struct{}]any // what each waits on; the channel is closed when it ends
}{waits: map[chan struct{}]any{}}

func abandon(object any, ended chan struct{}) {
	abandoned.Lock()
	defer abandoned.Unlock()
	abandoned.waits[ended] = object
	go func() {
		<-ended
		abandoned.Lock()
		defer abandoned.Unlock()
		delete(abandoned.waits, ended)
	}()
}

// Vacate ends the abandoned waits on any part of a variable that is about to be defined again.
func Vacate(variable reflect.Value) {
	waits := map[any][]chan struct{}{}
	abandoned.Lock()
	for ended, object := range abandoned.waits {
		if reflect.ValueOf(object).Pointer()-variable.UnsafeAddr() < variable.Type().Size() {
			waits[object] = append(waits[object], ended)
		}
	}
	abandoned.Unlock()
	for object, list := range waits {
		if !endWithin(list, 10*time.Millisecond) { // those that are on their way out hold the lock, and release it themselves
			wake(object)
			endWithin(list, patience)
		}
	}
}

func endWithin(waits []chan struct{}, limit time.Duration) bool {
	late := time.After(limit)
	for _, ended := range waits {
		select {
		case <-ended:
		case <-late:
			return false
		}
	}
	return true
}

// wake does what the waits on object are waiting for.
func wake(object any) {
	switch object := object.(type) {
	case *sync.WaitGroup:
		count := int32(hidden[atomic.Uint64](object, "state").Load() >> 32)
		object.Add(-int(count))
	case *sync.Mutex:
		release(object)
	case *sync.RWMutex:
		readers := hidden[atomic.Int32](object, "readerWait").Load() // those that a writer waits for
		for range readers {
			release(object.RLocker())
		}
		if readers == 0 {
			release(object)
		}
	}
}

var releasing sync.Mutex

// release unlocks l unless that has been done.
func release(l sync.Locker) {
	releasing.Lock()
	defer releasing.Unlock()
	if isHeld(l) {
		l.Unlock()
	}
}

func hidden[T any](object any, field string) *T {
	return (*T)(reflect.ValueOf(object).Elem().FieldByName(field).Addr().UnsafePointer())
}
