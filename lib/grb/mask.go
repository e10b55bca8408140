package grb

import "slices"

// mask is a set of positions: those with an entry in of, or all the others.
type mask struct {
	of         data // nil allows every position
	complement bool
}

func (m mask) inverse() mask { return mask{m.of, !m.complement} }

// allowed is the number of positions in the mask, out of all.
func (m mask) allowed(all int) int {
	switch {
	case m.of == nil:
		return all
	case m.complement:
		return all - m.of.entries()
	}
	return m.of.entries()
}

// maskOf evaluates an operand as a mask. A complement stays a flag.
func maskOf(j job, v *View, w window) mask {
	if v.complementOf != nil {
		return maskOf(j, v.complementOf, w).inverse()
	}
	d := v.evaluate(j, w)
	return mask{of: structureOf(d).trueEntries(j, d)}
}

func structureOf(d data) data { return withValues(d, []bool{true}, 0) }

// trueEntries keeps the entries at which test, of the same pattern, is true.
func (s *store[T, I]) trueEntries(j job, test data) data {
	truth := cast[bool, I](test)
	switch {
	case truth.stride == 0 && truth.values[0]:
		return s
	case truth.stride == 0:
		return emptyStore[T, I](s.rows, s.cols)
	case s.dense:
		return s.keepPresent(j, truth.values, false)
	}
	return s.keepSlots(j, truth.values)
}

// sameValue keeps part of a uniform store uniform.
func (s *store[T, I]) sameValue(part *store[T, I]) *store[T, I] {
	if s.stride == 0 {
		part.values, part.stride = s.values, 0
	}
	return part
}

func (s *store[T, I]) keep(j job, m mask) data { return s.within(j, m) }

// within returns the entries that the mask allows.
func (s *store[T, I]) within(j job, m mask) *store[T, I] {
	if m.of == nil || s.count == 0 {
		return s
	}
	p := patternOf[I](m.of)
	switch {
	case p.isFull() && m.complement, p.count == 0 && !m.complement:
		return emptyStore[T, I](s.rows, s.cols)
	case p.isFull(), p.count == 0:
		return s
	case s.dense && (p.dense || m.complement):
		return s.keepPresent(j, p.bitmap(), m.complement)
	}
	work := s.count
	if s.dense {
		work = p.count
	}
	return s.sameValue(buildRows(j, s.rows, s.cols, work, func(_, i int, out *rowBuffer[T, I]) {
		if s.rows == 1 {
			out.reserve(work)
		}
		switch {
		case s.dense:
			for _, k := range p.row(i) {
				if slot := i*s.cols + int(k); s.has(slot) {
					out.add(k, s.at(slot))
				}
			}
		case p.dense:
			for slot, hi := s.span(i); slot < hi; slot++ {
				if k := s.indices[slot]; p.present[i*s.cols+int(k)] != m.complement {
					out.add(k, s.at(slot))
				}
			}
		default:
			listed := p.row(i)
			for slot, hi := s.span(i); slot < hi; slot++ {
				k := s.indices[slot]
				if listed = from(listed, k); (len(listed) > 0 && listed[0] == k) != m.complement {
					out.add(k, s.at(slot))
				}
			}
		}
	}))
}

// from returns the part of a sorted row that starts at k or after.
func from[I Index](row []I, k I) []I {
	const stepsBeforeSearch = 8
	for range stepsBeforeSearch {
		if len(row) == 0 || row[0] >= k {
			return row
		}
		row = row[1:]
	}
	at, _ := slices.BinarySearch(row, k)
	return row[at:]
}

// keepPresent is within for a dense store and a mask by position.
func (s *store[T, I]) keepPresent(j job, marked []bool, complement bool) *store[T, I] {
	kept := &store[T, I]{pattern: s.pattern, values: s.values, stride: s.stride}
	kept.present = allocate[bool](len(marked))
	kept.count = j.sum(len(marked), flatGrain, func(lo, hi int) (count int) {
		to, flip := boolBytes(kept.present[lo:hi]), uint8(oneIf(complement))
		for i, mark := range boolBytes(marked[lo:hi]) {
			to[i] = mark ^ flip
		}
		if s.present != nil {
			for i, there := range boolBytes(s.present[lo:hi]) {
				to[i] &= there
			}
		}
		return countTrue(kept.present[lo:hi])
	})
	return kept
}
