package algo_test

import (
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestDiameterIsTheLongestFiniteDistance(t *testing.T) {
	for seed := range 80 {
		weighted := plainRandom(uint64(seed), 1+seed/2, seed*(1+seed%5)/3, 1+float64(seed%3), seed%4 == 0)
		for i, p := range []plainGraph{weighted.hops(), weighted} {
			all, want := p.allDistances(), 0.0
			for _, d := range slices.Concat(all...) {
				if !math.IsInf(d, 1) {
					want = max(want, d)
				}
			}
			path := reference.Must(algo.Diameter(t.Context(), weighted.build(t), algo.DiameterOptions{Weighted: i == 1}))
			source, target := path.Vertices[0], path.Vertices[len(path.Vertices)-1]
			p.checkPath(t, path.Vertices, source, target, want)
			if all[source][target] != want {
				t.Errorf("seed %d: %v is not a shortest path", seed, path.Vertices)
			}
		}
	}
}
