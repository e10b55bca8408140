// Why it is fast: each vertex pulls from its in-neighbors, so no write is
// shared. The values pulled are packed with the hubs first, and are float32
// until the change nears their precision, so most reads hit the cache. They are
// also the only state, so a step moves 12 bytes a vertex. On an undirected graph
// a first guess from the degrees saves the first few steps. A large graph is
// swept in a few phases, each of which reads the new ranks of those before it
// (block Gauss-Seidel): fewer steps, and the same result on any number of cores.

package algo

import (
	"context"
	"errors"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// rankWalk is the state of PageRank. Its slices are indexed by place in the layout.
type rankWalk struct {
	g       *csr.Graph
	in      *layout
	bounds  []int
	damping float64
	jump    []float64 // nil for equal shares
	phases  int       // 1 for plain power steps
	// whole is the sum of the ranks, which phases move away from 1.
	whole, atSinks float64
	sums           [][]float64 // scratch for each worker

	// One of these holds the ranks.
	coarse *rankShares[float32]
	fine   *rankShares[float64]
}

// rankShares holds each rank as the share that it sends along a unit of weight.
type rankShares[T float32 | float64] struct {
	out        []T // the weight going out, or -1 at a sink
	now, older []T
}

func (s *rankShares[T]) rank(shares []T, place int) float64 {
	return float64(shares[place]) * math.Abs(float64(s.out[place]))
}

func newRankWalk(ctx context.Context, g *csr.Graph, o PageRankOptions) (*rankWalk, error) {
	in, err := layoutOf(ctx, g, true)
	if err != nil {
		return nil, err
	}
	w := &rankWalk{g: g, in: in, bounds: in.rowRanges(), damping: o.Damping, phases: 1, whole: 1, sums: make([][]float64, parallel.Workers())}
	// An undirected graph with short rows soon needs the plain steps that can be accelerated.
	if o.Iterations == 0 && o.Damping < 1 && (g.Directed() || g.NumSlots() >= shortRows*g.NumVertices()) {
		const mostPhases, leastRanges = 12, 4
		w.phases = max(1, min(mostPhases, len(w.bounds)/leastRanges))
	}
	n := g.NumVertices()
	start := func(int) float64 { return 1 / float64(n) }
	switch {
	case o.Personalization != nil:
		w.jump = make([]float64, n)
		for place, sum := 0, total(o.Personalization); place < n; place++ {
			w.jump[place] = o.Personalization[in.vertex(place)] / sum
		}
		start = func(place int) float64 { return w.jump[place] }
	case o.Iterations == 0 && o.Damping < 1 && !g.Directed() && !g.Weighted() && g.NumSlots() > 0:
		start = w.guessByDegree()
	}
	if o.Iterations == 0 && !g.Weighted() && o.Damping <= 0.95 {
		w.coarse, err = newRankShares[float32](ctx, w, start, nil)
	} else {
		w.fine, err = newRankShares[float64](ctx, w, start, nil)
	}
	return w, err
}

// guessByDegree gives each vertex its share of the jumps, and the rest of the
// rank by degree, where a walk on an undirected graph tends to put it. The
// ends of an edge that stands alone get their exact rank, which steps would be
// slowest to find.
func (w *rankWalk) guessByDegree() func(place int) float64 {
	in := w.in
	alone := func(place uint32) bool { return in.degree(place) == 1 && in.degree(in.row(place)[0]) == 1 }
	n, isolated, lonely := in.numVertices(), 0, 0
	for place := range uint32(n) {
		isolated += oneIf(in.degree(place) == 0)
		lonely += oneIf(alone(place))
	}
	least := (1 - w.damping) / (float64(n) - w.damping*float64(isolated))
	exact := least / (1 - w.damping)
	perEdge := (1 - least*float64(n-lonely) - exact*float64(lonely)) / float64(max(len(in.targets)-lonely, 1))
	return func(place int) float64 {
		if alone(uint32(place)) {
			return exact
		}
		return least + perEdge*float64(in.degree(uint32(place)))
	}
}

func newRankShares[T float32 | float64](ctx context.Context, w *rankWalk, now, older func(place int) float64) (_ *rankShares[T], err error) {
	n := w.in.numVertices()
	s := &rankShares[T]{hugepage.Make[T](n), hugepage.Make[T](n), hugepage.Make[T](n)}
	w.atSinks, err = sumOver(ctx, n, func(first, last int) (atSinks float64) {
		for place := first; place < last; place++ {
			lo, hi := w.g.Span(w.in.vertex(place))
			out, rank := float64(hi-lo), now(place)
			if w.in.weights != nil {
				out = total(w.g.Weights()[lo:hi])
			}
			if out == 0 {
				out = -1
				atSinks += rank
			} else if out < 1e-300 || out > 1e290 {
				return math.NaN()
			}
			perUnit := 1 / math.Abs(out)
			if s.out[place], s.now[place] = T(out), T(rank*perUnit); older != nil {
				s.older[place] = T(older(place) * perUnit)
			}
		}
		return atSinks
	})
	if math.IsNaN(w.atSinks) {
		return nil, errors.New("PageRank needs the weights out of a vertex to add up to between 1e-300 and 1e290: rescale them")
	}
	return s, err
}

// refine moves the ranks from float32 to float64.
func (w *rankWalk) refine(ctx context.Context) (err error) {
	s := w.coarse
	w.coarse = nil
	w.fine, err = newRankShares[float64](ctx, w,
		func(place int) float64 { return s.rank(s.now, place) }, func(place int) float64 { return s.rank(s.older, place) })
	return err
}

// step moves the ranks on, boost times as far from the older ones as a plain
// step would, and returns the change that the plain step makes.
func (w *rankWalk) step(ctx context.Context, boost float64) (float64, error) {
	if w.coarse != nil {
		return w.coarse.step(ctx, w, boost, w.in.runningRowSums)
	}
	return w.fine.step(ctx, w, boost, w.in.rowSums)
}

func (s *rankShares[T]) step(ctx context.Context, w *rankWalk, boost float64, rowSums func(sums []float64, first int, values []T)) (float64, error) {
	ranges, jumping := len(w.bounds)-1, (1-w.damping)*w.whole+w.damping*w.atSinks
	changes, wholes, atSinks := make([]float64, ranges), make([]float64, ranges), make([]float64, ranges)
	for phase := range w.phases {
		first, last := ranges*phase/w.phases, ranges*(phase+1)/w.phases
		err := parallel.For(ctx, last-first, 1, func(worker, i, _ int) {
			i += first
			lo, hi := w.bounds[i], w.bounds[i+1]
			sums := w.scratch(worker)[:hi-lo]
			rowSums(sums, lo, s.now)
			even := w.addJumps(sums, lo, jumping)
			changes[i], wholes[i], atSinks[i] = s.update(lo, sums, even, w.damping, boost)
		})
		if err != nil {
			return 0, err
		}
		if phase < w.phases-1 {
			copy(s.now[w.bounds[first]:w.bounds[last]], s.older[w.bounds[first]:])
		}
	}
	if w.phases > 1 {
		w.whole = total(wholes)
	}
	s.now, s.older, w.atSinks = s.older, s.now, total(atSinks)
	return total(changes) / w.whole, nil
}

func (w *rankWalk) scratch(worker int) []float64 {
	if w.sums[worker] == nil {
		w.sums[worker] = make([]float64, vertexGrain)
	}
	return w.sums[worker]
}

// addJumps shares the jumping rank out over the sums from place lo on. If the
// shares are equal, it returns one of them instead.
func (w *rankWalk) addJumps(sums []float64, lo int, jumping float64) (even float64) {
	if w.jump == nil {
		return jumping / float64(w.in.numVertices())
	}
	for i, share := range w.jump[lo:][:len(sums)] {
		sums[i] += jumping / w.damping * share
	}
	return 0
}

// update writes the next shares from place lo on over the older ones.
func (s *rankShares[T]) update(lo int, sums []float64, even, damping, boost float64) (change, whole, atSinks float64) {
	out, now, older := s.out[lo:][:len(sums)], s.now[lo:][:len(sums)], s.older[lo:][:len(sums)]
	forward, back := T(boost), T(boost-1)
	for i, sum := range sums {
		plain, weight := even+damping*sum, out[i]
		if weight < 0 {
			weight = 1
			atSinks += boost*plain - float64(back*older[i])
		}
		change, whole = change+math.Abs(plain-float64(now[i]*weight)), whole+plain
		older[i] = forward*T(plain)/weight - back*older[i]
	}
	return change, whole, atSinks
}

// result returns, by vertex, the ranks whose error the last change bounds.
func (w *rankWalk) result(ctx context.Context, boost float64) ([]float64, error) {
	if w.coarse != nil {
		return w.coarse.result(ctx, w.in.renumbering, boost)
	}
	return w.fine.result(ctx, w.in.renumbering, boost)
}

func (s *rankShares[T]) result(ctx context.Context, order renumbering, boost float64) ([]float64, error) {
	shares, ranks := s.now, hugepage.Make[float64](len(s.out))
	if boost > 1 {
		shares = s.older
	}
	sum, err := sumOver(ctx, len(ranks), func(lo, hi int) (sum float64) {
		for u := lo; u < hi; u++ {
			// A boosted step can leave a rank near 0 just below it.
			if rank := s.rank(shares, order.place(u)); rank > 0 {
				ranks[u] = rank
				sum += rank
			}
		}
		return sum
	})
	for u, scale := 0, 1/sum; u < len(ranks); u++ {
		ranks[u] *= scale
	}
	return ranks, err
}
