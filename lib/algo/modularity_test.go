package algo_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// arbitraryLabels deals n vertices into groups, whose labels are not all small.
func arbitraryLabels(n, groups int) []int {
	random, labels := rand.New(rand.NewPCG(uint64(n), uint64(groups))), make([]int, n)
	for u := range labels {
		group := random.IntN(groups)
		labels[u] = (group-1)*group*group*50 - group%2
	}
	return labels
}

func TestModularityMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		for groups, resolution := range map[int]float64{1: 1, 3: 1, 7: 0.4} {
			labels := arbitraryLabels(c.NumVertices(), groups)
			got := reference.Must(algo.Modularity(t.Context(), c, labels, algo.ModularityOptions{Resolution: resolution}))
			checkNumber(t, got, c, "communities.modularity", labels, resolution)
		}
	})
}

func TestLoopsAndParallelEdgesDoNotInflateModularity(t *testing.T) {
	edges := reference.Pairs(0, 1, 1, 2, 2, 0, 2, 3, 3, 3)
	for _, copies := range []int{1, 3} {
		g := reference.New("kite", 4, reference.Undirected, slices.Repeat(edges, copies))
		// Four of five edges are inside, and the groups hold 7 and 3 of the 10 ends.
		got := reference.Must(algo.Modularity(t.Context(), g, []int{0, 0, 0, 1}))
		reference.Close(t, []float64{got}, []float64{0.8 - 0.7*0.7 - 0.3*0.3}, 1e-15)
	}
}
