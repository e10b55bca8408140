package grb

import (
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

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
