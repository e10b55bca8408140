// Package parallel spreads a loop over all cores.
//
// A panic in a worker is raised again in the caller, where a notebook cell or
// a reader can recover it; on its own goroutine it would end the process.
package parallel

import (
	"context"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers is the most goroutines that a loop uses, and so the size to give
// per-worker scratch space.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Chunks is the number of ranges into which For cuts n items.
func Chunks(n, grain int) int { return (n + grain - 1) / grain }

// For calls body on the ranges [0, grain), [grain, 2*grain), ... of [0, n).
// Calls that run at the same time have different workers, in [0, Workers()).
// The ranges do not depend on the number of cores, so a sum kept for each
// range lo/grain and added up in order is the same on every machine.
//
// For stops between ranges when ctx ends, and returns the cause.
func For(ctx context.Context, n, grain int, body func(worker, lo, hi int)) error {
	var next atomic.Int64
	var failed atomic.Bool
	done := ctx.Done()
	Run(min(Workers(), Chunks(n, grain)), func(worker int) {
		finished := false
		defer func() {
			if !finished {
				failed.Store(true)
			}
		}()
		for !failed.Load() && !closed(done) {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				break
			}
			body(worker, lo, min(lo+grain, n))
		}
		finished = true
	})
	return context.Cause(ctx)
}

// Each calls body for every i in [0, n), and returns the error of the lowest i
// that failed. Items after a failed one may be skipped.
func Each(ctx context.Context, n int, body func(worker, i int) error) error {
	var mu sync.Mutex
	var firstErr error
	var first atomic.Int64
	first.Store(int64(n))
	stopped := For(ctx, n, 1, func(worker, i, _ int) {
		if int64(i) > first.Load() {
			return
		}
		if err := body(worker, i); err != nil {
			mu.Lock()
			defer mu.Unlock()
			if int64(i) < first.Load() {
				first.Store(int64(i))
				firstErr = err
			}
		}
	})
	if stopped != nil {
		return stopped
	}
	return firstErr
}

// Run calls body once for each worker in [0, workers), all at the same time,
// and waits. Worker 0 runs on the caller's goroutine.
func Run(workers int, body func(worker int)) {
	if workers <= 1 {
		if workers == 1 {
			body(0)
		}
		return
	}
	var wg sync.WaitGroup
	var panicked atomic.Pointer[any]
	guarded := func(worker int) {
		defer func() {
			if p := recover(); p != nil {
				panicked.CompareAndSwap(nil, &p)
			}
		}()
		body(worker)
	}
	for worker := 1; worker < workers; worker++ {
		wg.Go(func() {
			debug.SetPanicOnFault(true) // a mapped file may have been cut short
			guarded(worker)
		})
	}
	guarded(0)
	wg.Wait()
	if p := panicked.Load(); p != nil {
		panic(*p)
	}
}

func closed(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}
