package machine

import (
	"fmt"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
)

// Kind says why a cell failed.
type Kind string

// Only Panicked can be recovered from.
const (
	Panicked    Kind = "panic"
	Failed      Kind = "error" // a call returned an error that the cell did not take
	Overflowed  Kind = "stack overflow"
	Exited      Kind = "exit"
	Interrupted Kind = "interrupted"
)

// Failure is a panic on its way through the functions of cells.
type Failure struct {
	Kind  Kind
	Value any
	// Native is where it began, if that was in a native cell.
	Native string

	mutex sync.Mutex
	trace []Step
}

// Step is where a function stood.
type Step struct {
	Function string
	Place    check.Place
}

const longestTrace = 8

func asFailure(value any) *Failure {
	if err := memory.Fault(value); err != nil {
		return &Failure{Kind: Failed, Value: err}
	}
	switch value := value.(type) {
	case *Failure:
		return value
	case interface{ CallError() error }:
		return &Failure{Kind: Failed, Value: value.CallError(), Native: tripwire.PanicPlace()}
	}
	return &Failure{Kind: Panicked, Value: value, Native: tripwire.PanicPlace()}
}

// Error lets compiled code that recovers print what the cell panicked with.
func (f *Failure) Error() string {
	if f.Value == nil {
		return string(f.Kind)
	}
	if holdsItself(f.Value) {
		return display.Plain(f.Value)
	}
	return fmt.Sprint(f.Value)
}

// Trace lists where the failure passed, innermost first and without repeats.
func (f *Failure) Trace() []Step {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.Clone(f.trace)
}

func (f *Failure) passes(step Step) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if step.Place.Source != nil && !slices.Contains(f.trace, step) {
		f.trace = append(f.trace[:min(len(f.trace), longestTrace-1)], step)
	}
}

// Check fails the cell if a call has returned an error.
func Check(err error) {
	if err != nil {
		Poll()
		panic(&Failure{Kind: Failed, Value: err})
	}
}
