package grb

import (
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Options say how the result of an operation is written to its output.
type Options struct {
	// Mask limits writing to the positions where it has an entry that is not
	// zero or false. It has the output's shape. See [Structure] and [Complement].
	Mask Operand
	// Accumulate combines old entries with new, and keeps those that get no new
	// one. Without it the result takes their place.
	Accumulate Operator
	// Replace erases the output outside the mask. By default that part is kept.
	Replace bool
	// Rows and Columns pick indexes for [Assign], [Fill] and [Extract]. Nil
	// means all. A vector has only rows.
	Rows, Columns []int
	// Context stops the operation. By default it is the running cell's.
	Context context.Context
}

// extent is the shape of an operand. A vector of size n is stored as 1×n.
type extent struct {
	rows, cols int
	vector     bool
}

func vectorExtent(n int) extent { return extent{1, n, true} }

func (e extent) String() string {
	if e.vector {
		return "a vector of size " + phrase.Int(e.cols)
	}
	return fmt.Sprintf("a %s×%s matrix", phrase.Int(e.rows), phrase.Int(e.cols))
}

// shown is the shape as users see it, in which a vector is a column.
func (e extent) shown() (rows, cols int) { return e.outward(e.rows, e.cols) }

// outward turns a stored position into a user's, and the other way round.
func (e extent) outward(i, k int) (int, int) {
	if e.vector {
		return k, i
	}
	return i, k
}

func (e extent) holds(i, k int) bool { return 0 <= i && i < e.rows && 0 <= k && k < e.cols }

func (e extent) outside(i, k int) error {
	if e.vector {
		return fmt.Errorf("%w: %d is outside %v", ErrIndex, k, e)
	}
	return fmt.Errorf("%w: (%d, %d) is outside %v", ErrIndex, i, k, e)
}

func sameShape(xName string, x extent, yName string, y extent) {
	if x != y {
		failf("%w: %s is %v, but %s is %v", ErrShape, xName, x, yName, y)
	}
}

// operation is a job with an output.
type operation struct {
	job
	Options
	out    *View
	scalar scalarType // of the output
	mask   mask
	inMask bool // the result is known to lie within the mask
}

// operate computes a result and writes it to out.
func operate(out Operand, opts []Options, compute func(o *operation) data) error {
	return operateOnPart(out, opts, func(o *operation) data {
		if o.Rows != nil || o.Columns != nil {
			failf("the options Rows and Columns are only for Assign, Fill and Extract")
		}
		return compute(o)
	})
}

func operateOnPart(out Operand, opts []Options, compute func(o *operation) data) error {
	opt, err := argument.Options(opts)
	if err != nil {
		return err
	}
	if opt.Context == nil {
		opt.Context = ambient.Context()
	}
	return run(opt.Context, func(j job) {
		o := &operation{job: j, Options: opt, out: viewOf(out)}
		if o.out.write == nil {
			failf("the output must be a matrix or vector that can be changed, not a view or a type without Set and Clear")
		}
		o.scalar = o.out.scalar
		if opt.Mask != nil {
			m := viewOf(opt.Mask)
			sameShape("the mask", m.extent, "the output", o.out.extent)
			o.mask = maskOf(j, m, m.everything())
		}
		result := compute(o)
		if !o.inMask {
			result = result.keep(j, o.mask)
		}
		o.out.write(o, result)
	})
}

func (o *operation) resultIs(e extent) { sameShape("the result", e, "the output", o.out.extent) }

// masked cuts an operand down to the mask, for an operation that makes entries
// only where its operands have them.
func (o *operation) masked(d data) data {
	o.inMask = true
	return d.keep(o.job, o.mask)
}

// updated returns s after the operation has written a result that lies within
// the mask. An owned dense s may be changed in place, once nothing can fail.
func (s *store[T, I]) updated(o *operation, result data) *store[T, I] {
	fresh, accumulate := cast[T, I](result), o.Accumulate
	if accumulate.code == noOperator {
		if o.mask.of == nil || o.Replace {
			return fresh
		}
		if p := patternOf[I](o.mask.of); s.owned && !p.dense && !o.mask.complement {
			return s.erase(&p).absorb(unstoppable, fresh, zipperOf[T](Second))
		}
		return s.within(o.job, o.mask.inverse()).united(o.job, fresh, zipperOf[T](Second))
	}
	if o.Replace {
		s = s.within(o.job, o.mask)
	}
	// Entries that meet no other must not pass through another type. A user's
	// function may panic, so it too runs before anything changes.
	if domain := accumulate.domainFor(s.scalar(), result.scalar()); domain != s.scalar() || accumulate.code == custom {
		x, y := inDomain(domain, s, result)
		combined := cast[T, I](x.intersect(o.calling(accumulate), y, accumulate))
		fresh, accumulate = fresh.united(o.job, combined, zipperOf[T](Second)), Second
	}
	if fresh.owned && fresh.isFull() && !s.owned {
		zip := zipperOf[T](accumulate)
		return fresh.absorb(o.job, s, func(to, x, y []T) { zip(to, y, x) })
	}
	if s.owned {
		defer fresh.discard()
		return s.absorb(unstoppable, fresh, zipperOf[T](accumulate))
	}
	return s.united(o.job, fresh, zipperOf[T](accumulate))
}

// erase removes, in place, the entries at the positions of a sparse pattern.
func (s *store[T, I]) erase(p *pattern[I]) *store[T, I] {
	if s.present == nil {
		s.present = filled(s.slots(), true)
	}
	for i := range p.rows {
		for _, k := range p.row(i) {
			s.count -= oneIf(s.present[i*s.cols+int(k)])
			s.present[i*s.cols+int(k)] = false
		}
	}
	return s
}
