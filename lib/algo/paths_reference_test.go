package algo_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// withAVertex leaves out the graphs that have nowhere to start from.
func withAVertex(cases []*reference.Case) []*reference.Case {
	return slices.DeleteFunc(slices.Clone(cases), func(c *reference.Case) bool { return c.NumVertices() == 0 })
}

func TestTraversalsMatchNetworkX(t *testing.T) {
	reference.Each(t, withAVertex(reference.Corpus(t, "rome")), func(t *testing.T, c *reference.Case) {
		sources := []int{0, c.NumVertices() / 2}
		hops := reference.Must(algo.BFS(t.Context(), c, sources, algo.BFSOptions{MaxDepth: 30}))
		reference.Equal(t, hops.Distance, reference.Ask[[]int](t, c, "paths.hops", sources, 30))
		reference.Equal(t, reference.Must(algo.DFS(t.Context(), c, sources[:1])).Preorder, reference.Ask[[]int](t, c, "paths.preorder", 0))
		if _, err := algo.TopologicalSort(t.Context(), c); c.Directed() && (err == nil) != reference.Ask[bool](t, c, "paths.is_acyclic") {
			t.Errorf("NetworkX disagrees on whether there is a cycle; got the error %v", err)
		}
	})
}

func TestPathsMatchNetworkX(t *testing.T) {
	reference.Each(t, withAVertex(reference.Corpus(t, "rome")), func(t *testing.T, c *reference.Case) {
		ctx, want := t.Context(), reference.Ask[reference.Floats](t, c, "paths.distances", 0)
		reference.Close(t, reference.Must(algo.ShortestPaths(ctx, c, 0)).Distance, want, 1e-12)
		for _, method := range []func(context.Context, gci.Graph, int) (*algo.Paths, error){algo.Dijkstra, algo.DeltaStepping, algo.BellmanFord} {
			reference.Close(t, reference.Must(method(ctx, c, 0)).Distance, want, 1e-12)
		}
		for target := 0; target < len(want); target += 1 + len(want)/10 {
			check := func(path *algo.Path, err error) {
				length := math.Inf(1)
				if !errors.Is(err, algo.ErrNoPath) {
					length = slices.Max(reference.Must(path, err).Distance)
				}
				reference.Close(t, []float64{length}, want[target:target+1], 1e-12)
			}
			check(algo.ShortestPath(ctx, c, 0, target))
			check(algo.AStar(ctx, c, 0, target, func(int) float64 { return 0 }))
		}
	})
}

func TestNegativeWeightsMatchNetworkX(t *testing.T) {
	reference.Each(t, withAVertex(reference.Random()), func(t *testing.T, c *reference.Case) {
		edges := slices.Clone(c.Edges)
		for i := 0; i < len(edges); i += 9 {
			edges[i].Weight = -0.25
		}
		c = reference.New(c.Name+"-negative", c.NumVertices(), c.Kind()|reference.Weighted, edges)
		want := reference.Ask[reference.Floats](t, c, "paths.distances", 0)
		paths, err := algo.ShortestPaths(t.Context(), c, 0)
		if _, cyclic := errors.AsType[*algo.CycleError](err); !cyclic || len(want) > 0 {
			reference.Close(t, reference.Must(paths, err).Distance, want, 1e-12)
		}
	})
}

func TestAllPairsAndDiameterMatchIgraph(t *testing.T) {
	reference.Each(t, withAVertex(reference.Corpus(t)), func(t *testing.T, c *reference.Case) {
		if c.NumVertices() < 100 {
			got := slices.Concat(reference.Must(algo.AllPairs(t.Context(), c))...)
			reference.Close(t, got, reference.Ask[reference.Floats](t, c, "paths.all_pairs"), 1e-12)
		}
		for _, weighted := range []bool{false, true} {
			path := reference.Must(algo.Diameter(t.Context(), c, algo.DiameterOptions{Weighted: weighted}))
			reference.Close(t, []float64{slices.Max(path.Distance)}, []float64{reference.Ask[float64](t, c, "paths.diameter", weighted)}, 1e-12)
		}
	})
}
