package grb

import (
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Reduce sets the vector out to the values in each row of a, combined by a
// monoid. An empty row gives no entry. For columns, pass [Transpose] of a.
func Reduce(out, a Operand, monoid Operator, opts ...Options) error {
	return operate(out, opts, func(o *operation) data {
		v := viewOf(a)
		if v.vector {
			failf("%w: Reduce takes a matrix, not %v: a vector has the method Reduce", ErrShape, v.extent)
		}
		o.resultIs(vectorExtent(v.rows))
		matrix := orient(o.job, v)
		ones := uniform(fullPattern[uint64](1, v.cols), true)
		return o.timesVector(matrix, boolType.convert(ones, matrix.isWide()), Semiring{monoid, First}, false)
	})
}

func reduceAll[T any](x Operand, monoid Operator) (value T, err error) {
	err = runInCell(func(j job) {
		monoid.mustBeMonoid()
		d := viewOf(x).whole(j)
		value = total[T](j, monoid.domainFor(d.scalar()).convert(d, d.isWide()), monoid)
	})
	return value, err
}

// total combines the values of d, which are of the monoid's domain.
func total[T any](j job, d data, monoid Operator) (value T) {
	if d.entries() > 0 {
		return scalarAs[T](d.fold(j.calling(monoid), monoid))
	}
	// The identities of Min and Max depend on the type.
	largest := oneIf(monoid.code == minimum)
	switch v := reflect.ValueOf(&value).Elem(); {
	case monoid.code != minimum && monoid.code != maximum, v.CanFloat():
		return scalarAs[T](monoid.identity)
	case v.CanInt():
		v.SetInt(int64(-1)<<(v.Type().Bits()-1) ^ int64(-largest))
	case v.CanUint():
		v.SetUint(uint64(-largest))
	default:
		return scalarAs[T](largest)
	}
	return value
}

// fold combines all values pairwise, in an order that depends only on how many
// there are. That also keeps the rounding error of a sum small.
func (s *store[T, I]) fold(j job, monoid Operator) any {
	zip := zipperOf[T](monoid)
	if !s.isFull() {
		s = s.toSparse(j)
	}
	partial := make([]T, parallel.Chunks(s.count, flatGrain))
	scratch := make([][2][]T, parallel.Workers())
	j.each(s.count, flatGrain, func(worker, lo, hi int) {
		own := &scratch[worker]
		own[0] = append(own[0][:0], s.run(lo, hi, &own[1])...)
		partial[lo/flatGrain] = halve(own[0], zip)
	})
	return halve(partial, zip)
}

func halve[T any](values []T, zip zipper[T]) T {
	for len(values) > 1 {
		pairs := len(values) / 2
		zip(values[:pairs], values[:pairs], values[len(values)-pairs:])
		values = values[:len(values)-pairs]
	}
	return values[0]
}
