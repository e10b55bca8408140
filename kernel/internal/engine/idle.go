package engine

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	idleDelay    = time.Second
	worthFreeing = 64 << 20
)

// freeWhenIdle returns dropped values to the system once no cell has run for a
// moment. Left alone, an idle Go process holds them for minutes.
func (e *Engine) freeWhenIdle() {
	e.stayBusy()
	e.idle = time.AfterFunc(idleDelay, func() {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
		if metrics.Read(heap); heap[0].Value.Uint64()+heap[1].Value.Uint64() > worthFreeing {
			runtime.GC() // what a sync.Pool leads to outlives one collection
			debug.FreeOSMemory()
		}
	})
}

func (e *Engine) stayBusy() {
	if e.idle != nil {
		e.idle.Stop()
	}
}
