package grb

import "unsafe"

// Why products are fast: each usual semiring has loops with its two operators
// compiled in. Go compiles a generic function once for each memory layout of its
// type arguments, so an operator is named here by the length of an array type.
// The compiler folds the switch on that length, and what is left makes no call.

type (
	byPlus   = [0]byte
	byTimes  = [1]byte
	byEntry  = [2]byte // takes the matrix's value
	byVector = [3]byte // takes the vector's value
	byPair   = [4]byte
	byMin    = [5]byte
	byMax    = [6]byte
	byAny    = [7]byte

	adder      interface{ byPlus | byMin | byMax | byAny }
	multiplier interface {
		byPlus | byTimes | byEntry | byVector | byPair
	}
)

func sum[N number, A adder](total, term N) N {
	var a A
	switch len(a) {
	case len(byPlus{}):
		return total + term
	case len(byMin{}):
		return lesser(total, term)
	case len(byMax{}):
		return larger(total, term)
	}
	return total
}

// fusedLoops returns a *loops of the ring's domain and the given index width, or
// nil if the semiring has none of its own. It has no type parameters, so that
// the loops are compiled only once, in this package. Those for uint8 serve bool.
func fusedLoops(r ring, wide bool) unsafe.Pointer {
	add, multiply := r.Add.code, r.Multiply.code
	switch {
	case r.vectorFirst && multiply == first:
		multiply = second
	case r.vectorFirst && multiply == second:
		multiply = first
	}
	switch r.domain {
	case floatType:
		return fusedFor[float64](add, multiply, wide)
	case intType:
		return fusedFor[int64](add, multiply, wide)
	case boolType:
		if add = add.onBool(); add == times {
			add = minimum
		}
		return fusedFor[uint8](add, multiply.onBool(), wide)
	}
	return nil
}

func fusedFor[N number](add, multiply opcode, wide bool) unsafe.Pointer {
	if wide {
		return unsafe.Pointer(fusedAdding[N, uint64](add, multiply))
	}
	return unsafe.Pointer(fusedAdding[N, uint32](add, multiply))
}

func fusedAdding[N number, I Index](add, multiply opcode) *loops[N, I] {
	switch add {
	case plus:
		return fusedMultiplying[N, I, byPlus](multiply)
	case minimum:
		return fusedMultiplying[N, I, byMin](multiply)
	case maximum:
		return fusedMultiplying[N, I, byMax](multiply)
	case anyOf:
		return fusedMultiplying[N, I, byAny](multiply)
	default:
		return nil
	}
}

func fusedMultiplying[N number, I Index, A adder](multiply opcode) *loops[N, I] {
	switch multiply {
	case plus:
		return &loops[N, I]{fusedDots[N, I, A, byPlus], fusedSpread[N, I, A, byPlus]}
	case times:
		return &loops[N, I]{fusedDots[N, I, A, byTimes], fusedSpread[N, I, A, byTimes]}
	case first:
		return &loops[N, I]{fusedDots[N, I, A, byEntry], fusedSpread[N, I, A, byEntry]}
	case second:
		return &loops[N, I]{fusedDots[N, I, A, byVector], fusedSpread[N, I, A, byVector]}
	case pair:
		return &loops[N, I]{fusedDots[N, I, A, byPair], fusedSpread[N, I, A, byPair]}
	default:
		return nil
	}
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
	matrix, values, stride, present := in.matrix, in.values, in.stride, in.present
	indices, entries, step := matrix.indices, matrix.values, matrix.stride
	for _, i := range rows {
		slot, hi := matrix.span(int(i))
		row := indices[:hi]
		if len(a) == len(byPlus{}) && len(m) == len(byPair{}) && present != nil {
			count := countPresent(row[slot:], present)
			sums[i], states[i] = N(count), uint8(oneIf(count > 0))
			continue
		}
		for present != nil && slot < len(row) && present[row[slot]] == 0 {
			slot++
		}
		if slot >= len(row) {
			continue
		}
		total := term[N, M](entries, slot&step, values, int(row[slot])&stride)
		switch slot++; {
		case len(a) == len(byAny{}):
		case len(a) == len(byMax{}) && unsafe.Sizeof(total) == 1: // true settles an Or
			for ; slot < len(row) && total == 0; slot++ {
				if k := int(row[slot]); present == nil || present[k] != 0 {
					total = term[N, M](entries, slot&step, values, k&stride)
				}
			}
		case present == nil:
			for ; slot < len(row); slot++ {
				total = sum[N, A](total, term[N, M](entries, slot&step, values, int(row[slot])&stride))
			}
		default:
			for ; slot < len(row); slot++ {
				if k := int(row[slot]); present[k] != 0 {
					total = sum[N, A](total, term[N, M](entries, slot&step, values, k&stride))
				}
			}
		}
		sums[i], states[i] = total, summed
	}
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
