package engine

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
	"github.com/edgewise-graph/edgewise/kernel/internal/native"
	"github.com/edgewise-graph/edgewise/kernel/internal/process"
)

// native also runs a main that the cell declares, as any cell does.
func (e *Engine) native(ctx context.Context, s step, front Front) ([]any, error) {
	if err := e.runNative(ctx, s.code, front); err != nil || !declaresMain(s.code) {
		return nil, err
	}
	return e.runGo(ctx, "main()", front)
}

func (e *Engine) runNative(ctx context.Context, code string, front Front) error {
	session, err := e.session()
	if err != nil {
		return err
	}
	build := e.compiler.Begin()
	defer build.Close()
	exports, err := build.Resolve(ctx, session.NativeImports(code))
	if err != nil {
		return err
	}
	cell, err := session.CheckNative(code, exports...)
	if err != nil {
		return err
	}
	if err := e.captureStreams(); err != nil {
		return err
	}
	defer printNativeNotes(session, front)
	return e.guarded(ctx, front, func(ctx context.Context, _ Front) error {
		symbols, err := build.Load(ctx, native.Cell{Path: cell.Path, Source: cell.Source, Imports: cell.Imports})
		if err != nil {
			return err
		}
		return session.BindNative(cell, symbols)
	})
}

func printNativeNotes(session *eval.Session, front Front) {
	for _, note := range session.NativeNotes() {
		fmt.Fprintln(front.Stderr, "note:", note)
	}
}

func (e *Engine) require(ctx context.Context, s step, _ Front) ([]any, error) {
	if s.argument == "" {
		return nil, errors.New("%require needs the folder of a module, or MODULE@VERSION")
	}
	return nil, e.compiler.Require(ctx, pathIn(s.argument))
}

// captureStreams is for native code, which prints to the process's own streams.
func (e *Engine) captureStreams() (err error) {
	if e.stdout != nil {
		return nil
	}
	if e.stderr, err = process.NewCapture(&os.Stderr); err != nil {
		return err
	}
	if e.stdout, err = process.NewCapture(&os.Stdout); err != nil {
		e.stderr.Close()
		return err
	}
	log.SetOutput(os.Stderr)
	return nil
}

// Close gives back the standard streams, if native cells have taken them.
func (e *Engine) Close() {
	if e.stdout != nil {
		e.stdout.Close()
		e.stderr.Close()
		log.SetOutput(os.Stderr)
	}
}

// guarded runs code that may call native functions. All its text goes through
// the pipes that they print to, so that it stays in order.
func (e *Engine) guarded(ctx context.Context, front Front, run func(context.Context, Front) error) (err error) {
	if e.stdout == nil {
		return run(ctx, front)
	}
	e.stdout.Redirect(front.Stdout)
	e.stderr.Redirect(front.Stderr)
	sync := func() {
		e.stdout.Sync()
		e.stderr.Sync()
	}
	defer sync()
	piped := Front{Stdout: e.stdout.File, Stderr: e.stderr.File, Show: func(value any) {
		sync()
		front.Show(value)
	}}
	if failure := tripwire.Watch(ctx, func(ctx context.Context) { err = run(ctx, piped) }); failure != nil {
		return newReport("panic", failure)
	}
	return err
}
