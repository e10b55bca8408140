// Package rowsort sorts edges, or matrix entries, into compressed rows.
//
// Why it is fast: writing each edge straight to its row misses the cache once
// an edge. Here the edges are first dealt into buckets of consecutive rows, few
// enough for every bucket's next line to stay in the cache. Each bucket is then
// radix sorted within the cache. Between the two steps an edge waits in the
// final array, with its row's place in the bucket packed into the target's
// spare bits, so there is seldom any other array of that size. Every step is
// stable, which makes the result the same on any number of cores.
package rowsort

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Unsigned is a type of ids or offsets.
type Unsigned interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64
}

// BatchSize is the most edges in one batch.
const BatchSize = 2048

const (
	bucketSlots   = 1 << 16 // the size of bucket to aim for
	mostBucketBit = 14      // past 2^14 buckets, dealing slows down
	mostShift     = 16      // a row's place in its bucket fits in a uint16
)

// ErrChanged means that the input gave other edges when it was read again.
var ErrChanged = errors.New("the edges changed between two passes: the input must yield the same edges each time")

// RangeError is an edge with an end outside the shape.
type RangeError struct{ Edge, Source, Target int }

func (e *RangeError) Error() string {
	return fmt.Sprintf("edge %d, from %d to %d, is out of range", e.Edge, e.Source, e.Target)
}

// Batch is a run of edges. First is the position of the first in the input.
type Batch[V Unsigned] struct {
	Sources, Targets []V
	First            int
}

// Input is edges in chunks, which are read at the same time, and twice each.
type Input[V Unsigned] struct {
	Rows, Columns int
	// Edges is the number of edges, or an estimate. It only tunes the work.
	Edges  int
	Chunks int
	// Read gives the edges of a chunk to use, in order, until use returns false.
	// Only the first pass checks ids: a Read that may change must check its own.
	Read func(chunk int, use func(Batch[V]) bool)
	// Mirror stores each edge but a self-loop from its target as well.
	Mirror bool
	// Laden says that there will be cargo. It only tunes the work.
	Laden bool
	// TargetsAscend promises that targets never fall from one edge to the next.
	TargetsAscend bool
}

// ChunksFor is a good number of chunks for so many edges.
func ChunksFor(edges int) int { return min(4*parallel.Workers(), 1+edges>>16) }

// Slices is the input whose edge i goes from sources[i] to targets[i].
func Slices[V Unsigned](rows, columns int, sources, targets []V) Input[V] {
	return chunked(rows, columns, sources, targets, ChunksFor(len(sources)))
}

func chunked[V Unsigned](rows, columns int, sources, targets []V, chunks int) Input[V] {
	m := len(sources)
	batches := parallel.Chunks(m, BatchSize)
	return Input[V]{Rows: rows, Columns: columns, Edges: m, Chunks: chunks, Read: func(chunk int, use func(Batch[V]) bool) {
		end := min(batches*(chunk+1)/chunks*BatchSize, m)
		for lo := batches * chunk / chunks * BatchSize; lo < end; lo += BatchSize {
			hi := min(lo+BatchSize, end)
			if !use(Batch[V]{sources[lo:hi], targets[lo:hi], lo}) {
				return
			}
		}
	}}
}

// Plan knows how many edges each bucket will get from each chunk.
type Plan[V Unsigned] struct {
	in         Input[V]
	shift      uint // a bucket is 2^shift rows
	targetBits uint
	packed     bool    // a row's place in its bucket fits beside the target
	starts     [][]int // the first slot of each chunk in each bucket, then the ends
	slots      int
}

// Slots is the number of targets that will be stored.
func (p *Plan[V]) Slots() int { return p.slots }

// Count makes the first pass over the input, and checks every id.
func Count[V Unsigned](ctx context.Context, in Input[V]) (*Plan[V], error) {
	if err := memory.Check("the rows", int64(in.Rows), 4); err != nil {
		return nil, err
	}
	p := &Plan[V]{in: in, starts: make([][]int, in.Chunks+1)}
	p.chooseBuckets()
	buckets := parallel.Chunks(in.Rows, 1<<p.shift)
	p.starts[in.Chunks] = make([]int, buckets)
	err := parallel.Each(ctx, in.Chunks, func(_, chunk int) (err error) {
		counts := make([]int, buckets)
		p.starts[chunk] = counts
		in.Read(chunk, func(b Batch[V]) bool {
			if i := p.countBatch(counts, b); i >= 0 {
				err = &RangeError{b.First + i, int(b.Sources[i]), int(b.Targets[i])}
			}
			return err == nil && ctx.Err() == nil
		})
		return err
	})
	if err != nil {
		return nil, err
	}
	for bucket := range buckets {
		for _, counts := range p.starts {
			counts[bucket], p.slots = p.slots, p.slots+counts[bucket]
		}
	}
	return p, nil
}

func (p *Plan[V]) chooseBuckets() {
	rowBits := bitsFor(p.in.Rows)
	slots := p.in.Edges
	if p.in.Mirror {
		slots *= 2
	}
	shift := min(max(rowBits-min(bitsFor(slots/bucketSlots), mostBucketBit-4), 0), mostShift)
	spare := 8*int(unsafe.Sizeof(V(0))) - bitsFor(p.in.Columns)
	if spare >= shift || !p.in.Laden && rowBits-spare <= mostBucketBit && slots>>max(rowBits-spare, 0) >= bucketSlots/16 {
		shift, p.packed = min(shift, spare), true
	}
	p.shift, p.targetBits = uint(shift), uint(bitsFor(p.in.Columns))
}

// bitsFor is the number of bits in ids below n.
func bitsFor(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// countBatch returns the index of an edge that is out of range, or -1.
func (p *Plan[V]) countBatch(counts []int, b Batch[V]) int {
	rows, columns, shift, mirror := uint64(p.in.Rows), uint64(p.in.Columns), p.shift&63, p.in.Mirror
	targets := b.Targets[:len(b.Sources)]
	for i, source := range b.Sources {
		u, v := uint64(source), uint64(targets[i])
		if u >= rows || v >= columns {
			return i
		}
		counts[u>>shift]++
		if mirror && u != v {
			counts[v>>shift]++
		}
	}
	return -1
}

// Arrange makes the second pass. Row u is targets[offsets[u]:offsets[u+1]],
// ascending, with equal targets in input order. I must be able to hold p.Slots().
func Arrange[I, V Unsigned](ctx context.Context, p *Plan[V], cargo ...Cargo) (offsets []I, targets []V, err error) {
	size := unsafe.Sizeof(V(0))
	for _, c := range cargo {
		size += c.itemSize()
	}
	if !p.packed {
		size += 2
	}
	if err := memory.Check("the edges", int64(p.slots), int64(size)); err != nil {
		return nil, nil, err
	}
	task := progress.Start(ctx, "sorting edges", 2*int64(p.slots))
	defer task.Finish()

	d := &dealt[V]{Plan: p, targets: hugepage.Make[V](p.slots), cargo: cargo}
	if !p.packed {
		d.places = hugepage.Make[uint16](p.slots)
	}
	for _, c := range cargo {
		c.allocate(p.slots)
	}
	err = parallel.Each(ctx, p.in.Chunks, func(_, chunk int) error { return d.deal(ctx, chunk, task) })
	if err != nil {
		return nil, nil, err
	}
	if offsets, err = sortBuckets[I](ctx, d, task); err != nil {
		return nil, nil, err
	}
	return offsets, d.targets, nil
}

func sortBuckets[I, V Unsigned](ctx context.Context, d *dealt[V], task *progress.Task) ([]I, error) {
	offsets := hugepage.Make[I](d.in.Rows + 1)
	offsets[d.in.Rows] = I(d.slots)
	sorters := make([]sorter[V], parallel.Workers())
	err := parallel.For(ctx, d.in.Rows, 1<<d.shift, func(worker, first, last int) {
		lo, hi := d.starts[0][first>>d.shift], d.starts[d.in.Chunks][first>>d.shift]
		ends := sorters[worker].sort(d, worker, lo, hi, last-first)
		offsets[first] = I(lo)
		for i, end := range ends[:len(ends)-1] {
			offsets[first+i+1] = I(lo + end)
		}
		task.Add(int64(hi - lo))
	})
	return offsets, err
}
