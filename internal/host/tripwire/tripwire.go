// Package tripwire stops the compiled code of %%native cells. Go cannot stop
// a goroutine from outside, so calls to this package are written into that code.
package tripwire

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"os"
	"path"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
)

const (
	module = "github.com/edgewise-graph/edgewise/"

	// CellPrefix starts the name of the folder in which a native cell is compiled.
	CellPrefix = "nativecell"
	// Path is this package's import path.
	Path = module + "internal/host/tripwire"
	// CellPath starts the import path of a native cell.
	CellPath = module + CellPrefix
	// CellPackage is the name of its package. That cannot be main, since later cells import it.
	CellPackage = "native"
	// ExportPrefix makes its names visible to them. It is a capital that sorts after the
	// others, so lower-case methods keep their place at the end of an interface.
	ExportPrefix = "\uff38"
)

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

// Exited is the failure of a cell that called os.Exit with this status.
type Exited int

func (e Exited) Error() string { return fmt.Sprintf("os.Exit(%d) ended the cell", int(e)) }

// Exit stands in for os.Exit.
func Exit(status int) { panic(Exited(status)) }

// Progress stands in for lab.Progress, whose package a plugin cannot hold.
func Progress(label string, n int) iter.Seq[int] {
	return func(yield func(int) bool) { progress.Count(ambient.Context(), label, n, yield) }
}

// Print stands in for the built-in print, which bypasses os.Stderr.
func Print(values ...any) {
	for _, value := range values {
		fmt.Fprint(os.Stderr, value)
	}
}

// Println stands in for the built-in println.
func Println(values ...any) {
	fmt.Fprintln(os.Stderr, values...)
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
	debug.SetPanicOnFault(true) // a mapped file may have been cut short
	goroutines.Add(1)
	defer goroutines.Add(-1)
	defer func() {
		r := recover()
		if r == nil || r == any(errStopped) {
			return
		}
		if failed, ok := r.(interface{ CallError() error }); ok {
			r = failed.CallError()
		}
		cause, ok := r.(error)
		if !ok {
			cause = errors.New(fmt.Sprint(r))
		}
		err := fmt.Errorf("%w\n  in a goroutine, at %s", cause, cmp.Or(PanicPlace(), "an unknown line"))
		if w := current.Load(); w != nil {
			w.fail(err)
		} else {
			ambient.Note(ambient.Context(), "panic: "+err.Error())
		}
	}()
	run()
}

// PanicPlace names the innermost line of a native cell that led to a panic, or
// is "" if there is none. Call it from the deferred function that recovers.
func PanicPlace() string {
	stack := make([]uintptr, 64)
	frames := runtime.CallersFrames(stack[:runtime.Callers(0, stack)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		// The file's own helpers stand before the directive that names the cell.
		if _, name, ok := strings.Cut(frame.Function, "/"+CellPrefix); ok && path.Base(frame.File) == "cell" {
			_, name, _ = strings.Cut(name, ".")
			return fmt.Sprintf("line %d of a %%%%native cell, in %s", frame.Line, name)
		}
	}
	return ""
}
