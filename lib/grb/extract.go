package grb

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
	return s.sameValue(buildRows(j, len(rows), s.cols, s.count, func(_, t int, out *rowBuffer[T, I]) {
		lo, hi := s.span(rows[t])
		out.addRun(s, lo, hi)
	}))
}

// gatherColumns looks each position up if there are few, and otherwise gathers
// the rows of the transpose.
func (s *store[T, I]) gatherColumns(j job, columns []int) data {
	lookups := cells(s.rows, len(columns))
	if s.rows > 1 && lookups > s.count+s.cols {
		return s.toSparse(j).reversed(j).gatherRows(j, columns).transposed(j)
	}
	return buildRows(j, s.rows, len(columns), lookups, func(_, i int, out *rowBuffer[T, I]) {
		for t, k := range columns {
			if slot, found := s.find(i, k); found {
				out.add(I(t), s.at(slot))
			}
		}
	})
}
