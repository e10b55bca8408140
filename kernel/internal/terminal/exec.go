package terminal

import (
	"context"
	"errors"
	"fmt"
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
	values, err := e.Run(ctx, code, s.front())
	if status, exited := engine.ExitStatus(err); exited {
		if status == 0 {
			return nil
		}
		return exitError(status)
	}
	return s.conclude(values, err)
}

// exitError is ErrFailed with the status that the cell gave to os.Exit.
type exitError int

func (e exitError) Error() string { return fmt.Sprint("exit status ", int(e)) }
func (e exitError) Unwrap() error { return ErrFailed }
func (e exitError) ExitCode() int { return int(e) }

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
