package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestLargestFirstColoringMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		reference.Equal(t, reference.Must(algo.GreedyColoring(t.Context(), c)), reference.Ask[[]int](t, c, "optimization.largest_first_colors"))
	})
}

func TestSmallestLastColoringStaysWithinTheCores(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		colors := reference.Must(algo.GreedyColoring(t.Context(), c, algo.ColoringOptions{Order: "smallest-last"}))
		for _, e := range c.Edges {
			if e.U != e.V && colors[e.U] == colors[e.V] {
				t.Fatalf("both ends of %v have color %d", e, colors[e.U])
			}
		}
		for u, core := range reference.Ask[[]int](t, c, "structure.cores") {
			if colors[u] > core {
				t.Fatalf("vertex %d, of core %d, has color %d", u, core, colors[u])
			}
		}
	})
}
