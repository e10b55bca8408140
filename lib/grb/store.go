package grb

import (
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/memory"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// data is a store of any scalar and index type. A data that is passed to a
// method must have the types of the receiver: see [cast]. A mask needs only
// the same index type.
type data interface {
	shape() (rows, cols int)
	entries() int
	isWide() bool
	scalar() scalarType
	structure() any // a *pattern
	slice() (values any, uniform bool)
	slots() int
	walk(visit func(i, k, slot int) bool)
	linear(j job, perRow, perColumn, base int) []int64

	sparse(j job) data
	transposed(j job) data
	cache() *transposeCache
	window(j job, w window) data
	gatherRows(j job, rows []int) data
	gatherColumns(j job, columns []int) data
	placed(j job, rows, cols int, position func(i, k int) (int, int)) data
	mergeRepeats(j job, op Operator) data
	keep(j job, m mask) data
	trueEntries(j job, test data) data
	union(j job, other data, op Operator) data
	intersect(j job, other data, op Operator) data
	bound(j job, op Operator, value any, left bool) data
	kronecker(j job, other data, op Operator) data
	fold(j job, monoid Operator) any
	rowWork(selector data) int
	pull(j job, u data, ring ring, m mask) data
	push(j job, u data, ring ring, m mask, work int) data
	multiplyByRows(j job, b data, ring ring, m mask, work int) data
	multiplyByDots(j job, columns data, ring ring, m mask, work int) data
}

// store holds the entries of a matrix or vector.
type store[T any, I Index] struct {
	pattern[I]
	values []T
	// stride is -1, or 0 if every entry has the one value in values, as in an
	// unweighted graph. Masking a slot with it needs no branch.
	stride int
	// owned says that nothing else uses the arrays of a dense form, so a
	// container may take them and change them in place.
	owned   bool
	columns *transposeCache // nil if the transpose is not worth keeping
}

const bySlot = -1

func uniform[T any, I Index](p pattern[I], value T) *store[T, I] {
	return &store[T, I]{pattern: p, values: []T{value}}
}

func emptyStore[T any, I Index](rows, cols int) *store[T, I] {
	return &store[T, I]{pattern: emptyPattern[I](rows, cols), stride: bySlot}
}

func (s *store[T, I]) at(slot int) T          { return s.values[slot&s.stride] }
func (s *store[T, I]) scalar() scalarType     { return typeOf[T]{} }
func (s *store[T, I]) slice() (any, bool)     { return s.values, s.stride == 0 }
func (s *store[T, I]) sparse(j job) data      { return s.toSparse(j) }
func (s *store[T, I]) cache() *transposeCache { return s.columns }

// run returns the values in the slots lo to hi, using spare if they are uniform.
func (s *store[T, I]) run(lo, hi int, spare *[]T) []T {
	if s.stride != 0 {
		return s.values[lo:hi]
	}
	for len(*spare) < hi-lo {
		*spare = append(*spare, s.values[0])
	}
	return (*spare)[:hi-lo]
}

func (s *store[T, I]) toSparse(j job) *store[T, I] {
	if !s.dense {
		return s
	}
	checkEntries[T, I](s.count)
	return buildRows(j, s.rows, s.cols, s.slots(), func(_, i int, out *rowBuffer[T, I]) {
		out.reserve(min(s.cols, s.count))
		for k := range s.cols {
			if slot := i*s.cols + k; s.has(slot) {
				out.add(I(k), s.at(slot))
			}
		}
	})
}

// denseCopy returns the entries in dense arrays of their own.
func (s *store[T, I]) denseCopy() *store[T, I] {
	d := &store[T, I]{pattern: fullPattern[I](s.rows, s.cols), stride: bySlot, owned: true}
	switch n := d.slots(); {
	case !s.dense:
		d.values = allocate[T](n)
		for i := range s.rows {
			for slot, hi := s.span(i); slot < hi; slot++ {
				d.values[i*s.cols+int(s.indices[slot])] = s.at(slot)
			}
		}
	case s.stride == 0:
		d.values = filled(n, s.values[0])
	default:
		d.values = allocate[T](n)
		copy(d.values, s.values)
	}
	if s.count < d.count {
		if d.count, d.present = s.count, s.bitmap(); s.dense {
			d.present = append([]bool(nil), s.present...)
		}
	}
	return d
}

// rowBuffer collects the entries of consecutive rows.
type rowBuffer[T any, I Index] struct {
	indices []I
	values  []T
}

func (b *rowBuffer[T, I]) add(k I, value T) {
	b.indices, b.values = append(b.indices, k), append(b.values, value)
}

// addRun adds the slots lo to hi of a sparse store.
func (b *rowBuffer[T, I]) addRun(s *store[T, I], lo, hi int) {
	b.indices = append(b.indices, s.indices[lo:hi]...)
	if s.stride != 0 {
		b.values = append(b.values, s.values[lo:hi]...)
		return
	}
	for range hi - lo {
		b.values = append(b.values, s.values[0])
	}
}

// reserve makes room for the first row, which is all that a vector has.
func (b *rowBuffer[T, I]) reserve(n int) {
	if b.indices == nil {
		b.indices, b.values = make([]I, 0, n), make([]T, 0, n)
	}
}

func checkEntries[T any, I Index](count int) {
	var value T
	check(memory.Check("the result", int64(count), int64(unsafe.Sizeof(value)+unsafe.Sizeof(I(0)))))
}

// buildRows makes a sparse store. fill adds the entries of row i by ascending column.
func buildRows[T any, I Index](j job, rows, cols, work int, fill func(worker, i int, out *rowBuffer[T, I])) *store[T, I] {
	grain := rowGrain(rows, work)
	offsets := allocate[uint64](rows + 1)
	chunks := make([]rowBuffer[T, I], parallel.Chunks(rows, grain))
	var total atomic.Int64
	j.each(rows, grain, func(worker, first, last int) {
		var out rowBuffer[T, I]
		for i := first; i < last; i++ {
			room := cap(out.indices)
			fill(worker, i, &out)
			offsets[i+1] = uint64(len(out.indices))
			if grown := cap(out.indices) - room; grown > 0 && rows > 1 {
				checkEntries[T, I](int(total.Add(int64(grown))))
			}
		}
		chunks[first/grain] = out
	})
	s := &store[T, I]{pattern: pattern[I]{rows: rows, cols: cols, offsets: csr.Indexes{Wide: offsets}}, stride: bySlot}
	if len(chunks) == 1 {
		s.indices, s.values, s.count = chunks[0].indices, chunks[0].values, len(chunks[0].indices)
		return s
	}
	starts := make([]int, len(chunks))
	for c, chunk := range chunks {
		starts[c], s.count = s.count, s.count+len(chunk.indices)
	}
	s.indices, s.values = allocate[I](s.count), allocate[T](s.count)
	j.each(rows, grain, func(_, first, last int) {
		start, chunk := starts[first/grain], chunks[first/grain]
		copy(s.indices[start:], chunk.indices)
		copy(s.values[start:], chunk.values)
		for i := first; i < last; i++ {
			offsets[i+1] += uint64(start)
		}
	})
	return s
}
