package grb

import "unsafe"

// The functions here must stay small enough to be inlined, so they call nothing.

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
		return N(entries[slot] * values[k]) //nolint:unconvert // it forbids a fused multiply-add
	case len(byEntry{}):
		return entries[slot]
	case len(byVector{}):
		return values[k]
	}
	return 1
}

// termAt is term without bounds checks.
func termAt[N number, M multiplier](entries unsafe.Pointer, slot int, values unsafe.Pointer, k int) N {
	var m M
	x, y := *(*N)(unsafe.Add(entries, slot*int(unsafe.Sizeof(N(0))))), *(*N)(unsafe.Add(values, k*int(unsafe.Sizeof(N(0)))))
	switch len(m) {
	case len(byPlus{}):
		return x + y
	case len(byTimes{}):
		return N(x * y) //nolint:unconvert // as in term
	case len(byEntry{}):
		return x
	case len(byVector{}):
		return y
	}
	return 1
}

func item[I Index](array unsafe.Pointer, i int) I {
	return *(*I)(unsafe.Add(array, i*int(unsafe.Sizeof(I(0)))))
}
