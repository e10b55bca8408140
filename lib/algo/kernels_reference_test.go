package algo_test

import (
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestDegreeComponentsAndTrianglesMatchReferences(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "facebook"), func(t *testing.T, c *reference.Case) {
		ctx := t.Context()
		components := reference.SameOnAnyCores(t, func() (*algo.Groups, error) { return algo.Components(ctx, c) })
		reference.Equal(t, components.Labels, reference.Ask[[]int](t, c, "kernels.components"))
		reference.Equal(t, reference.Must(algo.Triangles(ctx, c)), reference.Ask[[]int](t, c, "kernels.triangles"))
		if c.Name == "facebook" {
			return // the rest would only make NetworkX slow
		}
		reference.Equal(t, reference.Must(algo.Degree(ctx, c)), reference.Ask[[]int](t, c, "kernels.degree", nil))
		reference.Close(t, reference.Must(algo.Strength(ctx, c)), reference.Ask[reference.Floats](t, c, "kernels.degree", "weight"), 1e-12)
		clustering := append(reference.Must(algo.Clustering(ctx, c)), reference.Must(algo.GlobalClustering(ctx, c)))
		reference.Close(t, clustering, reference.Ask[reference.Floats](t, c, "kernels.clustering"), 1e-12)
	})
}

func TestPageRankMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "facebook"), func(t *testing.T, c *reference.Case) {
		ctx, want := t.Context(), reference.Ask[reference.Floats](t, c, "kernels.pagerank", nil)
		reference.Close(t, reference.SameOnAnyCores(t, func() (*algo.Ranks, error) { return algo.PageRank(ctx, c) }).Values, want, 3e-8)
		reference.Close(t, reference.Must(algo.PageRank(ctx, c, algo.PageRankOptions{Tolerance: 1e-13})).Values, want, 1e-12)
		if n := c.NumVertices(); n > 0 && n < 1000 {
			jumps := make([]float64, n)
			jumps[0], jumps[n/2] = 1, 3
			got := reference.Must(algo.PageRank(ctx, c, algo.PageRankOptions{Personalization: jumps, Tolerance: 1e-13}))
			reference.Close(t, got.Values, reference.Ask[reference.Floats](t, c, "kernels.pagerank", jumps), 1e-12)
		}
	})
}

// onQuickCases runs check on the graphs that NetworkX finishes quickly.
// weight is NetworkX's argument of that name.
func onQuickCases(t *testing.T, check func(t *testing.T, c *reference.Case, weighted bool, weight any)) {
	cases := slices.DeleteFunc(slices.Clone(reference.Corpus(t)), func(c *reference.Case) bool { return c.NumVertices() > 300 })
	reference.Each(t, cases, func(t *testing.T, c *reference.Case) {
		if c.Weighted() {
			check(t, c, true, "weight")
		} else {
			check(t, c, false, nil)
		}
	})
}

func TestClosenessAndHarmonicMatchNetworkX(t *testing.T) {
	onQuickCases(t, func(t *testing.T, c *reference.Case, weighted bool, weight any) {
		o := algo.ClosenessOptions{Weighted: weighted}
		reference.Close(t, reference.Must(algo.Closeness(t.Context(), c, o)), reference.Ask[reference.Floats](t, c, "kernels.closeness", weight), 1e-12)
		reference.Close(t, reference.Must(algo.Harmonic(t.Context(), c, o)), reference.Ask[reference.Floats](t, c, "kernels.harmonic", weight), 1e-12)
	})
}

func TestBetweennessMatchesNetworkX(t *testing.T) {
	onQuickCases(t, func(t *testing.T, c *reference.Case, weighted bool, weight any) {
		if slices.Contains(c.Weights(), 0) {
			return // refused here, and ill defined there
		}
		o := algo.BetweennessOptions{Weighted: weighted, Unnormalized: c.NumVertices()%2 == 0}
		want := reference.Ask[reference.Floats](t, c, "kernels.betweenness", weight, !o.Unnormalized)
		reference.Close(t, reference.Must(algo.Betweenness(t.Context(), c.Shuffled(1), o)), want, 1e-10)

		byEdge := make([]float64, len(c.Edges))
		for slot, score := range reference.Must(algo.EdgeBetweenness(t.Context(), c, algo.BetweennessOptions{Weighted: weighted})) {
			byEdge[c.EdgeIDs().At(slot)] = score
		}
		reference.Close(t, byEdge, reference.Ask[reference.Floats](t, c, "kernels.edge_betweenness", weight), 1e-10)
	})
}

func TestKernelsReproduceGraphalytics(t *testing.T) {
	for _, name := range []string{"example-directed", "example-undirected"} {
		ctx, c := t.Context(), reference.Real(t, name)
		hops, components := make([]float64, c.NumVertices()), make([]float64, c.NumVertices())
		for u, d := range reference.Must(algo.BFS(ctx, c, []int{0})).Distance {
			if hops[u] = float64(d); d < 0 {
				hops[u] = math.MaxInt64
			}
		}
		// The files name a component after its lowest vertex.
		_, firstID := reference.Graphalytics(t, name, "WCC")
		labels := reference.Must(algo.Components(ctx, c)).Labels
		for u, label := range labels {
			components[u] = float64(firstID + slices.Index(labels, label))
		}
		for kernel, got := range map[string][]float64{
			"BFS":  hops,
			"WCC":  components,
			"PR":   reference.Must(algo.PageRank(ctx, c, algo.PageRankOptions{Iterations: 2, Unweighted: true})).Values,
			"SSSP": reference.Must(algo.ShortestPaths(ctx, c, 0)).Distance,
			"LCC":  reference.Must(algo.Clustering(ctx, c, algo.ClusteringOptions{Directed: true})),
		} {
			t.Run(name+"-"+kernel, func(t *testing.T) {
				want, _ := reference.Graphalytics(t, name, kernel)
				reference.Close(t, got, want, 1e-12)
			})
		}
	}
}
