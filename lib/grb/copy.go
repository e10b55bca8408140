package grb

import (
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Taking part of a sparse store is fast because its size is counted first: each
// entry is then written once, to its final place, and a uniform value not at all.

// part is a sparse store of the given shape, made of entries of s. For each range
// of rows, count says how many there are, and write puts them in from a slot on.
func (s *store[T, I]) part(j job, rows, cols int, count func(first, last int) int, write func(to *store[T, I], slot, first, last int)) *store[T, I] {
	grain := rowGrain(rows, s.count+rows)
	starts := make([]int, parallel.Chunks(rows, grain))
	j.each(rows, grain, func(_, first, last int) { starts[first/grain] = count(first, last) })
	to := &store[T, I]{pattern: pattern[I]{rows: rows, cols: cols}, values: s.values, stride: s.stride}
	for c, size := range starts {
		starts[c], to.count = to.count, to.count+size
	}
	if to.indices = allocate[I](to.count); s.stride != 0 {
		to.values = allocate[T](to.count)
	}
	if to.count <= math.MaxUint32 {
		to.offsets = csr.Indexes{Narrow: allocate[uint32](rows + 1)}
	} else {
		to.offsets = csr.Indexes{Wide: allocate[uint64](rows + 1)}
	}
	j.each(rows, grain, func(_, first, last int) { write(to, starts[first/grain], first, last) })
	return to
}

func (p *pattern[I]) endRow(i, slot int) {
	if p.offsets.Wide != nil {
		p.offsets.Wide[i+1] = uint64(slot)
	} else {
		p.offsets.Narrow[i+1] = uint32(slot)
	}
}

// runs returns the store whose row i is the slots of s that span gives.
func (s *store[T, I]) runs(j job, rows int, span func(i int) (lo, hi int)) *store[T, I] {
	return s.part(j, rows, s.cols, func(first, last int) (count int) {
		for i := first; i < last; i++ {
			lo, hi := span(i)
			count += hi - lo
		}
		return count
	}, func(to *store[T, I], slot, first, last int) {
		for i := first; i < last; i++ {
			lo, hi := span(i)
			if s.stride != 0 {
				copy(to.values[slot:], s.values[lo:hi])
			}
			slot += copy(to.indices[slot:], s.indices[lo:hi])
			to.endRow(i, slot)
		}
	})
}

// triangle keeps the entries whose column is less, or greater, than their row plus shift.
func (s *store[T, I]) triangle(j job, side opcode, shift int) data {
	s = s.toSparse(j)
	return s.runs(j, s.rows, func(i int) (lo, hi int) {
		lo, hi = s.span(i)
		boundary := min(max(i+shift+oneIf(side == greater), 0), s.cols)
		split := hi - len(from(s.indices[lo:hi], I(boundary)))
		if side == greater {
			return split, hi
		}
		return lo, split
	})
}

// keepSlots returns the entries of a sparse store whose slots are marked.
func (s *store[T, I]) keepSlots(j job, marked []bool) *store[T, I] {
	switch countTrue(marked) {
	case s.count:
		return s
	case 0:
		return emptyStore[T, I](s.rows, s.cols)
	}
	return s.part(j, s.rows, s.cols, func(first, last int) int {
		return countTrue(marked[s.offsets.At(first):s.offsets.At(last)])
	}, func(to *store[T, I], slot, first, last int) {
		for i := first; i < last; i++ {
			for at, hi := s.span(i); at < hi; at++ {
				if marked[at] {
					if to.indices[slot] = s.indices[at]; s.stride != 0 {
						to.values[slot] = s.values[at]
					}
					slot++
				}
			}
			to.endRow(i, slot)
		}
	})
}
