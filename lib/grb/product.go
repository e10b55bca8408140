package grb

import (
	"slices"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// pull is the product with a vector, by a dot product for each allowed row of s.
func (s *store[T, I]) pull(j job, vector data, r ring, m mask) data {
	u := vector.(*store[T, I])
	if !u.dense && u.stride != 0 {
		u = u.denseCopy()
	}
	in := dots[T, I]{matrix: s, values: u.values, stride: u.stride}
	if u.count < u.cols {
		in.present = boolBytes(u.bitmap())
	}
	var allowed []bool
	if m.of != nil {
		p := patternOf[I](m.of)
		if allowed = p.bitmap(); allowed == nil && m.complement {
			return emptyStore[T, I](1, s.rows)
		}
	}
	w := &store[T, I]{pattern: fullPattern[I](1, s.rows), values: allocate[T](s.rows), stride: bySlot, owned: true}
	w.present = allocate[bool](s.rows)
	loopsFor := loopsByWorker[T, I](r)
	const grain = 1024
	lists := make([][]I, parallel.Workers())
	j.each(s.rows, grain, func(worker, lo, hi int) {
		rows, count := slices.Grow(lists[worker], hi-lo)[:hi-lo], 0
		for i := lo; i < hi; i++ {
			rows[count] = I(i)
			count += oneIf(allowed == nil || allowed[i] != m.complement)
		}
		loopsFor(worker).dots(&in, rows[:count], w.values, boolBytes(w.present))
		lists[worker] = rows[:0]
	})
	if w.count = countTrue(w.present); w.count == s.rows {
		w.present = nil
	}
	return w
}

// push is the product with a vector, by spreading a row of s for each entry.
// Workers share out the columns, so none waits and sums keep their order.
func (s *store[T, I]) push(j job, vector data, r ring, m mask, work int) data {
	u, w := vector.(*store[T, I]).toSparse(j), takeWorkspace[T](s.cols)
	in := spread[T, I]{matrix: s, workspace: w, complement: m.complement}
	var marked []I
	if m.of != nil {
		p := patternOf[I](m.of)
		if in.allowed, marked = p.present, p.indices; !m.complement && !p.dense || m.complement && p.isFull() {
			in.open = listed
		}
	}
	mark(w.states, marked, listed)
	parts := 1
	if work > 4*flatGrain && !j.serial {
		parts = min(parallel.Workers(), 1+work/u.count/8)
	}
	loopsFor, outs := loopsByWorker[T, I](r), make([]rowBuffer[T, I], parts)
	j.each(parts, 1, func(worker, part, _ int) {
		own := in
		if own.limited = parts > 1; own.limited {
			own.from, own.to = I(s.cols*part/parts), I(s.cols*(part+1)/parts)
		}
		drain(w, loopsFor(worker).spread(&own, u, 0, u.count, make([]I, 0, min(work, s.cols)/parts)), &outs[part])
	})
	mark(w.states, marked, untouched)
	w.release()
	out := outs[0]
	for _, more := range outs[1:] {
		out.indices, out.values = append(out.indices, more.indices...), append(out.values, more.values...)
	}
	offsets := csr.Indexes{Wide: []uint64{0, uint64(len(out.indices))}}
	return &store[T, I]{pattern: pattern[I]{rows: 1, cols: s.cols, count: len(out.indices), offsets: offsets, indices: out.indices}, values: out.values, stride: bySlot}
}

// perWorker holds what one worker needs for the rows of a matrix product.
type perWorker[T any, I Index] struct {
	in, out *workspace[T]
	touched []I
	dots    dots[T, I]
	spread  spread[T, I]
	_       [64]byte // keeps workers off each other's cache lines
}

func (p *perWorker[T, I]) take(inputs, outputs int) *perWorker[T, I] {
	if p.out == nil {
		if p.out = takeWorkspace[T](outputs); inputs > 0 {
			p.in = takeWorkspace[T](inputs)
		}
	}
	return p
}

func releaseAll[T any, I Index](workers []perWorker[T, I]) {
	for i := range workers {
		workers[i].in.release()
		workers[i].out.release()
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
		own := workers[worker].take(0, b.cols)
		mark(own.out.states, marked, listed)
		own.spread = spread[T, I]{matrix: b, workspace: own.out, open: open}
		own.touched = loopsFor(worker).spread(&own.spread, s, lo, hi, own.touched[:0])
		if open == listed {
			drainListed(own.out, marked, out)
			return
		}
		drain(own.out, own.touched, out)
		mark(own.out.states, marked, untouched)
	})
	releaseAll(workers)
	return product
}

// multiplyByDots lays each row of s out densely, and pulls with it the columns
// of b that the sparse mask lists.
func (s *store[T, I]) multiplyByDots(j job, columns data, r ring, m mask, work int) data {
	b, masks := columns.(*store[T, I]), patternOf[I](m.of)
	loopsFor, workers := loopsByWorker[T, I](r), make([]perWorker[T, I], parallel.Workers())
	product := buildRows(j, s.rows, b.rows, work, func(worker, i int, out *rowBuffer[T, I]) {
		lo, hi := s.span(i)
		wanted := masks.row(i)
		if lo == hi || len(wanted) == 0 {
			return
		}
		own := workers[worker].take(s.cols, b.rows)
		own.dots = dots[T, I]{matrix: b, values: s.values, present: own.in.states}
		if s.stride != 0 {
			own.dots.values, own.dots.stride = own.in.values, bySlot
			for slot := lo; slot < hi; slot++ {
				own.in.values[s.indices[slot]] = s.values[slot]
			}
		}
		mark(own.in.states, s.indices[lo:hi], summed)
		loopsFor(worker).dots(&own.dots, wanted, own.out.values, own.out.states)
		mark(own.in.states, s.indices[lo:hi], untouched)
		drainListed(own.out, wanted, out)
	})
	releaseAll(workers)
	return product
}

// loopsByWorker returns each worker's loops for a semiring.
func loopsByWorker[T any, I Index](r ring) func(worker int) *loops[T, I] {
	if fused := fusedLoops(r, unsafe.Sizeof(I(0)) == 8); fused != nil {
		return func(int) *loops[T, I] { return (*loops[T, I])(fused) }
	}
	each := make([]*loops[T, I], parallel.Workers())
	for worker := range each {
		each[worker] = callingLoops[T, I](r)
	}
	return func(worker int) *loops[T, I] { return each[worker] }
}
