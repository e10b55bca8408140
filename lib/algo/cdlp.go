package algo

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// CDLPOptions are the options of [CDLP].
type CDLPOptions struct {
	// Iterations is the number of rounds. The default is 10.
	Iterations int
}

// CDLP is the deterministic label propagation of LDBC Graphalytics. Each vertex
// starts with its id as its label. In each round all vertices at once take the
// most frequent label among their neighbors, and the lowest of equals. The
// result holds those labels, which are vertices, as the benchmark defines them.
//
// In- and out-edges both count, and so does each parallel edge. Weights and
// loops are ignored. A round costs O(V+E), on all cores.
func CDLP(ctx context.Context, g gci.Graph, opts ...CDLPOptions) ([]int, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if o.Iterations < 0 {
		return nil, fmt.Errorf("the option Iterations is %d: use a positive number", o.Iterations)
	}
	if c, err = withoutDirection(ctx, c.Unweighted()); err != nil {
		return nil, err
	}
	l, err := layoutOf(ctx, c, false)
	if err != nil {
		return nil, err
	}
	n, rounds := c.NumVertices(), cmp.Or(o.Iterations, 10)
	tallies := newTallies()
	task := progress.Start(ctx, "CDLP", int64(rounds))
	defer task.Finish()
	labels, next, bounds := make([]uint32, n), make([]uint32, n), l.rowRanges()
	for place := range labels {
		labels[place] = uint32(l.vertex(place))
	}
	for range rounds {
		err := parallel.For(ctx, len(bounds)-1, 1, func(worker, i, _ int) {
			for place := bounds[i]; place < bounds[i+1]; place++ {
				next[place] = tallies[worker].mostFrequent(l, uint32(place), labels)
			}
		})
		if err != nil {
			return nil, err
		}
		if slices.Equal(labels, next) {
			break
		}
		labels, next = next, labels
		task.Add(1)
	}
	result := make([]int, n)
	for u := range result {
		result[u] = int(labels[l.place(u)])
	}
	return result, nil
}

// mostFrequent returns the lowest of the heaviest labels around u, or its own if
// there are none.
func (t *tally) mostFrequent(l *layout, u uint32, labels []uint32) uint32 {
	most, elsewhere := t.row.keepLeaving(l, u, labels)
	best := labels[u]
	if most > elsewhere {
		return best
	}
	sums, _ := t.sumRow(len(labels), 0)
	for _, sum := range sums {
		if sum.weight > most || sum.weight == most && sum.label < best {
			best, most = sum.label, sum.weight
		}
	}
	return best
}
