package rowsort

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
)

// dealt holds edges that are grouped by bucket, in input order within each.
type dealt[V Unsigned] struct {
	*Plan[V]
	targets []V
	places  []uint16 // each edge's row within its bucket; nil if packed into targets
	sources []V      // each edge's row, in place of the two above, when sorting in place
	cargo   []Cargo
}

// deal writes the edges of one chunk to their buckets.
func (d *dealt[V]) deal(ctx context.Context, chunk int, task *progress.Task) error {
	next := slices.Clone(d.starts[chunk])
	size := min(BatchSize, d.slots)
	forward, backward := make([]int, size), make([]int, size)
	same := true
	d.in.Read(chunk, func(b Batch[V]) bool {
		n := len(b.Sources)
		if same = n <= size && d.dealBatch(b, next, forward[:n], backward[:n]); !same {
			return false
		}
		for _, c := range d.cargo {
			c.place(forward[:n], b.First)
			if d.in.Mirror {
				c.place(backward[:n], b.First)
			}
		}
		if d.in.Mirror {
			n *= 2
		}
		task.Add(int64(n))
		return ctx.Err() == nil
	})
	if !same || !slices.Equal(next, d.starts[chunk+1]) {
		return ErrChanged
	}
	return nil
}

// dealBatch notes the slots that it fills in forward and backward. It returns
// false if there are more edges than the first pass counted.
func (d *dealt[V]) dealBatch(b Batch[V], next, forward, backward []int) bool {
	if d.packed && len(d.cargo) == 0 {
		// Without cargo parallel edges look alike, so their order is free.
		return dealPacked(d.targets, next, b.Sources, b.Targets, d.shift, d.targetBits, false) &&
			(!d.in.Mirror || dealPacked(d.targets, next, b.Targets, b.Sources, d.shift, d.targetBits, true))
	}
	out, places, mirror := d.targets, d.places, d.in.Mirror
	shift, targetBits := d.shift&63, d.targetBits&63
	mask := uint64(1)<<shift - 1
	put := func(u, v uint64) int {
		slot := next[u>>shift]
		next[u>>shift]++
		switch {
		case uint(slot) >= uint(len(out)):
			return -1
		case places == nil:
			out[slot] = V(u&mask<<targetBits | v)
		default:
			out[slot], places[slot] = V(v), uint16(u&mask)
		}
		return slot
	}
	for i, source := range b.Sources {
		u, v := uint64(source), uint64(b.Targets[i])
		slot := put(u, v)
		forward[i] = slot
		if mirror && u != v && slot >= 0 {
			slot = put(v, u)
		}
		if backward[i] = slot; slot < 0 {
			return false
		}
	}
	return true
}
