package grb

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

type edit[T any] struct {
	value  T
	erased bool
}

// current returns the store with all edits merged.
func (c *container[T, I]) current() *store[T, I] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.edits) == 0 {
		return c.store
	}
	positions := slices.SortedFunc(maps.Keys(c.edits), func(p, q [2]int) int { return cmp.Or(p[0]-q[0], p[1]-q[1]) })
	old, serial := c.store, job{unstoppable.ctx, true}
	c.store = buildRows(serial, old.rows, old.cols, 0, func(_, i int, out *rowBuffer[T, I]) {
		out.reserve(c.count)
		slot, hi := old.span(i)
		for ; len(positions) > 0 && positions[0][0] == i; positions = positions[1:] {
			k, change := I(positions[0][1]), c.edits[positions[0]]
			before, replaces := slices.BinarySearch(old.indices[slot:hi], k)
			out.addRun(old, slot, slot+before)
			if slot += before + oneIf(replaces); !change.erased {
				out.add(k, change.value)
			}
		}
		out.addRun(old, slot, hi)
	})
	c.store.columns, c.edits = &transposeCache{hints: c.hints}, nil
	return c.store
}

func (c *container[T, I]) get(e extent, i, k int) (value T, found bool) {
	if !e.holds(i, k) {
		return value, false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if change, edited := c.edits[[2]int{i, k}]; edited {
		return change.value, !change.erased
	}
	if slot, found := c.store.find(i, k); found {
		return c.store.at(slot), true
	}
	return value, false
}

// change applies an edit, unless there is an entry and overwrite is false. It
// reports whether there was an entry.
func (c *container[T, I]) change(e extent, i, k int, change edit[T], overwrite bool) (existed bool, err error) {
	if !e.holds(i, k) {
		return false, e.outside(i, k)
	}
	if _, existed = c.get(e, i, k); existed && !overwrite || !existed && change.erased {
		return existed, nil
	}
	if c.store.dense && !c.store.owned {
		if err := run(unstoppable.ctx, func(job) { c.store = c.store.denseCopy() }); err != nil {
			return false, err
		}
	}
	c.count += oneIf(!change.erased) - oneIf(existed)
	s := c.store
	if !s.dense {
		if c.edits == nil {
			c.edits = map[[2]int]edit[T]{}
		}
		c.edits[[2]int{i, k}] = change
		return existed, nil
	}
	if s.present == nil && change.erased {
		s.present = slices.Repeat([]bool{true}, s.slots())
	}
	if s.values[i*s.cols+k], s.count = change.value, c.count; s.present != nil {
		s.present[i*s.cols+k] = !change.erased
	}
	return existed, nil
}

func (c *container[T, I]) at(e extent, i, k int) (T, error) {
	value, found := c.get(e, i, k)
	switch {
	case found:
		return value, nil
	case !e.holds(i, k):
		return value, e.outside(i, k)
	case e.vector:
		return value, fmt.Errorf("no value is stored at %d: Find tells without an error", k)
	}
	return value, fmt.Errorf("no value is stored at (%d, %d): Find tells without an error", i, k)
}
