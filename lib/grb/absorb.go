package grb

import "github.com/edgewise-graph/edgewise/internal/sys/parallel"

// absorb is union in place, into an owned dense store.
func (s *store[T, I]) absorb(j job, t *store[T, I], zip zipper[T]) *store[T, I] {
	if t.dense && j.serial { // a user's function must not see absent slots
		t = t.toSparse(j)
	}
	if t.dense {
		s.absorbDense(j, t, zip)
	} else {
		s.absorbSparse(j, t, zip)
	}
	if s.count == s.slots() {
		s.present = nil
	}
	return s
}

// absorbDense combines all slots, and then picks for each what it should hold,
// which is faster than a branch on each.
func (s *store[T, I]) absorbDense(j job, t *store[T, I], zip zipper[T]) {
	const block = 512
	scratch := make([]struct{ combined, spare []T }, parallel.Workers())
	j.each(s.slots(), flatGrain, func(worker, first, last int) {
		own := &scratch[worker]
		for lo := first; lo < last; lo += block {
			hi := min(lo+block, last)
			old, fresh := s.values[lo:hi], t.run(lo, hi, &own.spare)
			if s.isFull() && t.isFull() {
				zip(old, old, fresh)
				continue
			}
			own.combined = append(own.combined[:0], old...)
			zip(own.combined, old, fresh)
			for i, combined := range own.combined {
				had, gets := oneIf(s.has(lo+i)), oneIf(t.has(lo+i))
				choices := [4]T{old[i], old[i], fresh[i], combined}
				if old[i] = choices[(had+2*gets)&3]; s.present != nil {
					s.present[lo+i] = had|gets != 0
				}
			}
		}
	})
	if s.present != nil {
		s.count = countTrue(s.present)
	}
}

func (s *store[T, I]) absorbSparse(j job, t *store[T, I], zip zipper[T]) {
	scratch := make([]overlaps[T], parallel.Workers())
	added := make([]int, len(scratch))
	j.each(t.count, flatGrain, func(worker, lo, hi int) {
		both, count := scratch[worker], 0
		for i, from := t.rowOf(lo), lo; from < hi; i++ {
			for _, end := t.span(i); from < min(end, hi); from++ {
				if slot := i*s.cols + int(t.indices[from]); s.has(slot) {
					both.add(slot, s.values[slot], t.at(from))
				} else {
					s.values[slot], s.present[slot] = t.at(from), true
					count++
				}
			}
		}
		both.flush(zip, s.values)
		scratch[worker] = both
		added[worker] += count
	})
	for _, count := range added {
		s.count += count
	}
}
