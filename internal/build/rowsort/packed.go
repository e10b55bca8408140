package rowsort

// This file is the common case made quick: no cargo, and a row's place packed
// beside the target. An edge is then one small number, which sorts as it is.

// dealPacked is dealBatch for that case.
func dealPacked[V Unsigned](out []V, next []int, sources, targets []V, shift, targetBits uint, skipLoops bool) bool {
	shift &= 63
	targetBits &= 63
	mask := uint64(1)<<shift - 1
	targets = targets[:len(sources)]
	for i, u := range sources {
		bucket, v := uint64(u)>>shift, targets[i]
		if skipLoops && u == v {
			continue
		}
		slot := next[bucket]
		if uint(slot) >= uint(len(out)) {
			return false
		}
		next[bucket] = slot + 1
		out[slot] = V(uint64(u)&mask<<targetBits) | v
	}
	return true
}

// sortPacked is sort for that case, for targets of at most two digits.
func (s *sorter[V]) sortPacked(keys []V, targetBits uint, targetsAscend bool) {
	s.keys = resized(s.keys, 2*len(keys))
	front, back := s.keys[:len(keys)], s.keys[len(keys):]
	if targetsAscend {
		for i, key := range keys {
			front[i] = key
			s.ends[uint64(key)>>(targetBits&63)]++
		}
	} else {
		low := targetBits / 2
		lows, highs := s.counts[0][:1<<low], s.counts[1][:1<<(targetBits-low)]
		clear(lows)
		clear(highs)
		countDigits(keys, &s.counts, s.ends, low, targetBits)
		toStarts(lows)
		toStarts(highs)
		scatter(back, keys, &s.counts[0], 0, low)
		scatter(front, back, &s.counts[1], low, targetBits-low)
	}
	toStarts(s.ends)
	scatterToRows(keys, front, s.ends, targetBits)
}

//go:noinline
func countDigits[V Unsigned](keys []V, counts *[2]digitCounts, rows []int, low, targetBits uint) {
	lowMask, highMask := digitMask(low), digitMask(targetBits-low)
	for _, key := range keys {
		counts[0][uint64(key)&lowMask]++
		counts[1][uint64(key)>>(low&63)&highMask]++
		rows[uint64(key)>>(targetBits&63)]++
	}
}

//go:noinline
func scatterToRows[V Unsigned](to, from []V, next []int, targetBits uint) {
	targetBits &= 63
	mask := V(1)<<targetBits - 1
	for _, key := range from {
		row := uint64(key) >> targetBits
		at := next[row]
		next[row] = at + 1
		to[at] = key & mask
	}
}

func pack[V Unsigned](targets, sources []V, shift, targetBits uint) {
	mask := uint64(1)<<shift - 1
	for i, u := range sources {
		targets[i] |= V(uint64(u) & mask << (targetBits & 63))
	}
}
