package grb

import "unsafe"

// sum and term must stay small enough to be inlined, so they call nothing.

func sum[N number, A adder](total, term N) N {
	var a A
	switch len(a) {
	case len(byPlus{}):
		return total + term
	case len(byMin{}):
		if term < total || total != total { //nolint:staticcheck // true of a NaN
			return term
		}
	case len(byMax{}):
		if term > total || total != total { //nolint:staticcheck // true of a NaN
			return term
		}
	}
	return total
}

// term multiplies entries[slot] by values[k], and reads only those that it needs.
func term[N number, M multiplier](entries []N, slot int, values []N, k int) N {
	var m M
	switch len(m) {
	case len(byPlus{}):
		return entries[slot] + values[k]
	case len(byTimes{}):
		return N(entries[slot] * values[k]) // the conversion forbids a fused multiply-add
	case len(byEntry{}):
		return entries[slot]
	case len(byVector{}):
		return values[k]
	}
	return 1
}

func fusedDots[N number, I Index, A adder, M multiplier](in *dots[N, I], rows []I, sums []N, states []uint8) {
	var a A
	var m M
	switch {
	case len(a) == len(byAny{}), len(a) == len(byMax{}) && unsafe.Sizeof(N(0)) == 1:
		dotsUntilSettled[N, I, A, M](in, rows, sums, states)
	case len(a) == len(byPlus{}) && len(m) == len(byPair{}):
		for t, i := range rows {
			row := in.matrix.row(int(i))
			count := len(row)
			if in.present != nil {
				count = countPresent(row, in.present)
			}
			sums[t], states[t] = N(count), uint8(oneIf(count > 0))
		}
	case in.present == nil:
		dotsWithFull[N, I, A, M](in, rows, sums, states)
	default:
		dotsWithSome[N, I, A, M](in, rows, sums, states)
	}
}

// dotsUntilSettled is for Any, which one term settles, and for Or, which a true one does.
func dotsUntilSettled[N number, I Index, A adder, M multiplier](in *dots[N, I], rows []I, sums []N, states []uint8) {
	var a A
	matrix, present := in.matrix, in.present
	for t, i := range rows {
		slot, hi := matrix.span(int(i))
		for row := matrix.indices[:hi]; slot < len(row); slot++ {
			if k := int(row[slot]); present == nil || present[k] != 0 {
				sums[t], states[t] = term[N, M](matrix.values, slot&matrix.stride, in.values, k&in.stride), summed
				if len(a) == len(byAny{}) || sums[t] != 0 {
					break
				}
			}
		}
	}
}

func dotsWithFull[N number, I Index, A adder, M multiplier](in *dots[N, I], rows []I, sums []N, states []uint8) {
	matrix, values, stride := in.matrix, in.values, in.stride
	indices, entries, step := matrix.indices, matrix.values, matrix.stride
	for t, i := range rows {
		slot, hi := matrix.span(int(i))
		row := indices[:hi]
		if uint(slot) >= uint(len(row)) {
			continue
		}
		total := term[N, M](entries, slot&step, values, int(row[slot])&stride)
		for slot++; uint(slot) < uint(len(row)); slot++ {
			total = sum[N, A](total, term[N, M](entries, slot&step, values, int(row[slot])&stride))
		}
		sums[t], states[t] = total, summed
	}
}

// dotsWithSome first lists where a row meets the vector, which takes no branch.
func dotsWithSome[N number, I Index, A adder, M multiplier](in *dots[N, I], rows []I, sums []N, states []uint8) {
	matrix := in.matrix
	for t, i := range rows {
		var total N
		for lo, hi := matrix.span(int(i)); lo < hi; lo += len(in.hits) {
			row := matrix.indices[lo:min(hi, lo+len(in.hits))]
			for _, at := range listPresent(row, in.present, &in.hits) {
				next := term[N, M](matrix.values, (lo+int(at))&matrix.stride, in.values, int(row[at])&in.stride)
				if states[t] == summed {
					next = sum[N, A](total, next)
				}
				total, states[t] = next, summed
			}
		}
		sums[t] = total
	}
}

//go:noinline
func listPresent[I Index](row []I, present []uint8, hits *[256]uint8) []uint8 {
	count := 0
	for at, k := range row {
		hits[uint8(count)] = uint8(at)
		count += int(present[k])
	}
	return hits[:count]
}

// countPresent has no branch to mispredict, which is what triangle counting needs.
//
//go:noinline
func countPresent[I Index](row []I, present []uint8) (count int) {
	for ; len(row) >= 4; row = row[4:] {
		count += int(present[row[0]] + present[row[1]] + present[row[2]] + present[row[3]])
	}
	for _, k := range row {
		count += int(present[k])
	}
	return count
}

func fusedSpread[N number, I Index, A adder, M multiplier](in *spread[N, I], u *store[N, I], lo, hi int, touched []I) []I {
	sums, states, open := in.values, in.states, in.open
	indices, entries, step := in.matrix.indices, in.matrix.values, in.matrix.stride
	for t := lo; t < hi; t++ {
		slot, end := in.matrix.span(int(u.indices[t]))
		if in.limited {
			slot, end = in.slotsOf(u.indices[t])
		}
		x := [1]N{u.at(t)}
		for row := indices[:end]; slot < len(row); slot++ {
			switch k := row[slot]; {
			case states[k] == summed:
				sums[k] = sum[N, A](sums[k], term[N, M](entries, slot&step, x[:], 0))
			case states[k] == open && in.admits(k):
				sums[k], states[k], touched = term[N, M](entries, slot&step, x[:], 0), summed, append(touched, k)
			}
		}
	}
	return touched
}
