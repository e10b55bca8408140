package algo_test

import (
	"errors"
	"math"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func TestPointToPointSearchesFindAShortestPath(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		all, shifted := p.allDistances(), p.shifted()
		for source := 0; source < p.n; source += 1 + p.n/4 {
			for target := range p.n {
				check := func(p plainGraph, want float64) func(*algo.Path, error) {
					return func(path *algo.Path, err error) {
						if math.IsInf(want, 1) && errors.Is(err, algo.ErrNoPath) {
							return
						}
						p.checkPath(t, reference.Must(path, err).Vertices, source, target, want)
						checkClose(t, "length", path.Distance[len(path.Vertices)-1:], []float64{want}, 0)
					}
				}
				// Never too high, but far from obeying the triangle inequality.
				estimate := func(u int) float64 { return min(all[u][target], 1e6) * float64(u%3) / 2 }
				check(p, all[source][target])(algo.ShortestPath(t.Context(), g, source, target))
				check(p, all[source][target])(algo.AStar(t.Context(), g, source, target, estimate))
				if target%9 == 0 {
					check(shifted, shifted.distances(source)[target])(algo.ShortestPath(t.Context(), shifted.build(t), source, target))
				}
			}
		}
	})
}

func TestAStarLooksOnlyTowardTheTarget(t *testing.T) {
	const side = 50
	g, asked := plainGrid(side, side).build(t).Unweighted(), 0
	reference.Must(algo.AStar(t.Context(), g, 0, side-1, func(u int) float64 {
		asked++
		return float64(u/side + side - 1 - u%side)
	}))
	if asked > 2*side {
		t.Errorf("it looked at %d vertices on a way of %d", asked, side)
	}
	checkRefused(t, failure(algo.AStar(t.Context(), g, 0, 9, func(int) float64 { return math.NaN() })), "NaN")
	checkRefused(t, failure(algo.AStar(t.Context(), g, 0, 9, nil)), "estimate is nil")
}
