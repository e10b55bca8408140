package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"golang.org/x/term"
)

// hosted runs work with a progress bar on a terminal. A signal stops the work
// in good order, so that no temporary file stays; a second one ends the process.
func hosted(work func() error) error {
	signaled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(signaled, stop)
	ctx := signaled
	if term.IsTerminal(int(os.Stderr.Fd())) {
		ctx = progress.Watch(ctx, progress.Bar(os.Stderr))
	}
	defer ambient.Enter(ambient.Host{Context: ctx})()
	err := work()
	if err != nil && signaled.Err() != nil {
		return errors.New("interrupted")
	}
	return err
}
