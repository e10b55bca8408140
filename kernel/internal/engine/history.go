package engine

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/secret"
)

func (e *Engine) printHistory(_ context.Context, s step, front Front) (_ []any, err error) {
	count := len(e.history)
	if s.argument != "" {
		if count, err = strconv.Atoi(s.argument); err != nil || count < 1 {
			return nil, errors.New("%history takes the number of cells to print, or nothing for all")
		}
	}
	for i := max(0, len(e.history)-count); i < len(e.history); i++ {
		if cell := strings.TrimSpace(e.history[i]); cell != "" {
			fmt.Fprintf(front.Stdout, "// [%d]\n%s\n", i+1, secret.Hide(cell))
		}
	}
	return nil, nil
}
