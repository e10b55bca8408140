package machine

import (
	"reflect"
	"sync"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Code is a rewritten function.
type Code struct {
	Name string
	// Forwards marks a method that only calls the one that it promotes, which may recover.
	Forwards bool
	// Places is indexed by Frame.Site.
	Places []check.Place
	// Body takes a *Frame, the arguments, and pointers to captured variables.
	Body func([]reflect.Value) []reflect.Value
	// Fast is set instead if the fast path runs the function.
	Fast interface {
		Closure(t reflect.Type, captured []reflect.Value) reflect.Value
	}
}

// Frame is one call of a rewritten function, which uses the exported fields.
type Frame struct {
	Site int
	// Stopped says when to call Poll.
	Stopped *bool
	Code    *Code
	// Depth is the stack in use, counted as if yaegi had made every call.
	Depth uintptr
	// Callee is the frame of the latest direct call.
	Callee *Frame

	run      *Run
	deferred []func()
	results  []reflect.Value
	failure  *Failure
	deferrer *Frame // the frame whose deferred call this is, while it panics
}

// deepestStack stays clear of the size at which the runtime ends the process.
const deepestStack = 240 << 20

// Closure returns a function of type t that runs the code.
func (c *Code) Closure(t reflect.Type, captured []reflect.Value) reflect.Value {
	if c.Fast != nil {
		return c.Fast.Closure(t, captured)
	}
	return reflect.MakeFunc(t, func(args []reflect.Value) (out []reflect.Value) {
		f := &Frame{Code: c}
		in := make([]reflect.Value, 0, 1+len(args)+len(captured))
		in = append(append(append(in, reflect.ValueOf(f)), args...), captured...)
		if results := f.Run(func() { out = c.Body(in) }); results != nil {
			return results
		}
		return out
	})
}

// Run makes a call: it runs the body and then the deferred calls. If there can
// be any, it returns the variables of the results. The frame can be used again.
func (f *Frame) Run(body func()) (results []reflect.Value) {
	r := Current()
	self, used := forge.Here()
	if !concurrent && self != r.main {
		noteConcurrency()
	}
	if f.run != r {
		f.run, f.Stopped = r, &r.alert
	}
	f.Depth = max(f.Depth, used)
	if !f.Code.Forwards && Offering() {
		f.deferrer = takeDeferrer()
	}
	polls := f.deferrer == nil && !f.Code.Forwards
	if polls && (r.alert || f.Depth > deepestStack) {
		f.admit()
	}
	if f.execute(body); f.deferred != nil || f.results != nil || f.deferrer != nil {
		f.runDeferred()
		results, f.results, f.deferred, f.deferrer = f.results, nil, nil, nil
	}
	if f.failure != nil {
		panic(f.failure)
	}
	if polls {
		f.Poll()
	}
	return results
}

func (f *Frame) admit() {
	if f.Poll(); f.Depth > deepestStack {
		f.run.abort(&Failure{Kind: Overflowed, Value: "the recursion is endless, or too deep for a cell (%%native goes much deeper)"})
	}
}

// execute returns from a panic, so that the stack unwinds a frame at a time.
func (f *Frame) execute(body func()) {
	returned := false
	defer func() {
		if returned {
			return
		}
		if value := recover(); value != nil {
			f.fails(asFailure(value))
			return
		}
		f.exits()
	}()
	body()
	returned = true
}

func (f *Frame) fails(failure *Failure) {
	f.traceCallees(failure)
	failure.passes(Step{f.Code.Name, f.Code.Places[f.Site]})
	if f.failure == nil || f.failure.Kind == Panicked {
		f.run.unwinding.Delete(f.failure)
		f.failure = failure
	}
	if len(f.deferred) > 0 && f.run != idle {
		f.run.unwinding.Store(f.failure, true)
	}
}

// exits runs the deferred calls of a goroutine that is ending.
func (f *Frame) exits() {
	f.run.mutex.Lock()
	cause := f.run.failure
	f.run.mutex.Unlock()
	if cause != nil && cause.Kind != Panicked && cause.Kind != Failed {
		f.fails(cause)
	}
	if cause == nil || cause.Kind != Exited {
		f.runDeferred()
	}
}

func (f *Frame) runDeferred() {
	for len(f.deferred) > 0 {
		call := f.deferred[len(f.deferred)-1]
		f.deferred = f.deferred[:len(f.deferred)-1]
		f.callDeferred(call)
	}
}

func (f *Frame) callDeferred(call func()) {
	returned := false
	if f.failure != nil || f.run.stopped {
		deferrers.Store(forge.Self(), f)
		offered.Add(1)
	}
	defer func() {
		takeDeferrer()
		if value := recover(); value != nil {
			f.fails(asFailure(value))
		} else if !returned {
			f.exits()
		}
	}()
	call()
	returned = true
}

// A failing frame offers itself to the next function that its goroutine
// enters. That is the deferred one, and the only one that may recover.
var (
	deferrers sync.Map
	offered   atomic.Int64
)

// Offering reports whether some frame may be waiting for that function.
func Offering() bool { return offered.Load() != 0 }

func takeDeferrer() *Frame {
	if !Offering() {
		return nil
	}
	f, ok := deferrers.LoadAndDelete(forge.Self())
	if !ok {
		return nil
	}
	offered.Add(-1)
	return f.(*Frame)
}

// Defer schedules a call for the end of the frame.
func (f *Frame) Defer(call func()) {
	site := f.Site
	f.deferred = append(f.deferred, func() {
		f.Site = site
		call()
	})
}

// Result names the variable of the next result, which deferred calls may change.
func Result(f *Frame, pointer any) { f.results = append(f.results, reflect.ValueOf(pointer).Elem()) }

// Recover is the built-in function.
func Recover(f *Frame) any {
	if f.failure != nil || f.deferrer == nil || f.deferrer.failure == nil || f.deferrer.failure.Kind != Panicked {
		return nil
	}
	value := f.deferrer.failure.Value
	f.run.unwinding.Delete(f.deferrer.failure)
	f.deferrer.failure = nil
	return value
}
