package grb

// oriented is a matrix in sparse form, stored as it is or as its transpose.
type oriented struct {
	data
	flipped bool
}

func orient(j job, v *View) oriented {
	if v.transposeOf != nil {
		return orient(j, v.transposeOf).transpose()
	}
	return oriented{data: v.whole(j).sparse(j)}
}

func (m oriented) transpose() oriented { return oriented{m.data, !m.flipped} }

func (m oriented) size() (rows, cols int) {
	if rows, cols = m.shape(); m.flipped {
		return cols, rows
	}
	return rows, cols
}

func (m oriented) hasRows() bool { return !m.flipped || m.cache().isBuilt() }

func (m oriented) byRows(j job) data {
	if m.flipped {
		return m.transposed(j)
	}
	return m.data
}

// workFor is the number of entries in the rows that the selector's columns
// name. It is an estimate if the rows are not at hand.
func (m oriented) workFor(j job, selector data) int {
	if m.hasRows() {
		return m.byRows(j).rowWork(j, selector)
	}
	rows, _ := m.size()
	return share(m.entries(), selector.entries(), rows)
}

// share is total×part/whole, without overflow.
func share(total, part, whole int) int {
	return int(min(float64(total)*float64(part)/float64(max(whole, 1)), 1<<60))
}

// exactWorkFor is workFor, at the price of a pass over the entries. An estimate
// can be far off, since the rows that a selector names tend to be the long ones.
func (m oriented) exactWorkFor(j job, selector data) int {
	if m.hasRows() {
		return m.workFor(j, selector)
	}
	return m.columnWork(selector)
}

func (s *store[T, I]) rowWork(j job, selector data) int {
	p := patternOf[I](selector)
	return j.sum(p.slots(), 4*flatGrain, func(first, last int) (work int) {
		if p.dense { // a vector
			for i := first; i < last; i++ {
				lo, hi := s.span(i)
				work += (hi - lo) * oneIf(p.has(i))
			}
			return work
		}
		for _, i := range p.indices[first:last] {
			lo, hi := s.span(int(i))
			work += hi - lo
		}
		return work
	})
}

// columnWork is rowWork of the transpose, for a sparse selector.
func (s *store[T, I]) columnWork(selector data) (work int) {
	lengths := allocate[I](s.cols)
	for _, k := range s.indices {
		lengths[k]++
	}
	for _, k := range patternOf[I](selector).indices {
		work += int(lengths[k])
	}
	return work
}
