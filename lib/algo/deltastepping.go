// Why it is fast: vertices whose distances lie within one bucket of width delta
// are scanned together, on all cores, with no heap (Meyer and Sanders,
// "Δ-stepping", 2003). Each core keeps its own buckets, and empties the current
// one again without waiting for the others (Zhang et al., "Optimizing Ordered
// Graph Algorithms with GraphIt", 2020: bucket fusion). Rows are prefetched, and
// a loop without branches first picks out the few edges that gain anything.

package algo

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/internal/prefetch"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// DeltaStepping finds the shortest paths from source on all cores, in about
// O(V+E) for most weights. It chooses the bucket width from the weights and
// degrees. It treats edges as [ShortestPaths] does; a negative weight is a
// [*WeightError].
func DeltaStepping(ctx context.Context, g gci.Graph, source int) (*Paths, error) {
	c, err := csr.From(ctx, g)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(checkVertices(c, "source", source), checkLengths(ctx, c, "delta-stepping")); err != nil {
		return nil, err
	}
	if c.Weights() == nil {
		return pathsByHops(ctx, c, source)
	}
	delta, err := bucketWidth(ctx, c)
	if err != nil {
		return nil, err
	}
	distance := hugepage.Make[float64](c.NumVertices())
	fill(distance, math.Inf(1))
	distance[source] = 0
	s := &stepping{g: c, perDelta: 1 / delta, workers: make([]steppingWorker, parallel.Workers())}
	s.distance = unsafe.Slice((*uint64)(unsafe.Pointer(&distance[0])), len(distance))
	s.workers[0].far.push(0, uint32(source))
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	return newPaths(c, source, distance, "delta-stepping"), nil
}

// bucketWidth is a width at which a vertex has about one edge light enough to
// lead into its own bucket, so that few vertices are scanned twice.
func bucketWidth(ctx context.Context, g *csr.Graph) (float64, error) {
	const samples = 512
	degree, err := edgeEndDegree(ctx, g)
	if err != nil {
		return 0, err
	}
	var sample []float64
	for slot := 0; slot < g.NumSlots(); slot += g.NumSlots()/samples | 1 {
		if w := g.Weights()[slot]; w > 1e-300 {
			sample = append(sample, w)
		}
	}
	if sample == nil {
		return 1, nil
	}
	slices.Sort(sample)
	return sample[int(float64(len(sample))/(degree+1))], nil
}

// numBuckets is the size of the window of distances that has buckets.
const numBuckets = 512

// The sizes of the batches in which scan works.
const rowsAtOnce, edgesAtOnce, gainsAtOnce = 32, 256, 64

type stepping struct {
	g *csr.Graph
	// distance holds the bits of each float64, which order as the numbers do.
	distance       []uint64
	base, perDelta float64 // the window starts at base
	bucket         int     // the current one
	workers        []steppingWorker
}

type steppingWorker struct {
	buckets [numBuckets][]keyedVertex
	used    int        // no bucket from here on holds anything
	far     vertexHeap // beyond the window
	spare   []keyedVertex
	gains   [gainsAtOnce + edgesAtOnce]keyedVertex
}

func (s *stepping) run(ctx context.Context) error {
	const parallelSize, grain = 512, 64
	var frontier []keyedVertex
	for rounds := 0; s.moveWindow(); {
		for s.bucket = 0; s.nextBucket(); rounds++ {
			frontier = frontier[:0]
			for i := range s.workers {
				bucket := &s.workers[i].buckets[s.bucket]
				frontier, *bucket = append(frontier, *bucket...), (*bucket)[:0]
			}
			var err error
			if len(frontier) < parallelSize {
				s.scan(&s.workers[0], frontier)
				err = poll(ctx, rounds*64)
			} else {
				err = parallel.For(ctx, len(frontier), grain, func(worker, lo, hi int) {
					w := &s.workers[worker]
					s.scan(w, frontier[lo:hi])
					for own := &w.buckets[s.bucket]; len(*own) > 0 && len(*own) < parallelSize && ctx.Err() == nil; {
						*own, w.spare = w.spare[:0], *own
						s.scan(w, w.spare)
					}
				})
			}
			if err != nil {
				return err
			}
		}
	}
	return context.Cause(ctx)
}

// moveWindow starts the window at the nearest vertex still waiting, if any.
func (s *stepping) moveWindow() bool {
	s.base = math.Inf(1)
	for i := range s.workers {
		if far := s.workers[i].far; len(far) > 0 {
			s.base = min(s.base, far[0].key)
		}
	}
	for i := range s.workers {
		w := &s.workers[i]
		for w.used = 0; len(w.far) > 0 && (w.far[0].key-s.base)*s.perDelta < numBuckets; {
			d, v := w.far.pop()
			s.file(w, d, v)
		}
	}
	return !math.IsInf(s.base, 1)
}

// nextBucket moves on to the first bucket that holds anything, if any does.
func (s *stepping) nextBucket() bool {
	for more := true; more; s.bucket++ {
		more = false
		for i := range s.workers {
			if w := &s.workers[i]; s.bucket < w.used {
				if more = true; len(w.buckets[s.bucket]) > 0 {
					return true
				}
			}
		}
	}
	return false
}

func (s *stepping) file(w *steppingWorker, d float64, v uint32) {
	if at := (d - s.base) * s.perDelta; at < numBuckets {
		w.buckets[int(at)] = append(w.buckets[int(at)], keyedVertex{d, v})
		w.used = max(w.used, int(at)+1)
	} else {
		w.far.push(d, v)
	}
}

// scan relaxes the edges of those entries whose distance is still current.
func (s *stepping) scan(w *steppingWorker, entries []keyedVertex) {
	targets, weights := s.g.Targets(), s.g.Weights()
	var rows [rowsAtOnce]struct {
		distance float64
		lo, hi   int
	}
	for batch := range slices.Chunk(entries, rowsAtOnce) {
		current, gains := 0, 0
		for _, e := range batch {
			row := &rows[current]
			row.distance = e.key
			row.lo, row.hi = s.g.Span(int(e.vertex))
			current += oneIf(atomic.LoadUint64(&s.distance[e.vertex]) == math.Float64bits(e.key))
		}
		for _, row := range rows[:current] {
			prefetch.Range(targets, row.lo, row.hi)
			prefetch.Range(weights, row.lo, row.hi)
		}
		for _, row := range rows[:current] {
			for lo := row.lo; lo < row.hi; lo += edgesAtOnce {
				hi := min(lo+edgesAtOnce, row.hi)
				if gains += listGains(w.gains[gains:], s.distance, row.distance, targets[lo:hi], weights[lo:hi]); gains >= gainsAtOnce {
					s.lower(w, w.gains[:gains])
					gains = 0
				}
			}
		}
		s.lower(w, w.gains[:gains])
	}
}

// listGains lists the targets that the edges bring nearer, and returns their number.
//
//go:noinline
func listGains(gains []keyedVertex, distance []uint64, from float64, targets []uint32, weights []float64) (count int) {
	weights = weights[:len(targets)]
	for i, v := range targets {
		d := from + weights[i]
		gains[count] = keyedVertex{d, v}
		count += oneIf(math.Float64bits(d) < atomic.LoadUint64(&distance[v]))
	}
	return count
}

func (s *stepping) lower(w *steppingWorker, gains []keyedVertex) {
	for _, gain := range gains {
		at, d := &s.distance[gain.vertex], math.Float64bits(gain.key)
		for old := atomic.LoadUint64(at); d < old; old = atomic.LoadUint64(at) {
			if atomic.CompareAndSwapUint64(at, old, d) {
				s.file(w, gain.key, gain.vertex)
				break
			}
		}
	}
}
