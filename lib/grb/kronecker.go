package grb

import "github.com/edgewise-graph/edgewise/internal/sys/parallel"

// Kronecker sets out to the Kronecker product: a copy of b for each entry of a,
// with op of the two values in each place.
func Kronecker(out, a, b Operand, op Operator, opts ...Options) error {
	return operate(out, opts, func(o *operation) data {
		left, right := viewOf(a), viewOf(b)
		if left.vector != right.vector {
			failf("%w: a Kronecker product takes two matrices or two vectors, not %v and %v", ErrShape, left.extent, right.extent)
		}
		o.resultIs(extent{cells(left.rows, right.rows), cells(left.cols, right.cols), left.vector})
		x, y := left.whole(o.job).sparse(o.job), right.whole(o.job).sparse(o.job)
		domain := op.domainFor(o.scalar, x.scalar(), y.scalar())
		x, y = inDomain(domain, x, o.widened(y))
		return op.result(x.kronecker(o.calling(op), y, op))
	})
}

// widened gives d indexes that can reach every position of the output.
func (o *operation) widened(d data) data {
	return d.scalar().convert(d, d.isWide() || max(o.out.rows, o.out.cols) >= 1<<32)
}

func (s *store[T, I]) kronecker(j job, other data, op Operator) data {
	t, zip := other.(*store[T, I]), zipperOf[T](op)
	checkEntries[T, I](cells(s.count, t.count))
	scratch := make([][]T, parallel.Workers())
	return buildRows(j, s.rows*t.rows, s.cols*t.cols, s.count*t.count, func(worker, i int, out *rowBuffer[T, I]) {
		start, lefts := len(out.values), scratch[worker][:0]
		lo, hi := t.span(i % t.rows)
		for slot, end := s.span(i / t.rows); slot < end; slot++ {
			for inner := lo; inner < hi; inner++ {
				out.add(s.indices[slot]*I(t.cols)+t.indices[inner], t.at(inner))
				lefts = append(lefts, s.at(slot))
			}
		}
		zip(out.values[start:], lefts, out.values[start:])
		scratch[worker] = lefts
	})
}
