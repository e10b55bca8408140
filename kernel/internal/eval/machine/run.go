// Package machine is what rewritten cells run on. It does the parts of Go that
// yaegi gets wrong or cannot interrupt: calls, defer and recover, goroutines
// and channels. It also keeps a cell's failure from ending the process.
package machine

import (
	"context"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Run is one execution of a cell. The goroutines that the cell starts belong
// to it, and go on after it unless it fails.
type Run struct {
	context context.Context
	cancel  context.CancelFunc
	stopped bool
	// alert is read by every interpreted loop. It is set if the run is stopped or paused.
	alert bool
	pause sync.RWMutex
	main  forge.Goroutine
	late  func(*Failure)

	mutex      sync.Mutex
	failure    *Failure
	finished   bool
	goroutines map[forge.Goroutine]bool
	unwinding  sync.Map // the panics whose deferred calls have begun
}

// idle is the run of goroutines that no cell started.
var idle = &Run{context: context.Background(), finished: true}

// NewRun returns a run whose context has the values of ctx. A goroutine that
// fails after the cell has finished is reported to late.
func NewRun(ctx context.Context, late func(*Failure)) *Run {
	r := &Run{late: late, goroutines: map[forge.Goroutine]bool{}}
	r.context, r.cancel = context.WithCancel(context.WithoutCancel(ctx))
	return r
}

// Context ends when the run is stopped.
func (r *Run) Context() context.Context { return r.context }

// Current is the run that the calling goroutine belongs to.
func Current() *Run {
	if r, ok := forge.Tag().(*Run); ok {
		return r
	}
	return idle
}

// Adopt makes the calling goroutine belong to r.
func (r *Run) Adopt() {
	forge.SetTag(r)
	debug.SetPanicOnFault(true) // see memory.Fault
}

// Serve stops r along with the current run, until release is called. It is for
// an iterator's goroutine, which works for whichever cell asks for a value.
func (r *Run) Serve() (release func() bool) { return context.AfterFunc(Current().context, r.Stop) }

// patience is how long a stopped cell may stay in a compiled call that cannot
// be interrupted. It is then left behind, and ends when the call returns.
const patience = 700 * time.Millisecond

// Do runs a cell until it ends, fails, or ctx ends.
func (r *Run) Do(ctx context.Context, cell func()) *Failure {
	defer context.AfterFunc(ctx, func() { r.fail(&Failure{Kind: Interrupted}) })()
	done := make(chan struct{})
	go func() {
		defer close(done)
		r.main = forge.Self()
		r.guard(func() {
			r.watchMemory()
			defer func() {
				if ctx.Err() != nil {
					r.fail(&Failure{Kind: Interrupted})
				}
			}()
			cell()
			r.settle()
		})
	}()
	select {
	case <-done:
	case <-r.context.Done():
		select {
		case <-done:
		case <-time.After(patience):
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.finished = true
	return r.failure
}

// settle gives a panicking goroutine the time to fail the cell, which its
// deferred call of WaitGroup.Done may just have let go on.
func (r *Run) settle() {
	deadline := time.Now().Add(100 * time.Millisecond)
	for failure := range r.unwinding.Range {
		for pending := true; pending && !r.stopped && time.Now().Before(deadline); _, pending = r.unwinding.Load(failure) {
			time.Sleep(time.Millisecond)
		}
		r.unwinding.Delete(failure)
	}
}

// guard is the bottom of each goroutine's stack.
func (r *Run) guard(body func()) {
	r.Adopt()
	r.own(true)
	defer func() {
		r.own(false)
		if value := recover(); value != nil {
			r.fail(asFailure(value))
		}
	}()
	body()
}

// own says whether guard is below the calling goroutine, and returns whether it was.
func (r *Run) own(owned bool) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	was := r.goroutines[forge.Self()]
	if delete(r.goroutines, forge.Self()); owned && r != idle {
		r.goroutines[forge.Self()] = true
	}
	return was
}

// Go runs body as a goroutine of the current run.
func Go(body func()) {
	r := Current()
	noteConcurrency()
	go r.guard(body)
}

// Active reports whether any of the run's goroutines is still going.
func (r *Run) Active() bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return len(r.goroutines) > 0
}

// fail stops the run. Only its first failure counts.
func (r *Run) fail(f *Failure) {
	r.mutex.Lock()
	first, late := r.failure == nil && r != idle, r.finished
	if first {
		r.failure = f
	}
	r.mutex.Unlock()
	if first {
		r.stop()
		if late && f.Kind != Interrupted {
			r.late(f)
		}
	}
}

// Stop ends all goroutines of the run.
func (r *Run) Stop() { r.fail(&Failure{Kind: Interrupted}) }

// The flags are plain, since yaegi has no atomic read.
//
//go:norace
func (r *Run) stop() {
	r.stopped, r.alert = true, true
	r.cancel()
}

// abort fails the run and leaves the calling goroutine, past any recover.
func (r *Run) abort(f *Failure) {
	r.fail(f)
	// yaegi searches its syntax tree in each frame that a panic passes, which
	// takes seconds in a deep recursion. Goexit is not safe under compiled callers.
	if r.own(false) {
		runtime.Goexit()
	}
	panic(f)
}

// halt leaves a goroutine of a stopped run.
func (r *Run) halt() { r.abort(&Failure{Kind: Interrupted}) }

// Poll leaves the calling goroutine if its run has been stopped.
func Poll() {
	r := Current()
	if !r.alert {
		return
	}
	r.pause.RLock()
	stopped := r.stopped
	r.pause.RUnlock()
	if stopped {
		r.halt()
	}
}

// Join returns a context that also ends when the current run is stopped, and
// that reports progress as the run's does.
func Join(ctx context.Context) context.Context {
	r := Current()
	switch ctx {
	case nil, r.context:
		return ctx
	case context.Background(), context.TODO():
		return r.context
	}
	joined, cancel := context.WithCancel(ctx)
	context.AfterFunc(r.context, cancel)
	return joined
}
