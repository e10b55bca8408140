package grb

import "github.com/edgewise-graph/edgewise/internal/sys/parallel"

// Union sets out to the entries of a and of b, which op combines where both
// have one. It is eWiseAdd in the C specification.
func Union(out, a, b Operand, op Operator, opts ...Options) error {
	return elementwise(out, a, b, op, opts, data.union)
}

// Intersect sets out to op of a and b, where both have an entry. It is
// eWiseMult in the C specification.
func Intersect(out, a, b Operand, op Operator, opts ...Options) error {
	return elementwise(out, a, b, op, opts, data.intersect)
}

func elementwise(out, a, b Operand, op Operator, opts []Options, combine func(data, job, data, Operator) data) error {
	return operate(out, opts, func(o *operation) data {
		left, right := viewOf(a), viewOf(b)
		sameShape("the first operand", left.extent, "the second", right.extent)
		o.resultIs(left.extent)
		x, y := o.masked(left.whole(o.job)), o.masked(right.whole(o.job))
		x, y = inDomain(op.domainFor(o.scalar, x.scalar(), y.scalar()), x, y)
		return op.result(combine(x, o.calling(op), y, op))
	})
}

// inDomain gives two operands one scalar type and one index type.
func inDomain(domain scalarType, x, y data) (data, data) {
	wide := x.isWide() || y.isWide()
	return domain.convert(x, wide), domain.convert(y, wide)
}

func (s *store[T, I]) union(j job, other data, op Operator) data {
	return s.united(j, other.(*store[T, I]), zipperOf[T](op))
}

func (s *store[T, I]) united(j job, t *store[T, I], zip zipper[T]) *store[T, I] {
	switch {
	case t.count == 0:
		return s
	case s.count == 0:
		return t
	case s.isFull() && t.isFull():
		return s.zipped(j, t, zip)
	case s.dense:
		return s.denseCopy().absorb(j, t, zip)
	case t.dense:
		return t.denseCopy().absorb(j, s, func(to, x, y []T) { zip(to, y, x) })
	}
	scratch := make([]overlaps[T], parallel.Workers())
	return buildRows(j, s.rows, s.cols, s.count+t.count, func(worker, i int, out *rowBuffer[T, I]) {
		x, xEnd := s.span(i)
		y, yEnd := t.span(i)
		out.reserve(xEnd - x + yEnd - y)
		both := scratch[worker]
		for x < xEnd && y < yEnd {
			switch left, right := s.indices[x], t.indices[y]; {
			case left > right:
				out.add(right, t.at(y))
				y++
				continue
			case left == right:
				both.add(len(out.values), s.at(x), t.at(y))
				y++
			}
			out.add(s.indices[x], s.at(x))
			x++
		}
		out.addRun(s, x, xEnd)
		out.addRun(t, y, yEnd)
		both.flush(zip, out.values)
		scratch[worker] = both
	})
}

func (s *store[T, I]) intersect(j job, other data, op Operator) data {
	t, zip := other.(*store[T, I]), zipperOf[T](op)
	x := s.within(j, mask{of: t})
	y := t.within(j, mask{of: x})
	if x.dense != y.dense || x.dense && j.serial { // a user's function must not see absent slots
		x, y = x.toSparse(j), y.toSparse(j)
	}
	return x.zipped(j, y, zip)
}

// zipped combines two stores of the same pattern and form, slot by slot.
func (s *store[T, I]) zipped(j job, t *store[T, I], zip zipper[T]) *store[T, I] {
	result := &store[T, I]{pattern: s.pattern, values: reused[T](s.slots()), stride: bySlot, owned: s.isFull()}
	spare := make([][2][]T, parallel.Workers())
	j.each(len(result.values), flatGrain, func(worker, lo, hi int) {
		zip(result.values[lo:hi], s.run(lo, hi, &spare[worker][0]), t.run(lo, hi, &spare[worker][1]))
	})
	return result
}
