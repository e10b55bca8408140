package dense

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// bitsPerRow bounds the bitmap, with its ranks, to a byte and a half for each row.
const bitsPerRow = 8

// numberInts ranks ids in a bitmap of their range, or hashes them if that is too wide.
func numberInts(ctx context.Context, blocks []*block, task *progress.Task) (table.Column, error) {
	rows, longest := 0, 0
	for _, b := range blocks {
		rows, longest = rows+len(b.out), max(longest, len(b.out))
	}
	scratch := make([][]int64, parallel.Workers())
	each := func(visit func(i int, b *block, ids []int64)) error {
		return parallel.For(ctx, len(blocks), 1, func(worker, i, _ int) {
			if scratch[worker] == nil {
				scratch[worker] = make([]int64, longest)
			}
			visit(i, blocks[i], blocks[i].ints(scratch[worker]))
		})
	}
	lows, highs := make([]int64, len(blocks)), make([]int64, len(blocks))
	if err := each(func(i int, b *block, ids []int64) { lows[i], highs[i] = extremes(ids, b.nulls) }); err != nil || rows == 0 {
		return table.Ints(), err
	}
	low, high := slices.Min(lows), slices.Max(highs)
	if width := uint64(high - low); low > high || width > bitsPerRow*uint64(rows)+1024 || width >= uint64(Missing) {
		return numberByHash(ctx, blocks, true, task)
	}

	present := make([]uint64, (high-low)/64+1)
	if err := each(func(_ int, b *block, ids []int64) { mark(present, ids, b.nulls, low) }); err != nil {
		return nil, err
	}
	before, count := make([]uint32, len(present)), 0
	for i, word := range present {
		before[i], count = uint32(count), count+bits.OnesCount64(word)
	}
	keys := make([]int64, 0, count)
	for i, word := range present {
		for ; word != 0; word &= word - 1 {
			keys = append(keys, low+int64(64*i+bits.TrailingZeros64(word)))
		}
	}
	return table.Ints(keys...), each(func(_ int, b *block, ids []int64) {
		rank(b.out, ids, b.nulls, low, present, before)
		task.Add(1)
	})
}

func extremes(ids []int64, nulls []bool) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	for i, id := range ids {
		if nulls == nil || !nulls[i] {
			low, high = min(low, id), max(high, id)
		}
	}
	return low, high
}

func mark(present []uint64, ids []int64, nulls []bool, low int64) {
	for i, id := range ids {
		if nulls != nil && nulls[i] {
			continue
		}
		// Most ids have been seen before, and a load does not take the cache line from other cores.
		at := uint64(id - low)
		if word, bit := &present[at/64], uint64(1)<<(at%64); atomic.LoadUint64(word)&bit == 0 {
			atomic.OrUint64(word, bit)
		}
	}
}

func rank(out []uint32, ids []int64, nulls []bool, low int64, present []uint64, before []uint32) {
	out, before = out[:len(ids)], before[:len(present)]
	for i, id := range ids {
		if nulls != nil && nulls[i] {
			out[i] = Missing
			continue
		}
		at := uint64(id - low)
		out[i] = before[at/64] + uint32(bits.OnesCount64(present[at/64]&(1<<(at%64)-1)))
	}
}
