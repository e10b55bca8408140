package fast

import (
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// Function is a compiled flat function.
type Function struct {
	code  *machine.Code
	start *instruction
	// guarded marks one that must pass through machine.Frame.Run even when a
	// fast function calls it, since it takes part in defer and recover.
	guarded bool
	// entry makes the function value that compiled code calls.
	entry func(*closure) pointer

	results, parameters      []place
	parametersAt, capturedAt uintptr
	frameType                forge.Raw
	frameSize                uintptr
	hasPointers              bool
	pointers                 []uintptr             // the offsets to clear after a call
	arrays                   []view                // likewise
	spare                    atomic.Pointer[frame] // quicker than the pool
	frames                   sync.Pool

	reflection sync.Once
	arguments  []view
	returned   *tuple
}

// frame is the header that the variables follow. Frames are used again: no
// variable whose address is taken lives in one.
type frame struct {
	machine.Frame
	self     *frame
	function *Function
	idle     atomic.Bool // set only in a spare that nothing uses
}

const resultsAt = unsafe.Sizeof(frame{})

// deepestKept bounds the frames that are kept out of the collector's reach.
const deepestKept = 4 << 20

func (fn *Function) take() *frame {
	if f := fn.spare.Load(); f != nil && f.idle.Swap(false) {
		return f
	}
	if f, ok := fn.frames.Get().(*frame); ok {
		return f
	}
	f := (*frame)(fn.frameType.New())
	f.self, f.function, f.Code = f, fn, fn.code
	return f
}

// wipe makes a frame fit for another call, and lets go of what it refers to.
func (fn *Function) wipe(f *frame) {
	if f.Site = 0; fn.hasPointers {
		fn.clearPointers(f)
	}
}

func (fn *Function) clearPointers(f *frame) {
	for _, offset := range fn.pointers {
		*(*pointer)(unsafe.Add(pointer(f), offset)) = nil
	}
	for i := range fn.arrays {
		fn.arrays[i].value(pointer(f)).SetZero()
	}
}

func (fn *Function) release(f *frame) {
	fn.wipe(f)
	fn.put(f)
}

func (fn *Function) put(f *frame) {
	spare := fn.spare.Load()
	if f != spare && (fn.frameSize > deepestKept || spare != nil && spare.idle.Load()) {
		fn.frames.Put(f)
		return
	}
	if f != spare { // the old one is in use, or was lost to a panic
		fn.spare.Store(f)
	}
	f.idle.Store(true)
}

// closure is a function with its captured variables. Its address is the function value.
type closure struct {
	forge.Relay
	function *Function
	typ      reflect.Type
	captured []pointer
	few      [4]pointer // room for captured
}

func (fn *Function) newClosure(t reflect.Type) (*closure, pointer) {
	c := &closure{function: fn, typ: t}
	c.Owner, c.captured = c, c.few[:0]
	return c, c.Point(fn.entry(c))
}

// closureAt returns nil unless the function value is of this package.
func closureAt(function pointer) *closure {
	if relay := forge.RelayAt(function); relay != nil {
		c, _ := relay.Owner.(*closure)
		return c
	}
	return nil
}

// Closure returns a function of type t, given pointers to the captured variables.
func (fn *Function) Closure(t reflect.Type, captured []reflect.Value) reflect.Value {
	c, function := fn.newClosure(t)
	for _, v := range captured {
		c.captured = append(c.captured, v.UnsafePointer())
	}
	return reflect.ValueOf(forge.RawOf(t).Any(function))
}

// Closure is the shortcut for making a function value of code.
func Closure(code *machine.Code) Shortcut {
	return func(o *Operation) Step {
		fn, ok := code.Fast.(*Function)
		if !ok {
			return nil
		}
		args, to := o.args, o.results[0]
		return func(f pointer) {
			c, function := fn.newClosure(to.typ)
			for i := range args {
				c.captured = append(c.captured, *(*pointer)(args[i].find(f)))
			}
			*(*pointer)(to.find(f)) = function
		}
	}
}

func (c *closure) bind(f *frame) {
	for i, variable := range c.captured {
		*(*pointer)(unsafe.Add(pointer(f), c.function.capturedAt+uintptr(i)*wordSize)) = variable
	}
}

// run is a call with all that the machine does around one. The arguments are in the frame.
func (c *closure) run(f *frame, depth uintptr) {
	fn := c.function
	f.Depth = depth
	c.bind(f)
	for i, changed := range f.Run(func() { fn.start.run(pointer(f)) }) {
		forge.RawOf(fn.results[i].typ).Move(fn.results[i].at(pointer(f)), changed.Addr().UnsafePointer())
	}
}

// Call is a call by reflection.
func (c *closure) Call(args []reflect.Value) []reflect.Value {
	fn := c.function
	fn.reflection.Do(func() { fn.arguments, fn.returned = viewsOf(fn.parameters), tupleOf(fn.results) })
	f := fn.take()
	for i := range fn.arguments {
		fn.arguments[i].set(pointer(f), args[i])
	}
	c.run(f, 0)
	results := fn.returned.values(pointer(f))
	fn.release(f)
	return results
}
