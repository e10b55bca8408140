package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/memory"
	"github.com/edgewise-graph/edgewise/internal/parallel"
)

// tally adds up weights by label. It is an array with a list of the entries in
// use, so adding takes no hashing and no branch, and clearing costs only as
// much as was added.
type tally struct {
	weight []float64
	labels []uint32 // those whose weight is not 0, in order of arrival
	row    rowSplit
	_      [64]byte // keeps the tallies of two workers in different cache lines
}

// newTallies returns a tally for each worker, for labels in [0, n).
func newTallies(ctx context.Context, n int) ([]tally, error) {
	tallies := make([]tally, parallel.Workers())
	if err := memory.Check("the scratch space of all cores", int64(n)*int64(len(tallies)), 12); err != nil {
		return nil, err
	}
	for i := range tallies {
		tallies[i] = tally{weight: hugepage.Make[float64](n), labels: make([]uint32, 0, n+1)}
	}
	return tallies, context.Cause(ctx)
}

// add counts a weight of 0 or more.
func (t *tally) add(label uint32, weight float64) {
	count, before := len(t.labels), t.weight[label]
	t.labels = append(t.labels, label)[:count+oneIf(before == 0)&oneIf(weight > 0)]
	t.weight[label] = before + weight
}

// addRow counts the edges that were last set aside in t.row.
func (t *tally) addRow() {
	sums, labels, count := t.weight, t.labels[:cap(t.labels)], len(t.labels)
	weights := t.row.weights[:len(t.row.labels)]
	for i, label := range t.row.labels {
		before := sums[label]
		labels[count], sums[label] = label, before+weights[i]
		count += oneIf(math.Float64bits(before) == 0)
	}
	t.labels = labels[:count]
}

func (t *tally) reset() {
	for _, label := range t.labels {
		t.weight[label] = 0
	}
	t.labels = t.labels[:0]
}
