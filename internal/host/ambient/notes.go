package ambient

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
)

type notesKey struct{}

// WithNotes returns a context whose notes go to receive, one at a time, or nowhere if that is nil.
func WithNotes(ctx context.Context, receive func(note string)) context.Context {
	var mu sync.Mutex
	return context.WithValue(ctx, notesKey{}, func(note string) {
		mu.Lock()
		defer mu.Unlock()
		if receive != nil {
			receive(note)
		}
	})
}

// Note tells the user of something guessed or set aside: through the receiver
// that ctx has, or else in the running host, or else on standard error.
func Note(ctx context.Context, text string) {
	if ctx != nil {
		if receive, ok := ctx.Value(notesKey{}).(func(string)); ok {
			receive(text)
			return
		}
	}
	var w io.Writer = os.Stderr
	if host := current.Load(); host != nil && host.Notes != nil {
		w = host.Notes
	}
	_, _ = fmt.Fprintf(w, "note: %s\n", markup.PrintableLines(text))
}
