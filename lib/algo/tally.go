package algo

import (
	"context"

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
	_      [80]byte // keeps the tallies of two workers in different cache lines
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

// addRow counts each edge of u, but for loops, under the label of its target.
func (t *tally) addRow(l *layout, u uint32, labelOf []uint32) {
	lo, hi := l.offsets[u], l.offsets[u+1]
	row, sums, labels, count := l.targets[lo:hi], t.weight, t.labels[:cap(t.labels)], len(t.labels)
	if l.weights == nil {
		for _, v := range row {
			if v != u {
				label := labelOf[v]
				before := sums[label]
				labels[count], sums[label] = label, before+1
				count += oneIf(!(before > 0))
			}
		}
	} else {
		for i, weight := range l.weights[lo:hi][:len(row)] {
			if v := row[i]; v != u && weight > 0 {
				label := labelOf[v]
				before := sums[label]
				labels[count], sums[label] = label, before+weight
				count += oneIf(!(before > 0))
			}
		}
	}
	t.labels = t.labels[:count]
}

func (t *tally) reset() {
	for _, label := range t.labels {
		t.weight[label] = 0
	}
	t.labels = t.labels[:0]
}
