package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestLeidenCommunitiesAreConnected(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf", "rome"), func(t *testing.T, c *reference.Case) {
		for seed, o := range []algo.LeidenOptions{{}, {Iterations: 1, Tolerance: 1}, {Resolution: 0.2}, {Resolution: 5, Tolerance: 1}} {
			o.Seed = seed
			checkConnected(t, c, reference.Must(algo.Leiden(t.Context(), c, o)))
		}
	})
}

// checkConnected verifies that edges of some weight hold each community together.
func checkConnected(t *testing.T, c *reference.Case, found *algo.Communities) {
	t.Helper()
	inside := make([][]int, c.NumVertices())
	for _, e := range c.Edges {
		if e.Weight > 0 && found.Labels[e.U] == found.Labels[e.V] {
			inside[e.U], inside[e.V] = append(inside[e.U], e.V), append(inside[e.V], e.U)
		}
	}
	seen, pieces := make([]bool, len(inside)), 0
	for root := range inside {
		if seen[root] {
			continue
		}
		pieces++
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			if u := queue[0]; !seen[u] {
				seen[u], queue = true, append(queue, inside[u]...)
			}
		}
	}
	if pieces != len(found.Sizes) {
		t.Errorf("%d communities are in %d pieces", len(found.Sizes), pieces)
	}
}
