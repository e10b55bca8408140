package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"

	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
)

// ErrFailed means that a cell failed, and that its error has been printed.
var ErrFailed = errors.New("the cell failed")

// Exec runs one cell. What it prints is not cut off, since it may go to a file.
func Exec(ctx context.Context, code string) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // so a second Ctrl-C ends the process
	s, e := newScreen(), engine.New()
	defer e.Close()
	return s.conclude(e.Run(ctx, code, s.front()))
}

// conclude prints the outcome of a cell.
func (s *screen) conclude(values []any, err error) error {
	for _, value := range values {
		s.show(value)
	}
	if err != nil {
		s.report(err)
		return ErrFailed
	}
	return nil
}
