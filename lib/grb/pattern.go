package grb

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Index is a type in which a matrix stores its column indexes.
type Index interface{ uint32 | uint64 }

// pattern says which positions have entries, and in which slot each one's value is.
// A vector is a pattern of one row.
type pattern[I Index] struct {
	rows, cols, count int

	// The sparse form is compressed rows, and never changes.
	offsets csr.Indexes
	indices []I

	// In the dense form, position (i, k) has slot i*cols+k.
	dense   bool
	present []bool // nil if all are
}

func emptyPattern[I Index](rows, cols int) pattern[I] {
	return pattern[I]{rows: rows, cols: cols, offsets: csr.Indexes{Narrow: allocate[uint32](rows + 1)}}
}

func fullPattern[I Index](rows, cols int) pattern[I] {
	return pattern[I]{rows: rows, cols: cols, count: cells(rows, cols), dense: true}
}

// cells is rows×cols, or the largest int if that overflows.
func cells(rows, cols int) int {
	if hi, lo := bits.Mul64(uint64(rows), uint64(cols)); hi == 0 && lo < math.MaxInt {
		return int(lo)
	}
	return math.MaxInt
}

func (p *pattern[I]) shape() (rows, cols int) { return p.rows, p.cols }
func (p *pattern[I]) entries() int            { return p.count }
func (p *pattern[I]) isWide() bool            { return uint64(^I(0)) > math.MaxUint32 }
func (p *pattern[I]) structure() any          { return p }
func (p *pattern[I]) isFull() bool            { return p.dense && p.present == nil }
func (p *pattern[I]) has(slot int) bool       { return p.present == nil || p.present[slot] }

func (p *pattern[I]) slots() int {
	if p.dense {
		return cells(p.rows, p.cols)
	}
	return p.count
}

// span returns the slots of a row of the sparse form.
func (p *pattern[I]) span(i int) (lo, hi int) {
	if wide := p.offsets.Wide; wide != nil {
		return int(wide[i]), int(wide[i+1])
	}
	return int(p.offsets.Narrow[i]), int(p.offsets.Narrow[i+1])
}

// skipRows renumbers the rows of the sparse form from row n. Slots stay as they are.
func (p *pattern[I]) skipRows(n int) {
	if p.rows -= n; p.offsets.Wide != nil {
		p.offsets.Wide = p.offsets.Wide[n:]
	} else {
		p.offsets.Narrow = p.offsets.Narrow[n:]
	}
}

func (p *pattern[I]) row(i int) []I {
	lo, hi := p.span(i)
	return p.indices[lo:hi]
}

func (p *pattern[I]) find(i, k int) (slot int, found bool) {
	if p.dense {
		return i*p.cols + k, p.has(i*p.cols + k)
	}
	lo, hi := p.span(i)
	at, found := slices.BinarySearch(p.indices[lo:hi], I(k))
	return lo + at, found
}

// walk visits the entries by row and then by column, until visit returns false.
func (p *pattern[I]) walk(visit func(i, k, slot int) bool) {
	for i := range p.rows {
		if p.dense {
			for k := range p.cols {
				if slot := i*p.cols + k; p.has(slot) && !visit(i, k, slot) {
					return
				}
			}
			continue
		}
		for slot, hi := p.span(i); slot < hi; slot++ {
			if !visit(i, int(p.indices[slot]), slot) {
				return
			}
		}
	}
}

// rowGrain is how many rows a worker takes at a time, given the work in all.
func rowGrain(rows, work int) int { return max(rows/min(work/flatGrain+1, 512), 1) }

// linear returns, for each slot, perRow×row + perColumn×column + base.
func (p *pattern[I]) linear(j job, perRow, perColumn, base int) []int64 {
	values := allocate[int64](p.slots())
	j.each(p.rows, rowGrain(p.rows, len(values)), func(_, first, last int) {
		for i := first; i < last; i++ {
			start := base + perRow*i
			if p.dense {
				for k := range p.cols {
					values[i*p.cols+k] = int64(start + perColumn*k)
				}
				continue
			}
			for slot, hi := p.span(i); slot < hi; slot++ {
				values[slot] = int64(start + perColumn*int(p.indices[slot]))
			}
		}
	})
	return values
}

// bitmap returns which positions have entries. It is nil if all do.
func (p *pattern[I]) bitmap() []bool {
	if p.dense {
		return p.present
	}
	present := allocate[bool](cells(p.rows, p.cols))
	for i := range p.rows {
		row := present[i*p.cols:]
		for _, k := range p.row(i) {
			row[k] = true
		}
	}
	return present
}

// patternOf returns the pattern of d with indexes of type I.
func patternOf[I Index](d data) pattern[I] {
	switch p := d.structure().(type) {
	case *pattern[I]:
		return *p
	case *pattern[uint32]:
		return reindexed[I](p)
	default:
		return reindexed[I](p.(*pattern[uint64]))
	}
}

func reindexed[I, From Index](p *pattern[From]) pattern[I] {
	checkDimensions[I](p.rows, p.cols)
	indices := allocate[I](len(p.indices))
	for slot, k := range p.indices {
		indices[slot] = I(k)
	}
	return pattern[I]{p.rows, p.cols, p.count, p.offsets, indices, p.dense, p.present}
}

func checkDimensions[I Index](rows, cols int) {
	most := min(uint64(^I(0)), 1<<60)
	for _, n := range []int{rows, cols} {
		if n < 0 || uint64(n) > most {
			failf("%w: with indexes of type %T a dimension is from 0 to %d, not %d", ErrShape, I(0), most, n)
		}
	}
}

// rowOf returns the row that holds a slot of the sparse form.
func (p *pattern[I]) rowOf(slot int) int {
	return sort.Search(p.rows, func(i int) bool { return p.offsets.At(i+1) > slot })
}
