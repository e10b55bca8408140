// Why it is fast: on a road network a bucket holds microseconds of work, too
// little to share out. So each core keeps the stretch of the front that it has
// in cache, and works through many buckets before it waits for the others. One
// that runs ahead only causes a few vertices to be scanned again. Stretches are
// cut anew, by vertex number and so by tile, only when they have become uneven.

package algo

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
)

// stride works through the current bucket and those just after it.
func (s *stepping) stride(ctx context.Context) error {
	const buckets = 16
	active := s.balance()
	end := min(s.bucket+buckets, numBuckets)
	return parallel.For(ctx, active, 1, func(_, i, _ int) {
		w := &s.workers[i]
		for bucket, rounds := s.bucket, 0; bucket < end && rounds < 16*buckets; rounds++ {
			if own := &w.buckets[bucket]; len(*own) == 0 {
				bucket++
			} else {
				*own, w.spare = w.spare[:0], *own
				s.scanShortRows(w, w.spare)
			}
		}
	})
}

// balance spreads the waiting vertices evenly over as many workers as they can
// keep busy, and returns how many that is.
func (s *stepping) balance() int {
	const leastShare, samples = 128, 64
	waiting, most, active := 0, 0, 0
	for i := range s.workers {
		count := 0
		for _, bucket := range s.workers[i].pending(s.bucket) {
			count += len(bucket)
		}
		if waiting, most = waiting+count, max(most, count); count > 0 {
			active = i + 1
		}
	}
	wanted := min(max(waiting/leastShare, 1), len(s.workers))
	if 4*most*wanted <= 5*waiting {
		return active
	}
	all := make([]keyedVertex, 0, waiting)
	for i := range s.workers {
		buckets := s.workers[i].pending(s.bucket)
		for b, bucket := range buckets {
			all, buckets[b] = append(all, bucket...), bucket[:0]
		}
	}
	sample := make([]uint32, samples*wanted)
	for i := range sample {
		sample[i] = all[i*len(all)/len(sample)].vertex
	}
	slices.Sort(sample)
	for _, e := range all {
		rank, _ := slices.BinarySearch(sample[:len(sample)-1], e.vertex)
		s.file(&s.workers[rank/samples], e.key, e.vertex)
	}
	return wanted
}

// pending returns the buckets from first on that may hold anything.
func (w *steppingWorker) pending(first int) [][]keyedVertex {
	return w.buckets[min(first, w.used):w.used]
}

// scanShortRows is scan for rows that are mostly short. Offering too many edges,
// and keeping only the row's, is cheaper than a loop of varying length.
func (s *stepping) scanShortRows(w *steppingWorker, entries []keyedVertex) {
	const short = 4
	distance, targets, weights := s.distance, s.g.Targets(), s.g.Weights()
	current, offers := 0, 0
	for _, e := range entries {
		entries[current] = e
		current += oneIf(atomic.LoadUint64(&distance[e.vertex]) == math.Float64bits(e.key))
	}
	for _, e := range entries[:current] {
		for lo, hi := s.g.Span(int(e.vertex)); lo < hi; lo += short {
			if lo+short > len(targets) {
				offers += listWithin(w.offers[offers:], math.Inf(1), e.key, targets[lo:hi], weights[lo:hi])
			} else {
				to, v, length := (*[short]keyedVertex)(w.offers[offers:]), (*[short]uint32)(targets[lo:]), (*[short]float64)(weights[lo:])
				to[0], to[1] = keyedVertex{e.key + length[0], v[0]}, keyedVertex{e.key + length[1], v[1]}
				to[2], to[3] = keyedVertex{e.key + length[2], v[2]}, keyedVertex{e.key + length[3], v[3]}
				offers += min(short, hi-lo)
			}
			if offers >= edgesAtOnce {
				s.prefetchRows(s.lower(w, w.offers[:offers]))
				offers = 0
			}
		}
	}
	s.prefetchRows(s.lower(w, w.offers[:offers]))
}

func (s *stepping) prefetchRows(entries []keyedVertex) {
	for _, e := range entries {
		slot, _ := s.g.Span(int(e.vertex))
		prefetch.Item(s.g.Targets(), slot)
		prefetch.Item(s.g.Weights(), slot+1)
	}
}
