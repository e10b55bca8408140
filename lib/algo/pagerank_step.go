// Why it is fast: each vertex pulls from its in-neighbors, so no write is
// shared. The values pulled are packed with the hubs first, and are float32
// until the change nears their precision, so most reads hit the cache. Those
// reads run as one running sum over many rows, with no branch at the end of a
// row to mispredict, which keeps dozens of them in flight.

package algo

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// rankWalk is the state of PageRank. Its slices are indexed by place in the layout.
type rankWalk struct {
	in      *layout
	bounds  []int
	damping float64
	jump    []float64 // nil for equal shares
	perEdge []float64 // 1 over the weight going out, or 0 at a sink

	rank, older []float64
	atSinks     float64
	// What each vertex sends along a unit of weight, now and at the next step.
	coarse [2][]float32
	fine   [2][]float64
	sums   [][]float64 // scratch for each worker
}

func newRankWalk(ctx context.Context, g *csr.Graph, o PageRankOptions) (*rankWalk, error) {
	in, err := layoutOf(ctx, g, true)
	if err != nil {
		return nil, err
	}
	n := g.NumVertices()
	w := &rankWalk{in: in, bounds: in.rowRanges(), damping: o.Damping, sums: make([][]float64, parallel.Workers())}
	w.perEdge, w.rank, w.older = hugepage.Make[float64](n), hugepage.Make[float64](n), hugepage.Make[float64](n)
	jumps := total(o.Personalization)
	w.atSinks, err = sumOver(ctx, n, func(first, last int) (atSinks float64) {
		for place := first; place < last; place++ {
			u := in.vertex(place)
			lo, hi := g.Span(u)
			out := float64(hi - lo)
			if in.weights != nil {
				out = total(g.Weights()[lo:hi])
			}
			w.rank[place] = 1 / float64(n)
			if o.Personalization != nil {
				w.rank[place] = o.Personalization[u] / jumps
			}
			switch {
			case out == 0:
				atSinks += w.rank[place]
			case out < 1e-300 || out > 1e290:
				return math.NaN()
			default:
				w.perEdge[place] = 1 / out
			}
		}
		return atSinks
	})
	if o.Personalization != nil {
		w.jump = slices.Clone(w.rank)
	}
	if math.IsNaN(w.atSinks) {
		return nil, errors.New("PageRank needs the weights out of a vertex to add up to between 1e-300 and 1e290: rescale them")
	}
	return w, err
}

// step moves the ranks on, boost times as far from the older ones as a plain
// step would, and returns the change that the plain step makes.
func (w *rankWalk) step(ctx context.Context, boost float64, coarse bool) (float64, error) {
	if coarse {
		return stepWith(ctx, w, boost, &w.coarse, w.in.runningRowSums)
	}
	return stepWith(ctx, w, boost, &w.fine, w.in.rowSums)
}

func stepWith[T float32 | float64](ctx context.Context, w *rankWalk, boost float64, shares *[2][]T,
	rowSums func(sums []float64, first int, values []T),
) (float64, error) {
	if n := len(w.rank); shares[0] == nil {
		*shares = [2][]T{hugepage.Make[T](n), hugepage.Make[T](n)}
		for place, rank := range w.rank {
			shares[0][place] = T(rank * w.perEdge[place])
		}
	}
	ranges := len(w.bounds) - 1
	changes, atSinks := make([]float64, ranges), make([]float64, ranges)
	err := parallel.For(ctx, ranges, 1, func(worker, i, _ int) {
		if w.sums[worker] == nil {
			w.sums[worker] = make([]float64, vertexGrain)
		}
		lo, hi := w.bounds[i], w.bounds[i+1]
		sums := w.sums[worker][:hi-lo]
		rowSums(sums, lo, shares[0])
		changes[i], atSinks[i] = updateRanks(w, lo, sums, boost, shares[1][lo:hi])
	})
	w.rank, w.older, w.atSinks = w.older, w.rank, total(atSinks)
	shares[0], shares[1] = shares[1], shares[0]
	return total(changes), err
}

// updateRanks writes the next ranks from place lo on over the older ones.
func updateRanks[T float32 | float64](w *rankWalk, lo int, sums []float64, boost float64, shares []T) (change, atSinks float64) {
	n := len(sums)
	rank, older, perEdge, shares := w.rank[lo:][:n], w.older[lo:][:n], w.perEdge[lo:][:n], shares[:n]
	damping, kept := w.damping, 1-boost
	jumping := 1 - damping + damping*w.atSinks
	even := jumping / float64(len(w.rank))
	if w.jump != nil {
		even = 0
		for i, share := range w.jump[lo:][:n] {
			sums[i] += jumping / damping * share
		}
	}
	for i, sum := range sums {
		plain := even + damping*sum
		change += math.Abs(plain - rank[i])
		next := boost*plain + kept*older[i]
		older[i], shares[i] = next, T(next*perEdge[i])
		if perEdge[i] == 0 {
			atSinks += next
		}
	}
	return change, atSinks
}

// result returns the ranks whose error the last change bounds, scaled to add
// up to 1. A boosted step can leave a rank near 0 just below it.
func (w *rankWalk) result(boost float64) []float64 {
	rank, sum := w.rank, 0.0
	if boost > 1 {
		rank = w.older
	}
	for i, value := range rank {
		if value < 0 {
			rank[i] = 0
		} else {
			sum += value
		}
	}
	for i, scale := 0, 1/sum; i < len(rank); i++ {
		rank[i] *= scale
	}
	return rank
}

// rowSums adds up values, times the weights if any, over each row from first on.
func (l *layout) rowSums(sums []float64, first int, values []float64) {
	for i := range sums {
		row := l.row(uint32(first + i))
		if l.weights == nil {
			sums[i] = sumAt(values, row)
			continue
		}
		sum, weights := 0.0, l.weights[l.offsets[first+i]:][:len(row)]
		for j, v := range row {
			sum += values[v] * weights[j]
		}
		sums[i] = sum
	}
}

// runningRowSums is rowSums without weights, as differences of a running sum.
// That sum has 29 more bits than the values, so the differences lose nothing.
func (l *layout) runningRowSums(sums []float64, first int, values []float32) {
	const block = 1024
	var running [block + 1]float64
	ends := l.offsets[first+1:][:len(sums)]
	row, before := 0, 0.0
	for lo := l.offsets[first]; row < len(ends); lo += block {
		hi := min(lo+block, ends[len(ends)-1])
		runningSums(running[1:], l.targets[lo:hi], values)
		for ; row < len(ends) && ends[row] <= hi; row++ {
			through := running[ends[row]-lo]
			sums[row], before = through-before, through
		}
		before -= running[hi-lo]
	}
}

//go:noinline
func runningSums(out []float64, indexes []uint32, values []float32) {
	out = out[:len(indexes)]
	sum, i := 0.0, 0
	for ; i+1 < len(indexes); i += 2 {
		a, b := float64(values[indexes[i]]), float64(values[indexes[i+1]])
		out[i] = sum + a
		sum += a + b
		out[i+1] = sum
	}
	if i < len(indexes) {
		out[i] = sum + float64(values[indexes[i]])
	}
}
