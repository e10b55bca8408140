package prefetch

import (
	"slices"
	"testing"
)

// The portable version does nothing, so the assembly must do nothing visible.
func TestHintsChangeNothingAndNeverFault(t *testing.T) {
	s := []uint32{1, 2, 3}
	places := []int{-1 << 30, -1, 0, 2, 3, 1 << 30}
	for _, lo := range places {
		Item(s, lo)
		Item([]uint32(nil), lo)
		for _, hi := range places {
			Range(s, lo, hi)
		}
	}
	if !slices.Equal(s, []uint32{1, 2, 3}) {
		t.Errorf("the slice became %v", s)
	}
}
