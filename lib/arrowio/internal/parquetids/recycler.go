package parquetids

import (
	"math/bits"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

// recycler hands the page buffers of one row group on to the next. Left to the
// garbage collector they would add up to more than the graph.
type recycler struct {
	mu   sync.Mutex
	free [64][][]byte // by the logarithm of their size
}

func (r *recycler) Allocate(size int) []byte {
	class := bits.Len(uint(max(size, 1) - 1))
	r.mu.Lock()
	defer r.mu.Unlock()
	if last := len(r.free[class]) - 1; last >= 0 {
		b := r.free[class][last]
		r.free[class] = r.free[class][:last]
		return b[:size]
	}
	return arrowcol.Allocator.Allocate(1 << class)[:size]
}

func (r *recycler) Reallocate(size int, b []byte) []byte {
	if size <= cap(b) {
		return b[:size]
	}
	grown := r.Allocate(size)
	copy(grown, b)
	r.Free(b)
	return grown
}

func (r *recycler) Free(b []byte) {
	if cap(b) > 0 {
		r.mu.Lock()
		defer r.mu.Unlock()
		class := bits.Len(uint(cap(b))) - 1
		r.free[class] = append(r.free[class], b)
	}
}
