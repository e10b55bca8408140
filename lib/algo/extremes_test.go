package algo_test

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// wholeGraphErrors runs each algorithm that needs no vertex to start from.
func wholeGraphErrors(ctx context.Context, g gci.Graph) []error {
	return []error{
		failure(algo.Degree(ctx, g)), failure(algo.Strength(ctx, g)), failure(algo.PageRank(ctx, g)),
		failure(algo.Components(ctx, g)), failure(algo.Triangles(ctx, g)), failure(algo.Clustering(ctx, g)),
		failure(algo.GlobalClustering(ctx, g)), failure(algo.Closeness(ctx, g)), failure(algo.Harmonic(ctx, g)),
		failure(algo.Betweenness(ctx, g)), failure(algo.EdgeBetweenness(ctx, g)), failure(algo.AllPairs(ctx, g)),
		failure(algo.Diameter(ctx, g)), failure(algo.TopologicalSort(ctx, g)),
		failure(algo.BFS(ctx, g, nil)), failure(algo.DFS(ctx, g, nil)),
	}
}

func TestKernelsAcceptEmptyAndOneVertexGraphs(t *testing.T) {
	for _, p := range []plainGraph{{}, {undirected: true}, {n: 1}, {n: 1, undirected: true}} {
		if err := errors.Join(wholeGraphErrors(t.Context(), p.build(t))...); err != nil {
			t.Errorf("%d vertices: %v", p.n, err)
		}
	}
}

func TestKernelsStopWhenCanceled(t *testing.T) {
	g := plainGrid(9, 9).shifted().hops().build(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for i, err := range append(wholeGraphErrors(ctx, g),
		failure(algo.Dijkstra(ctx, g, 0)), failure(algo.DeltaStepping(ctx, g, 0)),
		failure(algo.BellmanFord(ctx, g, 0)), failure(algo.ShortestPath(ctx, g, 0, 80))) {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

// The stack is capped, so that recursion fails on the shorter path too.
func TestKernelsOnAPathOfTenMillionVerticesAtFullSize(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(512 << 10))
	ctx, n := t.Context(), reference.Size(t, 10_000_000, 30_000)
	ids := make([]uint32, n)
	for u := range ids {
		ids[u] = uint32(u)
	}
	g := reference.Must(csr.Build(ctx, n, ids[:n-1], ids[1:], csr.Options{Weights: slices.Repeat([]float64{1}, n-1)}))
	for name, edges := range map[string]int{
		"BFS":          reference.Must(algo.BFS(ctx, g, []int{0})).Distance[n-1],
		"DFS":          reference.Must(algo.DFS(ctx, g, []int{0})).Depth[n-1],
		"order":        reference.Must(algo.TopologicalSort(ctx, g))[n-1],
		"components":   reference.Must(algo.Components(ctx, g)).Sizes[0] - 1,
		"path to":      len(reference.Must(reference.Must(algo.ShortestPaths(ctx, g, 0)).PathTo(ctx, n-1))) - 1,
		"Bellman-Ford": int(reference.Must(algo.BellmanFord(ctx, g, 0)).Distance[n-1]),
		"diameter":     len(reference.Must(algo.Diameter(ctx, g)).Vertices) - 1,
		"betweenness":  int(math.Round(reference.Must(algo.Betweenness(ctx, g, algo.BetweennessOptions{Sources: []int{0}}))[1] * float64(n-1))),
	} {
		if edges != n-1 {
			t.Errorf("%s: got %d, want %d", name, edges, n-1)
		}
	}
}
