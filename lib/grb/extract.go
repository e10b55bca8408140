package grb

import "slices"

// Extract sets out to the part of a that the options Rows and Columns pick, in
// their order and with any repeats. One row or column can go to a vector.
func Extract(out, a Operand, opts ...Options) error {
	return operateOnPart(out, opts, func(o *operation) data {
		v := viewOf(a)
		rows, cols := o.selected(v.extent)
		column := false
		if o.out.vector && !v.vector {
			column = isColumn(o.out.extent, rows, cols)
		} else {
			o.resultIs(extent{rows.len(), cols.len(), v.vector})
		}
		d := v.whole(o.job)
		if rows.list != nil {
			d = d.gatherRows(o.job, rows.list)
		}
		if cols.list != nil {
			d = d.gatherColumns(o.job, cols.list)
		}
		if column {
			return d.transposed(o.job)
		}
		return d
	})
}

func (s *store[T, I]) gatherRows(j job, rows []int) data {
	s = s.toSparse(j)
	return s.runs(j, len(rows), func(t int) (lo, hi int) { return s.span(rows[t]) })
}

// gatherColumns looks each position up if there are few. Otherwise it renames
// the columns within each row, or gathers the rows of the transpose if that
// would leave long rows to sort.
func (s *store[T, I]) gatherColumns(j job, columns []int) data {
	lookups := cells(s.rows, len(columns))
	if s.rows == 1 || lookups <= s.count+s.cols {
		return buildRows(j, s.rows, len(columns), lookups, func(_, i int, out *rowBuffer[T, I]) {
			for t, k := range columns {
				if slot, found := s.find(i, k); found {
					out.add(I(t), s.at(slot))
				}
			}
		})
	}
	s = s.toSparse(j)
	const longestToSort = 32
	names, distinct := allocate[I](s.cols), true
	for t, k := range columns {
		names[k], distinct = I(t+1), distinct && names[k] == 0
	}
	if distinct && (slices.IsSorted(columns) || !s.hasRowLongerThan(longestToSort)) {
		return s.renamed(j, names, len(columns))
	}
	return s.reversed(j).gatherRows(j, columns).transposed(j)
}

func (p *pattern[I]) hasRowLongerThan(n int) bool {
	for i := range p.rows {
		if lo, hi := p.span(i); hi-lo > n {
			return true
		}
	}
	return false
}

// renamed moves column k to names[k]-1, and drops it if names[k] is 0. It sorts
// each row by insertion.
func (s *store[T, I]) renamed(j job, names []I, cols int) *store[T, I] {
	return s.part(j, s.rows, cols, func(first, last int) (count int) {
		indices := s.indices[s.offsets.At(first):s.offsets.At(last)]
		if cols == s.cols {
			return len(indices)
		}
		for _, k := range indices {
			count += oneIf(names[k] != 0)
		}
		return count
	}, func(to *store[T, I], slot, first, last int) {
		for i := first; i < last; i++ {
			start := slot
			for at, hi := s.span(i); at < hi; at++ {
				name, place := names[s.indices[at]], slot
				if name == 0 {
					continue
				}
				for ; place > start && to.indices[place-1] >= name; place-- {
					to.indices[place] = to.indices[place-1]
				}
				if to.indices[place] = name - 1; s.stride != 0 {
					copy(to.values[place+1:], to.values[place:slot])
					to.values[place] = s.values[at]
				}
				slot++
			}
			to.endRow(i, slot)
		}
	})
}
