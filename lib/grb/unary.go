package grb

import "context"

// Unary is a function of one entry: of its value, its position, or both. The
// entries of a vector are in column 0.
type Unary struct {
	// The built-in ones take the value, or else a sum of row and column, and
	// give it to an operator whose other operand is fixed.
	perRow, perColumn int
	op                Operator
	fixed             any
	fixedIsLeft       bool

	custom func(j job, d data, position func(i, k int) (int, int)) data
}

// The built-in unary functions. Lower and Upper leave out the diagonal.
var (
	Abs         = Operator{name: "Abs", code: magnitude}.Right(false)
	Negate      = Times.Right(-1)
	Reciprocal  = Divide.Left(1.0)
	Not         = Xor.Right(true)
	RowIndex    = Unary{perRow: 1, op: Plus, fixed: 0}
	ColumnIndex = Unary{perColumn: 1, op: Plus, fixed: 0}
	Lower       = againstDiagonal(Less)
	Upper       = againstDiagonal(Greater)
	Diagonal    = againstDiagonal(Equal)
	OffDiagonal = againstDiagonal(NotEqual)
)

func againstDiagonal(op Operator) Unary { return Unary{perRow: -1, perColumn: 1, op: op, fixed: 0} }

func (f Unary) isTriangle() bool { return f.perRow < 0 && (f.op.code == less || f.op.code == greater) }

// Left fixes the first operand: Divide.Left(1.0) is 1/x.
func (op Operator) Left(value any) Unary { return Unary{op: op, fixed: value, fixedIsLeft: true} }

// Right fixes the second operand: Greater.Right(0) is x > 0.
func (op Operator) Right(value any) Unary { return Unary{op: op, fixed: value} }

// NewUnary makes a Unary of a function. Values are converted to T. An operation
// calls it from one goroutine at a time.
func NewUnary[T, U any](f func(row, col int, x T) U) Unary {
	if f == nil {
		return Unary{}
	}
	return Unary{custom: func(j job, d data, position func(i, k int) (int, int)) data {
		stored, uniform := d.slice()
		values, results := sliceAs[T](stored), allocate[U](d.slots())
		calls := 0
		d.walk(func(i, k, slot int) bool {
			if calls++; calls%flatGrain == 0 {
				check(context.Cause(j.ctx))
			}
			i, k = position(i, k)
			results[slot] = f(i, k, values[slot*oneIf(!uniform)])
			return true
		})
		return withValues(d, results, bySlot)
	}}
}

// apply returns f of the entries of d, which is a window of an operand. It
// computes in a type no narrower than least.
func (f Unary) apply(j job, d data, e extent, w window, least scalarType) data {
	if f.custom != nil {
		return f.custom(j, d, func(i, k int) (int, int) { return e.outward(w.top+i, w.left+k) })
	}
	if perRow, perColumn := e.outward(f.perRow, f.perColumn); perRow != 0 || perColumn != 0 {
		d = withValues(d, d.linear(j, perRow, perColumn, perRow*w.top+perColumn*w.left), bySlot)
	}
	return f.op.domainFor(d.scalar(), widestWith(least, f.fixed)).convert(d, d.isWide()).bound(j.calling(f.op), f.op, f.fixed, f.fixedIsLeft)
}

func (s *store[T, I]) bound(j job, op Operator, value any, left bool) data {
	if s.dense && j.serial { // a user's function must not see absent slots
		return s.toSparse(j).bound(j, op, value, left).(*store[T, I]).denseCopy()
	}
	fixed := uniform(s.pattern, scalarAs[T](value))
	if left {
		return op.result(fixed.zipped(j, s, zipperOf[T](op)))
	}
	return op.result(s.zipped(j, fixed, zipperOf[T](op)))
}

// Apply sets out to f of each entry of a.
func Apply(out, a Operand, f Unary, opts ...Options) error {
	return operate(out, opts, func(o *operation) data {
		v := viewOf(a)
		o.resultIs(v.extent)
		return f.apply(o.job, o.masked(v.whole(o.job)), v.extent, v.everything(), o.scalar)
	})
}

// Select sets out to the entries of a for which test is not zero or false.
func Select(out, a Operand, test Unary, opts ...Options) error {
	return operate(out, opts, func(o *operation) data {
		v := viewOf(Filter(a, test))
		o.resultIs(v.extent)
		return v.whole(o.job)
	})
}
