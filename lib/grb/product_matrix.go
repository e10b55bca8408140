package grb

import "github.com/edgewise-graph/edgewise/internal/sys/parallel"

// perWorker holds what one worker needs for the rows of a matrix product.
type perWorker[T any, I Index] struct {
	space   *workspace[T]
	touched []I
	spread  spread[T, I]
	dots    dots[T, I] // last, since its size keeps workers off each other's cache lines
}

func (p *perWorker[T, I]) take(positions int) *perWorker[T, I] {
	if p.space == nil {
		p.space = takeWorkspace[T](positions)
	}
	return p
}

func releaseAll[T any, I Index](workers []perWorker[T, I]) {
	for i := range workers {
		workers[i].space.release()
	}
}

// multiplyByRows is Gustavson's method: each row of s pushes through b. The
// mask, if there is one, is sparse.
func (s *store[T, I]) multiplyByRows(j job, other data, r ring, m mask, work int) data {
	b := other.(*store[T, I])
	masks, open := emptyPattern[I](s.rows, b.cols), untouched
	if m.of != nil {
		if masks = patternOf[I](m.of); !m.complement {
			open = listed
		}
	}
	loopsFor, workers := loopsByWorker[T, I](r), make([]perWorker[T, I], parallel.Workers())
	product := buildRows(j, s.rows, b.cols, work, func(worker, i int, out *rowBuffer[T, I]) {
		lo, hi := s.span(i)
		marked := masks.row(i)
		if lo == hi || open == listed && len(marked) == 0 {
			return
		}
		own := workers[worker].take(b.cols)
		mark(own.space.states, marked, listed)
		own.spread = spread[T, I]{matrix: b, workspace: own.space, open: open}
		own.touched = loopsFor(worker).spread(&own.spread, s, lo, hi, own.touched[:0])
		if open == listed {
			drainListed(own.space, marked, out)
			return
		}
		drain(own.space, own.touched, out)
		mark(own.space.states, marked, untouched)
	})
	releaseAll(workers)
	return product
}

// multiplyByDots lays each row of s out densely, and pulls with it the columns
// of b that the sparse mask lists. Each sum goes to the slot that it has in the mask.
func (s *store[T, I]) multiplyByDots(j job, columns data, r ring, m mask, work int) data {
	product := &store[T, I]{pattern: patternOf[I](m.of), values: allocate[T](m.of.entries()), stride: bySlot}
	found := allocate[bool](product.count)
	loopsFor, workers := loopsByWorker[T, I](r), make([]perWorker[T, I], parallel.Workers())
	j.each(s.rows, rowGrain(s.rows, work), func(worker, first, last int) {
		own, multiply := workers[worker].take(s.cols), loopsFor(worker).dots
		own.dots = dots[T, I]{matrix: columns.(*store[T, I]), values: s.values, present: own.space.states}
		if s.stride != 0 {
			own.dots.values, own.dots.stride = own.space.values, bySlot
		}
		for i := first; i < last; i++ {
			start, end := product.span(i)
			if start == end {
				continue
			}
			lo, hi := s.span(i)
			if s.stride != 0 {
				for slot := lo; slot < hi; slot++ {
					own.space.values[s.indices[slot]] = s.values[slot]
				}
			}
			mark(own.space.states, s.indices[lo:hi], summed)
			multiply(&own.dots, product.indices[start:end], product.values[start:end], boolBytes(found[start:end]))
			mark(own.space.states, s.indices[lo:hi], untouched)
		}
	})
	releaseAll(workers)
	return product.keepSlots(j, found)
}
