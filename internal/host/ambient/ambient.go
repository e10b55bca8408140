// Package ambient lets the library find the cell that is running, so that a
// call without a context argument can still be interrupted, report progress
// and show output in the right place. Outside a cell it gives plain defaults.
package ambient

import (
	"context"
	"io"
	"sync/atomic"
)

// Host is what runs the user's code: a cell, or a command.
type Host struct {
	Context context.Context
	// Notes receives remarks for the user. Nil means standard error.
	Notes io.Writer
	// Show displays a value. Nil means that the host has no display.
	Show func(value any)
	// Variables gives what the cells have defined, by name. Nil means that the host has no cells.
	Variables func() map[string]any
}

var current atomic.Pointer[Host]

// Enter makes host the current one until leave is called.
func Enter(host Host) (leave func()) {
	previous := current.Swap(&host)
	return func() { current.Store(previous) }
}

// Context is the running host's context, or the background one.
func Context() context.Context {
	if host := current.Load(); host != nil && host.Context != nil {
		return host.Context
	}
	return context.Background()
}

// Variables returns the present values of the running host's variables, if it has any.
func Variables() map[string]any {
	if host := current.Load(); host != nil && host.Variables != nil {
		return host.Variables()
	}
	return nil
}

// Show displays value in the running host, and reports whether there is one
// with a display.
func Show(value any) bool {
	host := current.Load()
	if host == nil || host.Show == nil {
		return false
	}
	host.Show(value)
	return true
}
