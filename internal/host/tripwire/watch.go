package tripwire

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// Go ends the process when a stack outgrows its limit. Stacks double, so
	// recursion is stopped two doublings before that.
	deepStack  = 500 << 20
	stackLimit = 2_000_000_000
	usualStack = 16 << 10

	watchInterval = 5 * time.Millisecond
	settlingTime  = 50 * time.Millisecond
)

var errRecursion = errors.New("stack overflow: the recursion is endless, or too deep")

type watch struct {
	cancel  context.CancelFunc
	failure atomic.Pointer[error]
}

var current atomic.Pointer[watch]

func (w *watch) fail(err error) {
	w.failure.CompareAndSwap(nil, &err)
	w.cancel()
	tripped.Store(true)
}

// Watch runs a cell. Native code stops when ctx ends, when one of its
// goroutines panics, and when its recursion runs away. In the last two cases
// the cell's context ends too, and Watch returns the cause.
func Watch(ctx context.Context, cell func(context.Context)) error {
	debug.SetMaxStack(stackLimit)
	forgetDeepStacks()
	w := &watch{}
	ctx, w.cancel = context.WithCancel(ctx)
	tripped.Store(false)
	current.Store(w)
	defer current.Store(nil)

	var polling sync.WaitGroup
	done, limit := make(chan struct{}), deepStackBytes()+deepStack
	polling.Go(func() { w.poll(ctx, done, limit) })
	func() {
		defer close(done)
		cell(ctx)
	}()
	polling.Wait()
	if ctx.Err() != nil {
		tripped.Store(true)
	}
	// A goroutine that panics runs its deferred wg.Done before the panic is seen.
	for began := time.Now(); goroutines.Load() > 0 && time.Since(began) < settlingTime; {
		time.Sleep(100 * time.Microsecond)
	}
	if err := w.failure.Load(); err != nil {
		return *err
	}
	return nil
}

func (w *watch) poll(ctx context.Context, done <-chan struct{}, limit int64) {
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-ctx.Done():
			tripped.Store(true)
			return
		case <-ticker.C:
			if deepStackBytes() > limit {
				w.fail(errRecursion)
			}
		}
	}
}

// forgetDeepStacks undoes what an earlier cell's recursion left. Go starts each
// goroutine with the mean stack of the last collection, so a few new ones would
// look like a runaway.
func forgetDeepStacks() {
	const largeStart, largeTotal = 64 * usualStack, deepStack / 4
	if metric("/gc/stack/starting-size:bytes") >= largeStart || deepStackBytes() >= largeTotal {
		runtime.GC()
	}
}

// deepStackBytes is the memory of all stacks, less what their number explains.
func deepStackBytes() int64 {
	return max(0, metric("/memory/classes/heap/stacks:bytes")-int64(runtime.NumGoroutine())*usualStack)
}

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
