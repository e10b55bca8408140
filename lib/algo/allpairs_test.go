package algo_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func (p plainGraph) allDistances() [][]float64 {
	all := make([][]float64, p.n)
	for u := range all {
		all[u] = p.distances(u)
	}
	return all
}

func TestAllPairsWithAndWithoutNegativeWeights(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, _ *csr.Graph) {
		for _, p := range []plainGraph{p, p.shifted()} {
			checkClose(t, "distance", slices.Concat(reference.Must(algo.AllPairs(t.Context(), p.build(t)))...), slices.Concat(p.allDistances()...), 0)
		}
	})
}

func TestAllPairsRefusesWhatCannotFit(t *testing.T) {
	checkRefused(t, failure(algo.AllPairs(t.Context(), plainGraph{n: 1 << 20}.build(t))), "1,048,576 vertices would take 8.0 TiB")
}
