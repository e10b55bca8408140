package rowsort

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// blockSize divides BatchSize, so every chunk starts on a block.
const blockSize = 64

// InPlace is the input for ArrangeInPlace. It has few chunks, since each needs
// a block of scratch space for every bucket.
func InPlace[V Unsigned](rows, columns int, sources, targets []V) Input[V] {
	return chunked(rows, columns, sources, targets, min(ChunksFor(len(sources)), parallel.Workers(), 8))
}

// ArrangeInPlace is like Arrange, but sorts the targets where they are, and so
// each cargo, which must come from Own. It leaves the sources in no useful order.
func ArrangeInPlace[I, V Unsigned](ctx context.Context, p *Plan[V], sources, targets []V, cargo ...Cargo) ([]I, error) {
	task := progress.Start(ctx, "sorting edges", int64(p.slots))
	defer task.Finish()
	m := mover{p.starts, func(chunk int, use func(buckets []uint32, first int)) {
		buckets := make([]uint32, min(BatchSize, len(sources)))
		p.in.Read(chunk, func(b Batch[V]) bool {
			for i, u := range b.Sources {
				buckets[i] = uint32(uint64(u) >> (p.shift & 63))
			}
			use(buckets[:len(b.Sources)], b.First)
			return ctx.Err() == nil
		})
	}}
	// The sources say where everything goes, so they move last.
	for _, c := range slices.Concat(cargo, []Cargo{Own(targets), Own(sources)}) {
		if err := c.move(ctx, m); err != nil {
			return nil, err
		}
	}
	return sortBuckets[I](ctx, &dealt[V]{Plan: p, targets: targets, sources: sources, cargo: cargo}, task)
}

// Own is cargo for ArrangeInPlace: values by edge, which end up by slot.
func Own[T any](values []T) Cargo {
	return &column[T]{bySlot: &values, scratch: make([][]T, parallel.Workers())}
}

// mover knows the bucket of each edge, and where each bucket's edges go.
type mover struct {
	starts [][]int
	read   func(chunk int, use func(buckets []uint32, first int))
}

// piece is part of a block, held aside until its place is free.
type piece[T any] struct {
	slot   int
	values []T
}

// move deals the values to their buckets, stably and without a second array.
// Values gather in a block for each bucket. A full block is parked in the part
// of the array that has been read, and at the end blocks swap to their places.
func (c *column[T]) move(ctx context.Context, m mover) error {
	values := *c.bySlot
	homes := slices.Repeat([]int{-1}, len(values)/blockSize)
	pieces := make([][]piece[T], len(m.starts)-1)
	err := parallel.For(ctx, len(pieces), 1, func(_, chunk, _ int) { pieces[chunk] = parkBlocks(values, homes, m, chunk) })
	if err != nil {
		return err
	}
	held, spare := make([]T, blockSize), make([]T, blockSize)
	for at, home := range homes {
		if home >= 0 {
			copy(held, values[at*blockSize:])
		}
		for homes[at] = -1; home >= 0; held, spare = spare, held {
			copy(spare, values[home*blockSize:])
			copy(values[home*blockSize:], held)
			next := homes[home]
			homes[home], home = -1, next
		}
	}
	for _, p := range slices.Concat(pieces...) {
		copy(values[p.slot:], p.values)
	}
	return nil
}

// parkBlocks notes in homes where each parked block belongs, and returns the
// ends of buckets that do not fill a block.
func parkBlocks[T any](values []T, homes []int, m mover, chunk int) (pieces []piece[T]) {
	starts := m.starts[chunk]
	next := slices.Clone(starts)
	blocks := make([][blockSize]T, len(next))
	free := -1
	m.read(chunk, func(buckets []uint32, first int) {
		if free < 0 {
			free = first / blockSize
		}
		for i, bucket := range buckets {
			slot := uint(next[bucket])
			next[bucket]++
			blocks[bucket][slot%blockSize] = values[first+i]
			if slot%blockSize != blockSize-1 {
				continue
			}
			if start := starts[bucket]; start > int(slot+1-blockSize) {
				pieces = append(pieces, piece[T]{start, slices.Clone(blocks[bucket][start%blockSize:])})
				continue
			}
			copy(values[free*blockSize:], blocks[bucket][:])
			homes[free] = int(slot / blockSize)
			free++
		}
	})
	for bucket, end := range next {
		start := max(starts[bucket], end/blockSize*blockSize)
		pieces = append(pieces, piece[T]{start, blocks[bucket][start%blockSize : end%blockSize]})
	}
	return pieces
}
