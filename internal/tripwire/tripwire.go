// Package tripwire stops the compiled code of %%native cells. Go cannot stop
// a goroutine from outside, so calls to this package are written into that code.
package tripwire

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/ambient"
)

// CellPrefix starts the name of the folder in which a native cell is compiled.
const CellPrefix = "nativecell"

var (
	tripped    atomic.Bool
	goroutines atomic.Int64 // those that Guard has seen start and not end
	errStopped = errors.New("stopped")
)

// Check panics if the cell has been stopped. Inlined, it is a load and a branch.
func Check() {
	if tripped.Load() {
		panic(errStopped)
	}
}

// Exit stands in for os.Exit.
func Exit(code int) {
	panic(fmt.Sprintf("os.Exit(%d) would end the kernel", code))
}

// Guard wraps a function that will run on a goroutine of its own, so that its
// panic fails the cell and not the process.
func Guard[F any](function F) F {
	if plain, ok := any(function).(func()); ok {
		return any(func() { guarded(plain) }).(F)
	}
	value := reflect.ValueOf(function)
	call, results := value.Call, []reflect.Value(nil)
	if value.Type().IsVariadic() {
		call = value.CallSlice
	}
	for result := range value.Type().Outs() {
		results = append(results, reflect.Zero(result))
	}
	return reflect.MakeFunc(value.Type(), func(args []reflect.Value) []reflect.Value {
		guarded(func() { call(args) })
		return results
	}).Interface().(F)
}

func guarded(run func()) {
	goroutines.Add(1)
	defer goroutines.Add(-1)
	defer func() {
		r := recover()
		if r == nil || r == any(errStopped) {
			return
		}
		err := fmt.Errorf("in a goroutine%s: %v", panicLine(), r)
		if w := current.Load(); w != nil {
			w.fail(err)
		} else {
			ambient.Note("panic " + err.Error())
		}
	}()
	run()
}

// panicLine names the innermost line of a cell on the stack.
func panicLine() string {
	stack := make([]uintptr, 64)
	frames := runtime.CallersFrames(stack[:runtime.Callers(0, stack)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.Contains(frame.Function, "/"+CellPrefix) {
			return fmt.Sprintf(", at line %d of its %%%%native cell", frame.Line)
		}
	}
	return ""
}
