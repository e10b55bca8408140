package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestMatchingIsAsLargeAsIgraphs(t *testing.T) {
	reference.Each(t, evenToOdd(reference.Corpus(t, "rome", "asoiaf")), func(t *testing.T, c *reference.Case) {
		partners, matched := reference.Must(algo.BipartiteMatching(t.Context(), c)), 0
		for u, v := range partners {
			if v < 0 {
				continue
			}
			if matched++; partners[v] != u || !joined(c, u, v) {
				t.Fatalf("%d and %d are not a pair", u, v)
			}
		}
		if want := reference.Ask[int](t, c, "optimization.matching_size"); matched != 2*want {
			t.Errorf("%d vertices are matched, want %d", matched, 2*want)
		}
	})
}

func TestMatchingRefusesAnOddCycle(t *testing.T) {
	triangle := reference.New("triangle", 3, reference.Undirected, reference.Pairs(0, 1, 1, 2, 2, 0))
	checkRefused(t, failure(algo.BipartiteMatching(t.Context(), triangle)), "not bipartite, because of a cycle of 3 edges through 0, 1, 2")
}
