package algo_test

import (
	"errors"
	"math"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestBellmanFordNamesANegativeCycle(t *testing.T) {
	cycles := 0
	for seed := range uint64(40) {
		p := plainRandom(seed, 20, 45, 1, false).reweighted(func(e plainEdge) float64 { return e.w - 1 })
		paths, err := algo.ShortestPaths(t.Context(), p.build(t), 0)
		found, ok := errors.AsType[*algo.CycleError](err)
		if !ok {
			checkPaths(t, p, 0, reference.Must(paths, err))
			continue
		}
		cycles++
		sum := 0.0
		for i, u := range found.Cycle {
			step := math.Inf(1)
			for _, e := range p.edges {
				if e.u == u && e.v == found.Cycle[(i+1)%len(found.Cycle)] {
					step = min(step, e.w)
				}
			}
			sum += step
		}
		if sum >= 0 || math.IsInf(p.hops().distances(0)[found.Cycle[0]], 1) {
			t.Errorf("seed %d: %v, of length %v, is not a negative cycle within reach", seed, found.Cycle, sum)
		}
	}
	if cycles < 5 || cycles > 35 {
		t.Errorf("%d of 40 graphs had a negative cycle: the test needs both kinds", cycles)
	}
	undirected := plainGraph{n: 3, undirected: true, edges: []plainEdge{{0, 1, 5}, {1, 2, -1}}}.build(t)
	checkRefused(t, failure(algo.ShortestPaths(t.Context(), undirected, 0)), "negative cycle 1 -> 2 -> 1")
	checkRefused(t, failure(algo.AllPairs(t.Context(), undirected)), "negative cycle 1 -> 2 -> 1")
}
