package algo_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestStrongComponentsMatchIgraph(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome", "routes"), func(t *testing.T, c *reference.Case) {
		got := reference.Must(algo.StrongComponents(t.Context(), c))
		reference.Equal(t, got.Labels, reference.Ask[[]int](t, c, "structure.strong_components"))
		checkNumbering(t, *got)
	})
}

// checkNumbering verifies the sizes of a partition, and that groups are numbered
// by falling size and then by their lowest vertex.
func checkNumbering(t *testing.T, p algo.Groups) {
	t.Helper()
	sizes, lowest := make([]int, len(p.Sizes)), make([]int, len(p.Sizes))
	for u, label := range slices.Backward(p.Labels) {
		sizes[label]++
		lowest[label] = u
	}
	reference.Equal(t, p.Sizes, sizes)
	for i, size := range sizes {
		if size == 0 || i > 0 && cmp.Or(sizes[i-1]-size, lowest[i]-lowest[i-1]) < 0 {
			t.Fatalf("group %d, of %d vertices, is out of order", i, size)
		}
	}
}
