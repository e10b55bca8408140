package machine

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Fault is a run-time error, worded as the runtime words it.
type Fault string

func (f Fault) Error() string { return string(f) }

// RuntimeError makes a Fault a runtime.Error.
func (Fault) RuntimeError() {}

// The faults whose wording is fixed.
const (
	NilPointer    Fault = "runtime error: invalid memory address or nil pointer dereference"
	NilMap        Fault = "assignment to entry in nil map"
	DivideByZero  Fault = "runtime error: integer divide by zero"
	NegativeShift Fault = "runtime error: negative shift amount"
	RangeGoesOn   Fault = "runtime error: range function continued iteration after function for loop body returned false"
	RangeIsOver   Fault = "runtime error: range function continued iteration after whole loop exit"
)

// Raise panics with the fault.
func (f Fault) Raise() { panic(f) }

// Panic is the built-in function.
func Panic(value any) {
	if value == nil {
		value = new(runtime.PanicNilError)
	}
	panic(&Failure{Kind: Panicked, Value: value})
}

// BadIndex panics as indexing does.
func BadIndex(i, length int) { _ = make([]struct{}, length)[i] }

// BadSlice panics as slicing does. The limit is a length for strings and
// arrays, and a capacity for slices. Without a third index, third is -1.
func BadSlice(low, high, third, limit int, ofSlice, full bool) {
	if !ofSlice && (full && third > limit || !full && high > limit) {
		form := fmt.Sprintf("[:%d]", high)
		if full {
			form = fmt.Sprintf("[::%d]", third)
		}
		panic(Fault(fmt.Sprintf("runtime error: slice bounds out of range %s with length %d", form, limit)))
	}
	if full {
		_ = make([]struct{}, limit)[low:high:third]
	}
	_ = make([]struct{}, limit)[low:high]
}

// CheckBoundary fails the cell if a type may lack an interface only because one
// of the two was compiled in a native cell, which is a package of its own.
func CheckBoundary(held, wanted reflect.Type) {
	if wanted.NumMethod() == 0 || !forge.HasHiddenMethods(held) {
		return
	}
	named, last := held, wanted.Method(wanted.NumMethod()-1) // hidden methods come last
	if named.Name() == "" && named.Kind() == reflect.Pointer {
		named = named.Elem()
	}
	name, native := strings.CutPrefix(last.Name, tripwire.ExportPrefix)
	inCell := strings.HasPrefix(named.String(), "main.") || strings.HasPrefix(named.PkgPath(), tripwire.CellPath)
	if native && named.PkgPath() == "main" || !last.IsExported() && inCell && named.PkgPath() != last.PkgPath {
		Check(fmt.Errorf("the lower-case method %s cannot be matched between %s and %s, since a %%%%native cell has one of them; give it a capital letter", name, held, wanted))
	}
}

// BadAssertion panics as x.(T) does.
func BadAssertion(static reflect.Type, held reflect.Value, wanted reflect.Type) {
	switch {
	case !held.IsValid() && wanted.Kind() == reflect.Interface:
		panic(Fault(fmt.Sprintf("interface conversion: interface is nil, not %s", wanted)))
	case !held.IsValid():
		panic(Fault(fmt.Sprintf("interface conversion: %s is nil, not %s", static, wanted)))
	case held.Type().String() == wanted.String() && wanted.Kind() != reflect.Interface:
		panic(Fault(fmt.Sprintf("interface conversion: %s is %s, not %[2]s (types from different scopes)", static, wanted)))
	case wanted.Kind() != reflect.Interface:
		panic(Fault(fmt.Sprintf("interface conversion: %s is %s, not %s", static, held.Type(), wanted)))
	}
	missing := wanted.Method(0).Name
	for i := wanted.NumMethod() - 1; i >= 0; i-- {
		if _, ok := held.Type().MethodByName(wanted.Method(i).Name); !ok {
			missing = wanted.Method(i).Name
		}
	}
	panic(Fault(fmt.Sprintf("interface conversion: %s is not %s: missing method %s", held.Type(), wanted, missing)))
}

// Reserve fails the cell if count items cannot fit in memory, which the runtime
// would answer by ending the process.
func Reserve(count int, size uintptr) {
	const mostAddressable = 1 << 48
	if float64(count)*float64(size) > mostAddressable {
		panic(Fault("runtime error: makeslice: len out of range"))
	}
	Check(memory.Check("the items asked for", int64(count), int64(size)))
}

// reserveBytes leaves a size that overflows to the library's own panic.
func reserveBytes(count, size int) {
	if float64(count)*float64(size) < math.MaxInt {
		Check(memory.Check("the text", int64(count), int64(size)))
	}
}

// MakeSlice is the built-in function.
func MakeSlice(t reflect.Type, length, capacity int) reflect.Value {
	if length < 0 {
		panic(Fault("runtime error: makeslice: len out of range"))
	}
	if capacity < length {
		panic(Fault("runtime error: makeslice: cap out of range"))
	}
	Reserve(capacity, t.Elem().Size())
	return reflect.MakeSlice(t, length, capacity)
}
