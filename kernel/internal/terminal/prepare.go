package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/kernel/internal/native"
)

// Prepare compiles what native cells import, with a progress bar.
func Prepare(ctx context.Context) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	if report := newScreen().front().Progress; report != nil {
		ctx = progress.Watch(ctx, report)
	}
	err := native.Prepare(ctx)
	if errors.Is(err, native.ErrUnavailable) {
		ambient.Note(ambient.Context(), err.Error())
		return nil
	}
	return err
}
