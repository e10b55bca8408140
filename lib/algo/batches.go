package algo

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// inBatches works through consecutive batches of items, each cut into so many
// pieces at the given bounds. It calls share on the pieces of a batch, on all
// cores, and then finish on the whole batch, on one, before the next batch starts.
//
// Workers spin between batches, because a batch can be over in less time than it
// takes to wake a sleeping core.
func inBatches(ctx context.Context, bounds []int, pieces int, share func(worker, lo, hi int), finish func(lo, hi int)) error {
	var done, open atomic.Int64
	return parallel.For(ctx, len(bounds)-1, 1, func(worker, i, _ int) {
		batch := i / pieces
		// Pieces are handed out in order, so all that this waits for has started.
		for spins := 0; open.Load() < int64(batch); spins++ {
			pause(spins)
		}
		opens := len(bounds) // after a panic, so that nobody waits for ever
		defer func() { open.Add(int64(opens)) }()
		share(worker, bounds[i], bounds[i+1])
		last := done.Add(1) == int64((batch+1)*pieces)
		if last {
			finish(bounds[batch*pieces], bounds[(batch+1)*pieces])
		}
		opens = oneIf(last)
	})
}

// cutByWork cuts each batch of vertices, given where it ends, into pieces of about
// equal work, and returns their bounds. A batch is expected to hold batchWork.
func (l *layout) cutByWork(vertices []uint32, ends []int, pieces, batchWork int) []int {
	bounds, at := []int{0}, 0
	for _, end := range ends {
		work := 0
		for piece := 1; piece < pieces; piece++ {
			for ; at < end && work < batchWork/pieces*piece; at++ {
				work += vertexWork + l.degree(vertices[at])
			}
			bounds = append(bounds, at)
		}
		bounds, at = append(bounds, end), end
	}
	return bounds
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
