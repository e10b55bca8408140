package engine

import (
	"context"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
)

// Call runs a function that a cell has handed over, such as that of a slider,
// as it would a cell. It shows what the function returns, or fails if that is an error.
func (e *Engine) Call(ctx context.Context, f func() any, front Front) error {
	e.stayBusy()
	defer e.freeWhenIdle()
	session, err := e.session()
	if err != nil {
		return err
	}
	results := make(chan any, 1)
	err = e.guarded(ctx, front, func(ctx context.Context, front Front) error {
		return session.Call(ctx, func() { results <- f() }, eval.Output{Stdout: front.Stdout, Stderr: front.Stderr, Show: front.Show})
	})
	if err != nil || len(results) == 0 { // f may have left by runtime.Goexit
		return err
	}
	switch result := (<-results).(type) {
	case nil:
	case error:
		return result
	default:
		front.Show(result)
	}
	return nil
}
