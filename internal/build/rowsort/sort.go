package rowsort

import (
	"cmp"
	"math"
	"slices"
)

const (
	digitBits = 12
	// Below this many edges, clearing the counters costs more than comparing.
	fewEdges = 64
)

// sorter is one worker's scratch space for sorting buckets.
type sorter[V Unsigned] struct {
	front, back []uint64
	places      []uint16
	ends        []int
	keys        []V
	counts      [2]digitCounts
}

type digitCounts = [1 << digitBits]uint32

func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

// sort orders the slots lo to hi, which hold the given number of rows, by row
// and then by target. It returns where each row ends, counted from lo.
func (s *sorter[V]) sort(d *dealt[V], worker, lo, hi, rows int) []int {
	targets := d.targets[lo:hi]
	s.ends = resized(s.ends, rows)
	clear(s.ends)
	radix := fewEdges <= len(targets) && len(targets) <= math.MaxUint32 && d.targetBits <= 32
	if radix && d.packed && len(d.cargo) == 0 && d.targetBits <= 2*digitBits {
		if d.sources != nil {
			pack(targets, d.sources[lo:hi], d.shift, d.targetBits)
		}
		s.sortPacked(targets, d.targetBits, d.in.TargetsAscend)
		return s.ends
	}
	places := s.placesOf(d, lo, hi)
	for _, place := range places {
		s.ends[place]++
	}
	if inOrder(targets, places) {
		for i := 1; i < rows; i++ {
			s.ends[i] += s.ends[i-1]
		}
		return s.ends
	}
	toStarts(s.ends)
	s.front, s.back = resized(s.front, len(targets)), resized(s.back, len(targets))
	if radix {
		s.radixSort(d, targets, places)
	} else {
		s.compareSort(targets, places)
	}
	for _, c := range d.cargo {
		c.permute(worker, lo, s.back)
	}
	return s.ends
}

// placesOf returns the row, within the bucket, of each slot from lo to hi.
func (s *sorter[V]) placesOf(d *dealt[V], lo, hi int) []uint16 {
	if d.places != nil {
		return d.places[lo:hi]
	}
	s.places = resized(s.places, hi-lo)
	if d.sources == nil {
		unpack(d.targets[lo:hi], s.places, d.targetBits)
		return s.places
	}
	mask := uint16(uint(1)<<d.shift - 1)
	for i, u := range d.sources[lo:hi] {
		s.places[i] = uint16(u) & mask
	}
	return s.places
}

func unpack[V Unsigned](targets []V, places []uint16, targetBits uint) {
	targetBits &= 63
	places = places[:len(targets)]
	for i, packed := range targets {
		places[i], targets[i] = uint16(uint64(packed)>>targetBits), V(uint64(packed)&(1<<targetBits-1))
	}
}

func inOrder[V Unsigned](targets []V, places []uint16) bool {
	for i := 1; i < len(targets); i++ {
		if places[i] < places[i-1] || places[i] == places[i-1] && targets[i] < targets[i-1] {
			return false
		}
	}
	return true
}

// toStarts turns the sizes of consecutive groups into where each starts.
func toStarts[N int | uint32](counts []N) {
	var sum N
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}

// compareSort leaves in s.back the place that each target came from.
func (s *sorter[V]) compareSort(targets []V, places []uint16) {
	for i, v := range targets {
		s.front[i], s.back[i] = uint64(v), uint64(i)
		s.ends[places[i]]++
	}
	slices.SortFunc(s.back, func(i, j uint64) int {
		return cmp.Or(cmp.Compare(places[i], places[j]), cmp.Compare(targets[i], targets[j]), cmp.Compare(i, j))
	})
	for i, from := range s.back {
		targets[i] = V(s.front[from])
	}
}

// radixSort sorts by the digits of the target, lowest first, and last by row.
// With cargo, it leaves in s.back the place that each target came from.
func (s *sorter[V]) radixSort(d *dealt[V], targets []V, places []uint16) {
	hasCargo := len(d.cargo) > 0
	// An entry is a target in the high half, and its position or row in the low.
	if hasCargo {
		for i, v := range targets {
			s.front[i] = uint64(v)<<32 | uint64(i)
		}
	} else {
		for i, v := range targets {
			s.front[i] = uint64(v)<<32 | uint64(places[i])
		}
	}
	if passes := (d.targetBits + digitBits - 1) / digitBits; passes > 0 && !d.in.TargetsAscend {
		width := (d.targetBits + passes - 1) / passes
		for pass := range passes {
			sortByDigit(s.back, s.front, &s.counts[0], 32+pass*width, width)
			s.front, s.back = s.back, s.front
		}
	}
	if hasCargo {
		writeRowsAndOrder(targets, s.back, s.front, places, s.ends)
	} else {
		writeRows(targets, s.front, s.ends)
	}
}

func sortByDigit(to, from []uint64, counts *digitCounts, shift, width uint) {
	mask := digitMask(width)
	clear(counts[:mask+1])
	for _, entry := range from {
		counts[entry>>(shift&63)&mask]++
	}
	toStarts(counts[:mask+1])
	scatter(to, from, counts, shift, width)
}

// digitMask is bounded so that the compiler drops the checks on counts.
func digitMask(width uint) uint64 { return (uint64(1)<<width - 1) % (1 << digitBits) }

// scatter orders keys stably by one digit. The loops of this package that are
// not inlined keep their variables in registers that way.
//
//go:noinline
func scatter[K Unsigned](to, from []K, next *digitCounts, shift, width uint) {
	mask := digitMask(width)
	for _, key := range from {
		digit := uint64(key) >> (shift & 63) & mask
		at := next[digit]
		next[digit] = at + 1
		to[at] = key
	}
}

//go:noinline
func writeRows[V Unsigned](targets []V, entries []uint64, next []int) {
	for _, entry := range entries {
		at := next[uint32(entry)]
		next[uint32(entry)] = at + 1
		targets[at] = V(entry >> 32)
	}
}

//go:noinline
func writeRowsAndOrder[V Unsigned](targets []V, order, entries []uint64, places []uint16, next []int) {
	for _, entry := range entries {
		place := places[uint32(entry)]
		at := next[place]
		next[place] = at + 1
		targets[at], order[at] = V(entry>>32), uint64(uint32(entry))
	}
}
