// Why it is fast: runningRowSums reads many rows as one running sum, with no
// branch at the end of a row to mispredict, which keeps dozens of cache misses
// in flight. AVX2 gathers were measured, and are no faster than these loops.

package algo

// rowSums adds up values, times the weights if any, over each row from first on.
func (l *layout) rowSums(sums []float64, first int, values []float64) {
	for i := range sums {
		row := l.row(uint32(first + i))
		if l.weights == nil {
			sums[i] = sumAt(values, row)
			continue
		}
		sum, weights := 0.0, l.weights[l.offsets[first+i]:][:len(row)]
		for j, v := range row {
			sum += values[v] * weights[j]
		}
		sums[i] = sum
	}
}

// runningRowSums is rowSums without weights, as differences of a running sum.
// That sum has 29 more bits than the values, so the differences lose nothing.
func (l *layout) runningRowSums(sums []float64, first int, values []float32) {
	const block, longRows = 1024, 64
	var running [block + 1]float64
	ends := l.offsets[first+1:][:len(sums)]
	if ends[len(ends)-1]-l.offsets[first] >= longRows*len(ends) {
		for i := range sums {
			sums[i] = coarseSumAt(values, l.row(uint32(first+i)))
		}
		return
	}
	row, before := 0, 0.0
	for lo := l.offsets[first]; row < len(ends); lo += block {
		hi := min(lo+block, ends[len(ends)-1])
		runningSums(running[1:], l.targets[lo:hi], values)
		for ; row < len(ends) && ends[row] <= hi; row++ {
			through := running[ends[row]-lo]
			sums[row], before = through-before, through
		}
		before -= running[hi-lo]
	}
}

// runningSums adds four values at a time, to shorten the chain of additions.
//
//go:noinline
func runningSums(out []float64, indexes []uint32, values []float32) {
	out = out[:len(indexes)]
	sum, i := 0.0, 0
	for ; i+4 <= len(indexes); i += 4 {
		at, to := (*[4]uint32)(indexes[i:i+4]), (*[4]float64)(out[i:i+4])
		a, b, c, d := float64(values[at[0]]), float64(values[at[1]]), float64(values[at[2]]), float64(values[at[3]])
		half := sum + (a + b)
		to[0], to[1], to[2] = sum+a, half, half+c
		sum += (a + b) + (c + d)
		to[3] = sum
	}
	for ; i < len(indexes); i++ {
		sum += float64(values[indexes[i]])
		out[i] = sum
	}
}

// coarseSumAt is sumAt for float32 values, which it widens only eight at a time.
//
//go:noinline
func coarseSumAt(values []float32, indexes []uint32) (sum float64) {
	i := 0
	for ; i+8 <= len(indexes); i += 8 {
		at := (*[8]uint32)(indexes[i : i+8])
		sum += float64((values[at[0]] + values[at[1]] + (values[at[2]] + values[at[3]])) + (values[at[4]] + values[at[5]] + (values[at[6]] + values[at[7]])))
	}
	for _, index := range indexes[i:] {
		sum += float64(values[index])
	}
	return sum
}

// sumAt adds up values[i] over the indexes, in four chains that run side by side.
func sumAt(values []float64, indexes []uint32) float64 {
	var a, b, c, d float64
	for ; len(indexes) >= 4; indexes = indexes[4:] {
		a += values[indexes[0]]
		b += values[indexes[1]]
		c += values[indexes[2]]
		d += values[indexes[3]]
	}
	for _, i := range indexes {
		a += values[i]
	}
	return (a + b) + (c + d)
}
