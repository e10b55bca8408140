// Why it is fast: once a search of a dense graph takes off, it settles nearly
// every vertex within a short span of distance, so an edge that leads beyond
// that span is almost always of no use. The search goes on in a copy of just
// the edges lighter than the span. The few vertices left beyond the horizon then pull
// from their neighbors, which makes up for every edge passed over.

package algo

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// horizon is the distance beyond which edges need not be followed.
type horizon struct {
	at    float64    // +Inf before it is set and after it is lifted
	span  float64    // how far ahead to set it; 0 if it is not to be set (again)
	light *csr.Graph // the edges lighter than span
}

type horizonKey struct{}

func newHorizon(ctx context.Context, g *csr.Graph) (horizon, error) {
	const leastDegree, lightDegree = 16, 8
	degree := float64(g.NumSlots()) / float64(g.NumVertices())
	if degree < leastDegree || g.Directed() {
		return horizon{at: math.Inf(1)}, nil
	}
	return csr.Derived(ctx, g, horizonKey{}, func(ctx context.Context) (h horizon, err error) {
		h = horizon{at: math.Inf(1), span: weightQuantile(g, lightDegree/degree)}
		h.light, err = lighterThan(ctx, g, h.span)
		return h, err
	})
}

// lighterThan returns the slots of g below a weight, as a directed graph.
func lighterThan(ctx context.Context, g *csr.Graph, limit float64) (*csr.Graph, error) {
	n, weights := g.NumVertices(), g.Weights()
	offsets := hugepage.Make[uint64](n + 1)
	err := parallel.For(ctx, n, vertexGrain, func(_, first, last int) {
		for u := first; u < last; u++ {
			lo, hi := g.Span(u)
			count := 0
			for _, w := range weights[lo:hi] {
				count += oneIf(w < limit)
			}
			offsets[u+1] = uint64(count)
		}
	})
	if err != nil {
		return nil, err
	}
	for u := range n {
		offsets[u+1] += offsets[u]
	}
	a := csr.Arrays{Offsets: csr.Indexes{Wide: offsets}}
	a.Targets, a.Weights = hugepage.Make[uint32](int(offsets[n])), hugepage.Make[float64](int(offsets[n]))
	err = parallel.For(ctx, n, vertexGrain, func(_, first, last int) {
		slot, _ := g.Span(first)
		for at := offsets[first]; at < offsets[last]; slot++ {
			a.Targets[at], a.Weights[at] = g.Targets()[slot], weights[slot]
			at += uint64(oneIf(weights[slot] < limit))
		}
	})
	if err != nil {
		return nil, err
	}
	return csr.FromArrays(ctx, a)
}

// horizonReached sets the horizon when the search has taken off, and reports
// whether the search has come to it. more says if there is a current bucket.
func (s *stepping) horizonReached(more bool) bool {
	const takeOffShare = 64
	now := s.base + float64(s.bucket)/s.perDelta
	if s.horizon.span > 0 && more {
		scanned := 0
		for i := range s.workers {
			scanned += s.workers[i].scanned
		}
		if scanned > s.g.NumSlots()/takeOffShare {
			s.horizon.at, s.horizon.span, s.edges = now+s.horizon.span, 0, s.horizon.light
		}
	}
	return !math.IsInf(s.horizon.at, 1) && (!more || now >= s.horizon.at)
}

// liftHorizon offers each vertex beyond the horizon its best edge.
func (s *stepping) liftHorizon(ctx context.Context) error {
	beyond, targets, weights := math.Float64bits(s.horizon.at), s.g.Targets(), s.g.Weights()
	s.horizon.at, s.edges, s.bucket = math.Inf(1), s.g, 0
	return parallel.For(ctx, len(s.distance), vertexGrain, func(worker, first, last int) {
		var offers [vertexGrain]keyedVertex
		count := 0
		for v := first; v < last; v++ {
			offers[count].vertex = uint32(v)
			count += oneIf(atomic.LoadUint64(&s.distance[v]) > beyond) & oneIf(s.g.Degree(v) > 0)
		}
		for i, offer := range offers[:count] {
			best := math.Float64bits(math.Inf(1))
			for slot, end := s.g.Span(int(offer.vertex)); slot < end; slot++ {
				best = min(best, math.Float64bits(math.Float64frombits(atomic.LoadUint64(&s.distance[targets[slot]]))+weights[slot]))
			}
			offers[i].key = math.Float64frombits(best)
		}
		s.lower(&s.workers[worker], offers[:count])
	})
}
