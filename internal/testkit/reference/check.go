package reference

import (
	"math"
	"reflect"
	"runtime"
	"testing"
)

// Must returns value, and panics, which fails the test, if there is an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Equal fails the test at the first place where got differs from want.
func Equal[T comparable](t testing.TB, got, want []T) {
	t.Helper()
	compare(t, got, want, func(a, b T) bool { return a == b })
}

// Close is like [Equal], but allows a difference of tolerance, relative to
// values above 1. NaN matches NaN, and an infinity matches itself.
func Close(t testing.TB, got, want []float64, tolerance float64) {
	t.Helper()
	compare(t, got, want, func(a, b float64) bool { return Near(a, b, tolerance) })
}

// Near is the comparison that [Close] makes.
func Near(got, want, tolerance float64) bool {
	if math.IsNaN(want) {
		return math.IsNaN(got)
	}
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

func compare[T any](t testing.TB, got, want []T, same func(a, b T) bool) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d values, want %d", len(got), len(want))
	}
	for i := range got {
		if !same(got[i], want[i]) {
			t.Fatalf("at %d: got %v, want %v", i, got[i], want[i])
		}
	}
}

// SameOnAnyCores fails the test unless run returns the same on 1, 2 and 5
// cores, and returns that. It cannot be used in a parallel test.
func SameOnAnyCores[T any](t testing.TB, run func() (T, error)) T {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := Must(run())
	for _, cores := range []int{2, 5} {
		runtime.GOMAXPROCS(cores)
		if !reflect.DeepEqual(Must(run()), want) {
			t.Fatalf("the result on %d cores differs from that on one", cores)
		}
	}
	return want
}
