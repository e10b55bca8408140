package lab

import (
	"iter"
	"os"

	"golang.org/x/term"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
)

// Progress counts from 0 to n-1, as range n does, and shows a bar if the loop
// takes over half a second:
//
//	for i := range lab.Progress("Ranking", len(files)) {
//		rank(files[i])
//	}
//
// The bar is in the running cell. In a program it is on standard error, if that
// is a terminal. It disappears when the loop ends, in whatever way.
func Progress(label string, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		ctx := ambient.Context()
		if !progress.Watched(ctx) && term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
			ctx = progress.Watch(ctx, progress.Bar(os.Stderr))
		}
		progress.Count(ctx, label, n, yield)
	}
}
