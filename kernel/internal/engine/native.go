package engine

import (
	"context"
	"log"
	"os"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/native"
	"github.com/edgewise-graph/edgewise/kernel/internal/process"
)

func (e *Engine) native(ctx context.Context, s step, front Front) ([]any, error) {
	return nil, e.runNative(ctx, s.code, front)
}

func (e *Engine) runNative(ctx context.Context, code string, front Front) error {
	session, err := e.session()
	if err != nil {
		return err
	}
	cell, err := session.CheckNative(code)
	if err != nil {
		return err
	}
	if err := native.CheckImports(cell.Imports); err != nil {
		return err
	}
	if err := e.captureStreams(); err != nil {
		return err
	}
	return e.guarded(ctx, front, func(ctx context.Context, _ Front) error {
		symbols, err := e.compiler.Load(ctx, cell.Source)
		if err != nil {
			return err
		}
		return session.BindNative(cell, symbols)
	})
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
