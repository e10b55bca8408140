// Package eval runs cells. A cell means what the Go compiler says it means, or
// it is refused. Package check applies the rules of cells and go/types, package
// lower rewrites the result for yaegi, and package machine runs it.
package eval

import (
	"cmp"
	"context"
	"fmt"
	"go/types"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/lower"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// Output is where a cell writes and shows. Goroutines that outlive the cell go
// on writing there until the next cell starts.
type Output struct {
	Stdout, Stderr io.Writer
	Show           func(any)
}

// Session holds what cells have defined. It runs one cell at a time.
type Session struct {
	running sync.Mutex
	console *machine.Console

	mutex   sync.Mutex // not held while a cell's code runs
	env     *check.Env
	program *lower.Program
	slots   map[types.Object][]reflect.Value // through which native cells call each other
	latest  *check.Cell                      // the last that ran
	defined func() []*types.Var              // by the running cell, so far
	runs    []*machine.Run                   // those that still have goroutines
}

// New returns a session in which nothing is defined.
func New() (*Session, error) {
	if err := forge.Supported(); err != nil {
		return nil, err
	}
	s := &Session{env: check.NewEnv(), console: machine.NewConsole()}
	s.program = lower.NewProgram(s.env, s.console)
	return s, nil
}

// Close stops the goroutines that cells have left running.
func (s *Session) Close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, run := range s.runs {
		run.Stop()
	}
	s.console.Stdout.Close()
	s.console.Stderr.Close()
}

// Run checks and runs one cell, and returns the values of its last expression.
// The end of ctx interrupts it. The error is an *Error.
func (s *Session) Run(ctx context.Context, code string, out Output) (shown []any, err error) {
	s.running.Lock()
	defer s.running.Unlock()
	code = strings.TrimPrefix(code, "\ufeff")
	run := machine.NewRun(ctx, s.reportLate)
	cell, script, err := s.prepare(code, run)
	if err != nil {
		return nil, err
	}
	last := make(chan []any, 1)
	failure := s.host(ctx, run, out, func() { last <- script.Run() })
	s.commit(cell, script)
	if failure != nil {
		return nil, s.report(ctx, failure, code, out)
	}
	close(last) // the cell may have left by runtime.Goexit
	return <-last, nil
}

func (s *Session) commit(cell *check.Cell, script lower.Script) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.latest, s.defined = cell, nil
	s.program.Sweep(cell.Commit(script.Defined))
	for _, note := range cell.Notes() {
		fmt.Fprintln(s.console.Stderr, "note:", note)
	}
}

// report words a failure in a run of its own, since the Error or String method
// of its value may be a cell's, and fail or never return.
func (s *Session) report(ctx context.Context, failure *machine.Failure, code string, out Output) *Error {
	if _, plain := failure.Value.(string); plain || failure.Value == nil {
		return failed(failure, code)
	}
	reports := make(chan *Error, 1)
	second := s.host(ctx, machine.NewRun(ctx, s.reportLate), out, func() { reports <- failed(failure, code) })
	if len(reports) > 0 {
		return <-reports
	}
	return failed(cmp.Or(second, &machine.Failure{Kind: failure.Kind}), code)
}

func (s *Session) prepare(code string, run *machine.Run) (*check.Cell, lower.Script, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	cell, err := s.env.Check(code)
	if err != nil {
		return nil, lower.Script{}, notCompiled("compile error", err, code)
	}
	script, err := s.program.Add(cell)
	if err != nil {
		return nil, lower.Script{}, notCompiled("refused", err, code)
	}
	cell.Renew(func(renewed *check.Cell) bool {
		first, err := s.program.Add(renewed)
		if rest := script.Run; err == nil && len(renewed.Variables) > 0 {
			script.Run = func() []any {
				first.Run()
				return rest()
			}
		}
		return err == nil
	})
	s.track(run)
	s.defined = definedSoFar(cell, script)
	return cell, script, nil
}

func (s *Session) track(run *machine.Run) {
	s.runs = append(slices.DeleteFunc(s.runs, func(r *machine.Run) bool { return !r.Active() }), run)
}

// host runs body with all that it prints, notes and shows going to out.
func (s *Session) host(ctx context.Context, run *machine.Run, out Output, body func()) *machine.Failure {
	memory.RevokeChanged()
	s.console.Stdout.Direct(out.Stdout)
	s.console.Stderr.Direct(out.Stderr)
	defer s.flush()
	defer ambient.Enter(ambient.Host{Context: run.Context(), Notes: s.console.Stderr, Show: s.flushing(out.Show), Variables: s.variables})()
	failure := run.Do(ctx, body)
	for _, path := range memory.RevokeChanged() {
		fmt.Fprintf(s.console.Stderr, "note: %s changed while the cell ran, so results from it may be wrong; load it again\n", path)
	}
	return failure
}

func (s *Session) flush() {
	s.console.Stdout.Flush()
	s.console.Stderr.Flush()
}

// flushing keeps what is shown in order with what is printed.
func (s *Session) flushing(show func(any)) func(any) {
	if show == nil {
		return nil
	}
	return func(value any) {
		s.flush()
		show(value)
	}
}

func (s *Session) reportLate(failure *machine.Failure) {
	fmt.Fprintf(s.console.Stderr, "a goroutine of an earlier cell failed: %v\n", failed(failure, ""))
}

// Value returns the value of a variable that a cell has defined.
func (s *Session) Value(name string) (any, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	v, ok := s.env.Lookup(name).(*types.Var)
	if !ok {
		return nil, false
	}
	value, err := s.program.Value(v)
	return value, err == nil
}
