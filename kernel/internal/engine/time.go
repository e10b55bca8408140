package engine

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/edgewise-graph/edgewise/kernel/internal/process"
)

func (e *Engine) time(ctx context.Context, s step, front Front) ([]any, error) {
	if _, err := e.session(); err != nil { // not on the user's clock
		return nil, err
	}
	if len(split(s.code)) == 0 {
		return nil, errors.New("%time needs a statement to run")
	}
	began, used := time.Now(), process.CPUTime()
	values, err := e.runSteps(ctx, s.code, front)
	if err == nil {
		fmt.Fprintf(front.Stdout, "Wall time: %v, CPU time: %v\n", rounded(time.Since(began)), rounded(process.CPUTime()-used))
	}
	return values, err
}

// rounded keeps three digits.
func rounded(d time.Duration) time.Duration {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}
