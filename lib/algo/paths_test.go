package algo_test

import (
	"errors"
	"math"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func checkPaths(t *testing.T, p plainGraph, source int, paths *algo.Paths) {
	t.Helper()
	want := p.distances(source)
	checkClose(t, paths.Method, paths.Distance, want, 0)
	for target := 0; target < p.n; target += 1 + p.n/5 {
		if path, err := paths.PathTo(t.Context(), target); !math.IsInf(want[target], 1) {
			p.checkPath(t, reference.Must(path, err), source, target, want[target])
		} else if !errors.Is(err, algo.ErrNoPath) {
			t.Fatalf("%s: got the path %v to %d, and the error %v", paths.Method, path, target, err)
		}
	}
}

// shifted has negative weights, and no negative cycle.
func (p plainGraph) shifted() plainGraph {
	p.undirected = false
	return p.reweighted(func(e plainEdge) float64 { return e.w + float64(e.u%7-e.v%7) })
}

func TestEveryMethodFindsTheShortestPaths(t *testing.T) {
	onAllSizes(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		source := p.n / 3
		checkPaths(t, p, source, reference.Must(algo.Dijkstra(t.Context(), g, source)))
		checkPaths(t, p, source, reference.Must(algo.DeltaStepping(t.Context(), g, source)))
		checkPaths(t, p.shifted(), source, reference.Must(algo.BellmanFord(t.Context(), p.shifted().build(t), source)))
		checkPaths(t, p.hops(), source, reference.Must(algo.ShortestPaths(t.Context(), g, source, algo.PathOptions{Unweighted: true})))
	})
}

func TestShortestPathsChoosesItsMethod(t *testing.T) {
	small := plainGrid(4, 4)
	for want, g := range map[string]*csr.Graph{
		"breadth-first search": small.build(t).Unweighted(),
		"Dijkstra":             small.build(t),
		"Bellman-Ford":         small.shifted().build(t),
		"delta-stepping":       plainGrid(100, 100).build(t),
	} {
		if got := reference.Must(algo.ShortestPaths(t.Context(), g, 0)).Method; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestUnusableLengthsAreRefused(t *testing.T) {
	ctx := t.Context()
	for _, weight := range []float64{-1, math.Inf(1), math.MaxFloat64} {
		g := plainGraph{n: 3, edges: []plainEdge{{0, 1, 1}, {1, 2, weight}}}.build(t)
		for i, err := range []error{
			failure(algo.Dijkstra(ctx, g, 0)),
			failure(algo.DeltaStepping(ctx, g, 0)),
			failure(algo.AStar(ctx, g, 0, 2, func(int) float64 { return 0 })),
			failure(algo.Diameter(ctx, g, algo.DiameterOptions{Weighted: true})),
			failure(algo.Closeness(ctx, g, algo.ClosenessOptions{Weighted: true})),
			failure(algo.Betweenness(ctx, g, algo.BetweennessOptions{Weighted: true})),
		} {
			if e, ok := errors.AsType[*algo.WeightError](err); !ok || e.Source != 1 || e.Target != 2 || e.Weight != weight {
				t.Errorf("call %d with weight %v: got %v", i, weight, err)
			}
		}
	}
}
