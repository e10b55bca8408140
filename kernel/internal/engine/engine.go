// Package engine is what both fronts share: it runs cells with their commands,
// completes and explains names, and keeps output within bounds.
package engine

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
	"github.com/edgewise-graph/edgewise/kernel/internal/native"
	"github.com/edgewise-graph/edgewise/kernel/internal/process"
)

// Banner greets the user.
const Banner = "Edgewise: graph analysis in Go. Type %help for help."

// Front is where a cell's output goes. Progress may be nil.
type Front struct {
	Stdout, Stderr io.Writer
	Show           func(value any)
	Progress       func(progress.Update)
	// Unrecorded keeps the cell out of the history, and its value out of _.
	Unrecorded bool
}

// Engine holds what the cells so far have defined. It serves one call at a time.
type Engine struct {
	session  func() (*eval.Session, error)
	compiler native.Compiler
	idle     *time.Timer
	history  []string
	// These are nil until the first native cell.
	stdout, stderr *process.Capture
}

// New returns at once, and prepares the evaluator in the background.
func New() *Engine {
	memory.CollectWithinLimits()
	e := &Engine{}
	e.start()
	return e
}

func (e *Engine) start() {
	session := sync.OnceValues(eval.New)
	e.session = session
	go func() { _, _ = session() }()
}

// Run runs a cell, and returns the values of its last expression.
func (e *Engine) Run(ctx context.Context, cell string, front Front) (values []any, err error) {
	defer func() {
		if r := recover(); r != nil {
			values, err = nil, fmt.Errorf("a fault in Edgewise stopped this cell: %v", r)
		}
	}()
	e.stayBusy()
	defer e.freeWhenIdle()
	if front.Progress != nil {
		ctx = progress.Watch(ctx, front.Progress)
	}
	if !front.Unrecorded {
		defer func() { e.history = append(e.history, cell) }()
	}
	values, err = e.runSteps(ctx, cell, front)
	if err != nil && ctx.Err() != nil && !errors.As(err, new(*eval.Error)) {
		err = &eval.Error{Kind: "interrupted", Message: "interrupted", Lines: []string{"interrupted"}}
	}
	return values, err
}

func (e *Engine) runSteps(ctx context.Context, cell string, front Front) (values []any, err error) {
	for _, step := range split(cell) {
		for _, value := range values {
			front.Show(value)
		}
		if step.command != "" {
			values, err = e.runCommand(ctx, step, front)
		} else {
			values, err = e.runShown(ctx, step.code, front)
		}
		if err == nil {
			values, err = e.draw(ctx, values, front)
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// runShown runs Go whose last value is shown, unless a semicolon follows it.
func (e *Engine) runShown(ctx context.Context, code string, front Front) ([]any, error) {
	values, err := e.runGo(ctx, code, front)
	if endsInSemicolon(code) {
		values = nil
	}
	if session, unusable := e.session(); unusable == nil && !front.Unrecorded {
		session.KeepShown(values)
	}
	return values, err
}

func (e *Engine) runGo(ctx context.Context, code string, front Front) (values []any, err error) {
	session, err := e.session()
	if err != nil {
		return nil, err
	}
	defer printNativeNotes(session, front)
	err = e.guarded(ctx, front, func(ctx context.Context, front Front) (err error) {
		values, err = session.Run(ctx, code, eval.Output{Stdout: front.Stdout, Stderr: front.Stderr, Show: front.Show})
		return err
	})
	return values, err
}

// AsksToLeave reports whether code is "exit" or "quit", and not the user's own name.
func (e *Engine) AsksToLeave(code string) bool {
	word := strings.TrimSuffix(strings.TrimSpace(code), "()")
	if word != "exit" && word != "quit" {
		return false
	}
	session, err := e.session()
	return err != nil || !slices.ContainsFunc(session.Names(), func(o types.Object) bool { return o.Name() == word })
}

// Explain gives the report of a cell's failure.
func Explain(err error) *eval.Error {
	if report, ok := errors.AsType[*eval.Error](err); ok {
		return report
	}
	return newReport("error", err)
}

// ExitStatus returns what a cell gave to os.Exit, if that is how it failed.
func ExitStatus(err error) (status int, exited bool) {
	if err == nil {
		return 0, false
	}
	exit, exited := errors.AsType[tripwire.Exited](Explain(err).Cause)
	return int(exit), exited
}

func newReport(kind string, err error) *eval.Error {
	message, _, _ := strings.Cut(err.Error(), "\n")
	return &eval.Error{Kind: kind, Message: message, Lines: strings.Split(kind+": "+err.Error(), "\n"), Cause: err}
}
