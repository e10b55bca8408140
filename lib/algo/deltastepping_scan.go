package algo

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
)

// The sizes of the batches in which scan works.
const rowsAtOnce, edgesAtOnce, offersAtOnce = 32, 256, 128

// scan relaxes the edges of those entries whose distance is still current.
func (s *stepping) scan(w *steppingWorker, entries []keyedVertex) {
	targets, weights := s.edges.Targets(), s.edges.Weights()
	var rows [rowsAtOnce]struct {
		distance float64
		lo, hi   int
	}
	for batch := range slices.Chunk(entries, rowsAtOnce) {
		current, offers := 0, 0
		for _, e := range batch {
			row := &rows[current]
			row.distance = e.key
			row.lo, row.hi = s.edges.Span(int(e.vertex))
			current += oneIf(atomic.LoadUint64(&s.distance[e.vertex]) == math.Float64bits(e.key))
		}
		for _, row := range rows[:current] {
			prefetch.Range(targets, row.lo, row.hi)
			prefetch.Range(weights, row.lo, row.hi)
			w.scanned += row.hi - row.lo
		}
		for _, row := range rows[:current] {
			for lo := row.lo; lo < row.hi; lo += edgesAtOnce {
				hi := min(lo+edgesAtOnce, row.hi)
				if offers += listWithin(w.offers[offers:], s.horizon.at, row.distance, targets[lo:hi], weights[lo:hi]); offers >= offersAtOnce {
					s.lower(w, w.offers[:offers])
					offers = 0
				}
			}
		}
		s.lower(w, w.offers[:offers])
	}
}

// listWithin lists the ends of the edges that stay within the horizon, and
// returns their number.
//
//go:noinline
func listWithin(list []keyedVertex, horizon, from float64, targets []uint32, weights []float64) (count int) {
	weights = weights[:len(targets)]
	for i, v := range targets {
		d := from + weights[i]
		list[count] = keyedVertex{d, v}
		count += oneIf(d < horizon)
	}
	return count
}

// lower gives each vertex the distance offered, if it is less, and files it. It
// returns the offers that were less.
func (s *stepping) lower(w *steppingWorker, offers []keyedVertex) []keyedVertex {
	gains, distance := 0, s.distance
	for _, offer := range offers {
		offers[gains] = offer
		gains += oneIf(math.Float64bits(offer.key) < atomic.LoadUint64(&distance[offer.vertex]))
	}
	for _, gain := range offers[:gains] {
		if lowerTo(&distance[gain.vertex], math.Float64bits(gain.key)) {
			s.file(w, gain.key, gain.vertex)
		}
	}
	return offers[:gains]
}

// lowerTo stores value if it is less than what is there, and reports whether it did.
func lowerTo(at *uint64, value uint64) bool {
	for {
		old := atomic.LoadUint64(at)
		if value >= old {
			return false
		}
		if atomic.CompareAndSwapUint64(at, old, value) {
			return true
		}
	}
}

// emptyBucket shares the current bucket out among all cores, if it is worth it.
func (s *stepping) emptyBucket(ctx context.Context) error {
	const parallelEdges, fusedSize = 1 << 14, 512
	s.frontier = s.frontier[:0]
	for i := range s.workers {
		bucket := &s.workers[i].buckets[s.bucket]
		s.frontier, *bucket = append(s.frontier, *bucket...), (*bucket)[:0]
	}
	grain := 2 * rowsAtOnce
	if float64(len(s.frontier))*s.degree < parallelEdges {
		grain = len(s.frontier)
	}
	return parallel.For(ctx, len(s.frontier), grain, func(worker, lo, hi int) {
		w := &s.workers[worker]
		s.scan(w, s.frontier[lo:hi])
		for own := &w.buckets[s.bucket]; len(*own) > 0 && len(*own) < fusedSize && ctx.Err() == nil; {
			*own, w.spare = w.spare[:0], *own
			s.scan(w, w.spare)
		}
	})
}
