package grb

import (
	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
)

// fromTuples sorts entries into rows. A position may be left repeated.
func fromTuples[T any, I Index](j job, e extent, rowOf, columnOf []int, values []T) *store[T, I] {
	if len(rowOf) != len(values) || len(columnOf) != len(values) {
		failf("there are %d values, and each needs one index for each dimension of %v", len(values), e)
	}
	checkDimensions[I](e.rows, e.cols)
	sources, targets := allocate[I](len(values)), allocate[I](len(values))
	for t, i := range rowOf {
		if !e.holds(i, columnOf[t]) {
			failf("tuple %d: %w", t, e.outside(i, columnOf[t]))
		}
		sources[t], targets[t] = I(i), I(columnOf[t])
	}
	return arranged(j, rowsort.Slices(e.rows, e.cols, sources, targets), values, bySlot)
}

// arranged sorts entries, whose values are in the order of the input, into rows.
func arranged[T any, I Index](j job, in rowsort.Input[I], values []T, stride int) *store[T, I] {
	s := &store[T, I]{pattern: pattern[I]{rows: in.Rows, cols: in.Columns, count: in.Edges}, values: values, stride: stride}
	var cargo []rowsort.Cargo
	if in.Laden = stride != 0; in.Laden {
		cargo = append(cargo, rowsort.Values(&s.values, values))
	}
	plan, err := rowsort.Count(j.ctx, in)
	check(err)
	s.offsets.Wide, s.indices, err = rowsort.Arrange[uint64](j.ctx, plan, cargo...)
	check(err)
	return s
}

// firstRepeat returns a position that a sparse pattern lists twice.
func (p *pattern[I]) firstRepeat() (i, k int, found bool) {
	for i := range p.rows {
		row := p.row(i)
		for at := 1; at < len(row); at++ {
			if row[at] == row[at-1] {
				return i, int(row[at]), true
			}
		}
	}
	return 0, 0, false
}

// merged combines the values at each repeated position, in their order.
func (s *store[T, I]) merged(j job, e extent, op Operator) *store[T, I] {
	i, k, found := s.firstRepeat()
	if !found {
		return s
	}
	if op.code == noOperator {
		i, k = e.outward(i, k)
		failf("position (%d, %d) has more than one value: say how to combine them, such as by grb.Plus or grb.Min", i, k)
	}
	return cast[T, I](op.domainFor(s.scalar()).convert(s, s.isWide()).mergeRepeats(j.calling(op), op))
}

func (s *store[T, I]) mergeRepeats(j job, op Operator) data {
	zip := zipperOf[T](op)
	return buildRows(j, s.rows, s.cols, s.count, func(_, i int, out *rowBuffer[T, I]) {
		lo, hi := s.span(i)
		for slot := lo; slot < hi; slot++ {
			if slot == lo || s.indices[slot] != s.indices[slot-1] {
				out.add(s.indices[slot], s.at(slot))
				continue
			}
			last := out.values[len(out.values)-1:]
			zip(last, last, s.values[slot&s.stride:][:1])
		}
	})
}

// placed moves each entry to a new position, in a store of the given shape.
func (s *store[T, I]) placed(j job, numRows, numCols int, position func(i, k int) (int, int)) data {
	rowOf, columnOf, values := allocate[int](s.count)[:0], allocate[int](s.count)[:0], allocate[T](s.count)[:0]
	s.walk(func(i, k, slot int) bool {
		i, k = position(i, k)
		rowOf, columnOf, values = append(rowOf, i), append(columnOf, k), append(values, s.at(slot))
		return true
	})
	return fromTuples[T, I](j, extent{rows: numRows, cols: numCols}, rowOf, columnOf, values)
}
