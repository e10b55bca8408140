package hugepage

import (
	"slices"
	"testing"
)

func TestMakeGivesZeroedSlicesOfTheSizeAsked(t *testing.T) {
	for _, n := range []int{0, 1, pageSize/4 - 1, pageSize / 4, pageSize/2 + 3} {
		if s := Make[int64](n); !slices.Equal(s, make([]int64, n)) {
			t.Errorf("n=%d: got %d items, or some that are not zero", n, len(s))
		}
	}
}
