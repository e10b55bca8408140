package dense

import (
	"math"
	"slices"
	"strconv"
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// blockRows keeps a block's ids, widened to 64 bits, in the second-level cache.
const blockRows = 1 << 14

// block is a run of ids in one of several forms, and the place for their dense ids.
type block struct {
	out   []uint32
	nulls []bool // nil if there are none

	unsigned []uint32
	signed   []int32
	wide     []int64
	floats   []float64
	data     []byte
	offsets  []int64
}

func (b *block) isNull(i int) bool { return b.nulls != nil && b.nulls[i] }

func (b *block) text(i int) string {
	bytes := b.data[b.offsets[i]:b.offsets[i+1]]
	return unsafe.String(unsafe.SliceData(bytes), len(bytes))
}

// ints returns the ids of an integer block, using scratch if they need widening.
func (b *block) ints(scratch []int64) []int64 {
	switch {
	case b.unsigned != nil:
		return widen(scratch, b.unsigned)
	case b.signed != nil:
		return widen(scratch, b.signed)
	}
	return b.wide
}

func widen[T int32 | uint32](scratch []int64, values []T) []int64 {
	scratch = scratch[:len(values)]
	for i, value := range values {
		scratch[i] = int64(value)
	}
	return scratch
}

// markMissing makes nulls of empty strings and NaNs.
func (b *block) markMissing() {
	var nulls []bool
	mark := func(i int) {
		if nulls == nil {
			nulls = make([]bool, len(b.out))
			copy(nulls, b.nulls)
		}
		nulls[i] = true
	}
	for i, x := range b.floats {
		if math.IsNaN(x) {
			mark(i)
		}
	}
	for i := 1; i < len(b.offsets); i++ {
		if b.offsets[i] == b.offsets[i-1] {
			mark(i - 1)
		}
	}
	if nulls != nil || !slices.Contains(b.nulls, true) {
		b.nulls = nulls
	}
}

// parseInts reports whether every id is an integer, and if so makes ints work.
func (b *block) parseInts(inexact *atomic.Bool) bool {
	if b.floats == nil && b.offsets == nil {
		return true
	}
	wide := make([]int64, len(b.out))
	for i := range wide {
		ok := true
		switch {
		case b.isNull(i):
		case b.floats == nil:
			wide[i], ok = ParseInt(b.text(i))
		default:
			if wide[i], ok = Whole(b.floats[i]); math.Abs(b.floats[i]) >= 1<<53 {
				inexact.Store(true)
			}
		}
		if !ok {
			return false
		}
	}
	b.wide = wide
	return true
}

// spell makes text work.
func (b *block) spell() {
	if b.offsets == nil {
		ints := b.ints(make([]int64, len(b.out)))
		b.offsets = make([]int64, len(b.out)+1)
		for i := range b.out {
			if b.floats == nil {
				b.data = strconv.AppendInt(b.data, ints[i], 10)
			} else {
				b.data = append(b.data, table.Text(b.floats[i]+0)...) // adding 0 turns -0 into 0
			}
			b.offsets[i+1] = int64(len(b.data))
		}
	}
	b.wide = nil
}

// Whole returns x as an integer, if it is one that fits.
func Whole(x float64) (int64, bool) {
	return int64(x), x == math.Trunc(x) && x >= -(1<<63) && x < 1<<63
}

// ParseInt reads text if it is exactly how an int64 prints: not "007", "+7" or "-0".
func ParseInt(text string) (int64, bool) {
	digits, limit := text, uint64(math.MaxInt64)
	if len(text) > 1 && text[0] == '-' {
		digits, limit = text[1:], limit+1
	}
	if len(digits) == 0 || len(digits) > 19 || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	var size uint64
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		size = size*10 + uint64(digit)
	}
	if len(digits) < len(text) {
		return -int64(size), size <= limit
	}
	return int64(size), size <= limit
}
