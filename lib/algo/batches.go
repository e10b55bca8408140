package algo

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/edgewise-graph/edgewise/internal/parallel"
)

// inBatches works through consecutive batches of items, given where each ends. It
// calls share on ranges of a batch, on all cores, and then finish on the whole
// batch, on one, before any of the next batch starts.
//
// Workers spin between batches, because a batch can be over in less time than it
// takes to wake a sleeping core.
func inBatches(ctx context.Context, ends []int, share func(worker, lo, hi int), finish func(lo, hi int)) error {
	pieces := 16 * parallel.Workers()
	var done, open atomic.Int64
	return parallel.For(ctx, len(ends)*pieces, 1, func(worker, i, _ int) {
		batch, piece, lo := i/pieces, i%pieces, 0
		if batch > 0 {
			lo = ends[batch-1]
		}
		// Pieces are handed out in order, so all that this waits for has started.
		for spins := 0; open.Load() < int64(batch); spins++ {
			pause(spins)
		}
		opens := len(ends) // after a panic, so that nobody waits for ever
		defer func() { open.Add(int64(opens)) }()
		size := ends[batch] - lo
		share(worker, lo+size*piece/pieces, lo+size*(piece+1)/pieces)
		last := done.Add(1) == int64((batch+1)*pieces)
		if last {
			finish(lo, lo+size)
		}
		opens = oneIf(last)
	})
}

// pause gives way to other goroutines, and after a while to other processes.
func pause(spins int) {
	switch {
	case spins > 1<<20:
		time.Sleep(50 * time.Microsecond)
	case spins%1024 == 1023:
		runtime.Gosched()
	}
}
