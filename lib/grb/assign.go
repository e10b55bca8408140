package grb

import "slices"

// selection is the indexes that the options pick along one dimension.
type selection struct {
	list []int // nil picks all
	all  int
}

func (s selection) len() int {
	if s.list == nil {
		return s.all
	}
	return len(s.list)
}

func (s selection) at(t int) int {
	if s.list == nil {
		return t
	}
	return s.list[t]
}

// distinct returns the selection in ascending order, without repeats.
func (s selection) distinct() selection {
	s.list = slices.Clone(s.list)
	slices.Sort(s.list)
	s.list = slices.Compact(s.list)
	return s
}

// picks works on a distinct selection.
func (s selection) picks(i int) bool {
	_, found := slices.BinarySearch(s.list, i)
	return found || s.list == nil
}

// selected returns the stored rows and columns that the options pick from e.
func (o *operation) selected(e extent) (rows, cols selection) {
	rows, cols = selection{o.Rows, e.rows}, selection{o.Columns, e.cols}
	if e.vector {
		if o.Columns != nil {
			failf("%w: %v has no columns: give its indexes as Rows", ErrIndex, e)
		}
		rows.list, cols.list = nil, o.Rows
	}
	for axis, s := range []selection{rows, cols} {
		for _, i := range s.list {
			if i < 0 || i >= s.all {
				failf("%w: %s %d is outside %v", ErrIndex, [2]string{"row", "column"}[axis*oneIf(!e.vector)], i, e)
			}
		}
	}
	return rows, cols
}

// isColumn reports whether a vector stands for one column of a selected part,
// and fails unless it stands for that or for one row.
func isColumn(vector extent, rows, cols selection) bool {
	if cols.len() == 1 && rows.len() == vector.cols {
		return true
	}
	if rows.len() != 1 || cols.len() != vector.cols {
		failf("%w: %v cannot stand for %v: pick one row or one column of its size", ErrShape, vector, extent{rows: rows.len(), cols: cols.len()})
	}
	return false
}

// Assign copies a to out, or to the part of out that the options Rows and
// Columns pick. A vector can be assigned to one row or one column. The mask has
// the shape of the whole output.
func Assign(out, a Operand, opts ...Options) error {
	return operateOnPart(out, opts, func(o *operation) data {
		v, e := viewOf(a), o.out.extent
		if o.Rows == nil && o.Columns == nil && v.vector == e.vector {
			sameShape("the operand", v.extent, "the output", e)
			return v.whole(o.job)
		}
		rows, cols := o.selected(e)
		sortedRows, sortedCols := rows.distinct(), cols.distinct()
		if sortedRows.len() < rows.len() || sortedCols.len() < cols.len() {
			failf("%w: Rows or Columns repeats an index, so one position would be assigned twice", ErrIndex)
		}
		position := func(i, k int) (int, int) { return rows.at(i), cols.at(k) }
		if !v.vector || e.vector {
			sameShape("the operand", v.extent, "the part to assign", extent{rows.len(), cols.len(), e.vector})
		} else if isColumn(v.extent, rows, cols) {
			position = func(_, k int) (int, int) { return rows.at(k), cols.at(0) }
		}
		result := o.widened(v.whole(o.job)).placed(o.job, e.rows, e.cols, position)
		if o.Accumulate.code != noOperator {
			return result
		}
		old := o.out.whole(o.job)
		outside := allocate[bool](old.slots())
		old.walk(func(i, k, slot int) bool {
			outside[slot] = !sortedRows.picks(i) || !sortedCols.picks(k)
			return true
		})
		old, result = inDomain(o.scalar, old.trueEntries(o.job, withValues(old, outside, bySlot)), result)
		return old.union(o.job, result, Second)
	})
}

// Fill stores one value at every position of out, or of the part that the
// options Rows and Columns pick. With a mask it takes time only for what the
// mask allows.
func Fill(out Operand, value any, opts ...Options) error {
	return operateOnPart(out, opts, func(o *operation) data {
		e := o.out.extent
		var part data
		switch {
		case o.Rows != nil || o.Columns != nil:
			rows, cols := o.selected(e)
			rows, cols = rows.distinct(), cols.distinct()
			part = uniform(fullPattern[uint64](rows.len(), cols.len()), true).
				placed(o.job, e.rows, e.cols, func(i, k int) (int, int) { return rows.at(i), cols.at(k) })
		case o.mask.of != nil && !o.mask.complement:
			part, o.inMask = o.mask.of, true
		default:
			part = uniform(fullPattern[uint64](e.rows, e.cols), true)
		}
		scalar := o.scalar
		if o.Accumulate.code != noOperator {
			scalar = widestWith(scalar, value)
		} else if o.Rows != nil || o.Columns != nil || o.Mask != nil && !o.Replace {
			o.Accumulate = Second // the same result, and it can work in place
		}
		return scalar.constant(part, value)
	})
}
