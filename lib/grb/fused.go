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
