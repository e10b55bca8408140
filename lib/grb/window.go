package grb

import "slices"

func (s *store[T, I]) window(j job, w window) data {
	if w == (window{bottom: s.rows, right: s.cols}) {
		return s
	}
	rows, cols := w.size()
	return s.cut(j, w, rows, cols)
}

// cut returns the entries in a window, at the top left of a store of the given shape.
func (s *store[T, I]) cut(j job, w window, rows, cols int) *store[T, I] {
	return buildRows(j, rows, cols, min(cells(w.size()), s.slots()), func(_, row int, out *rowBuffer[T, I]) {
		switch i := w.top + row; {
		case i >= w.bottom:
		case s.dense:
			for k := w.left; k < w.right; k++ {
				if slot := i*s.cols + k; s.has(slot) {
					out.add(I(k-w.left), s.at(slot))
				}
			}
		default:
			lo, hi := s.span(i)
			skip, _ := slices.BinarySearch(s.indices[lo:hi], I(w.left))
			for slot := lo + skip; slot < hi && int(s.indices[slot]) < w.right; slot++ {
				out.add(s.indices[slot]-I(w.left), s.at(slot))
			}
		}
	})
}
