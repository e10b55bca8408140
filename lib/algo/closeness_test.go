package algo_test

import (
	"math"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func TestClosenessAndHarmonicUseIncomingDistances(t *testing.T) {
	check := func(t *testing.T, weighted plainGraph, g *csr.Graph) {
		for i, p := range []plainGraph{weighted.hops(), weighted} {
			all, closeness, harmonic := p.allDistances(), make([]float64, p.n), make([]float64, p.n)
			for v := range p.n {
				others, sum := -1.0, 0.0
				for u := range p.n {
					if d := all[u][v]; !math.IsInf(d, 1) {
						if others, sum = others+1, sum+d; d > 0 {
							harmonic[v] += 1 / d
						}
					}
				}
				if sum > 0 {
					closeness[v] = others * others / sum / float64(p.n-1)
				}
			}
			o := algo.ClosenessOptions{Weighted: i == 1}
			checkClose(t, "closeness", reference.Must(algo.Closeness(t.Context(), g, o)), closeness, 1e-12)
			checkClose(t, "harmonic", reference.Must(algo.Harmonic(t.Context(), g, o)), harmonic, 1e-12)
		}
	}
	onSmallGraphs(t, check)
	severalBatches := plainRandom(7, 530, 900, 2, false)
	check(t, severalBatches, severalBatches.build(t))
}
