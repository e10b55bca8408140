package grb

import (
	"sync"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
)

// transposeCost is the time to transpose an entry, in visits to one.
const transposeCost = 4

// transposeCache keeps the transpose of a sparse store.
type transposeCache struct {
	mu    sync.Mutex
	value data
	build func(job) data // if the source has a better way
	hints Hint
	lost  atomic.Int64 // the work that having the transpose would have saved
}

func (c *transposeCache) isBuilt() bool {
	if c == nil {
		return false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.value != nil
}

// worthBuilding says yes once the work lost for want of the transpose equals
// its cost. That is never worse than twice the best choice in hindsight.
func (c *transposeCache) worthBuilding(saving, entries int) bool {
	switch {
	case c == nil:
		return saving > transposeCost*entries
	case c.isBuilt() || c.hints&ByColumn != 0:
		return true
	}
	return c.hints&ByRow == 0 && c.lost.Add(int64(saving)) > int64(transposeCost*entries)
}

func (s *store[T, I]) transposed(j job) data {
	c := s.columns
	if c == nil {
		return s.toSparse(j).reversed(j)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.value != nil:
	case c.build != nil:
		c.value = c.build(j)
	default:
		c.value = s.reversed(j)
	}
	return c.value
}

func (s *store[T, I]) reversed(j job) *store[T, I] {
	if s.offsets.Wide != nil {
		return arranged(j, rowsort.Reversed(s.offsets.Wide, s.indices, s.cols), s.values, s.stride)
	}
	return arranged(j, rowsort.Reversed(s.offsets.Narrow, s.indices, s.cols), s.values, s.stride)
}
