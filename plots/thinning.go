package plots

import (
	"math"
	"slices"
)

// shares moves values to where they lie along their axis, from 0 to 1.
func shares(values []float64, log bool) []float64 {
	for i := 0; log && i < len(values); i++ {
		values[i] = math.Log(values[i])
	}
	lo, hi := extent(values)
	for i, x := range values {
		if values[i] = 0; lo < hi {
			values[i] = (x - lo) / (hi - lo)
		}
	}
	return values
}

// outstanding lists at most mostPoints of the points in the unit square, those
// furthest up or to the right first. If there are more, it keeps the first in
// each cell of the finest grid that leaves few enough.
func outstanding(xs, ys []float64) []int {
	kept := upTo(len(xs))
	for side := 400; len(kept) > mostPoints; side = side * 9 / 10 {
		taken := make([]bool, (side+1)*(side+1))
		kept = kept[:0]
		for i := 0; i < len(xs) && len(kept) <= mostPoints; i++ {
			if cell := int(xs[i]*float64(side))*(side+1) + int(ys[i]*float64(side)); !taken[cell] {
				taken[cell], kept = true, append(kept, i)
			}
		}
	}
	reach := make([]float64, len(kept))
	for i, point := range kept {
		reach[i] = math.Hypot(xs[point], ys[point])
	}
	return pick(kept, largest(reach, len(kept)))
}

// envelope thins rows, which are in order of x, to at most limit: the lowest and
// the highest of each stretch of the axis, and both ends. Peaks stay.
func envelope(rows []int, xs, ys []float64, logX bool, limit int) []int {
	if len(rows) <= limit {
		return rows
	}
	along, stretches := shares(pick(xs, rows), logX), float64(limit/2-2)
	kept := []int{0, len(rows) - 1}
	for i := 0; i < len(rows); {
		stretch, lowest, highest := int(along[i]*stretches), i, i
		for ; i < len(rows) && int(along[i]*stretches) == stretch; i++ {
			if ys[rows[i]] < ys[rows[lowest]] {
				lowest = i
			} else if ys[rows[i]] > ys[rows[highest]] {
				highest = i
			}
		}
		kept = append(kept, lowest, highest)
	}
	slices.Sort(kept)
	return pick(rows, slices.Compact(kept))
}
