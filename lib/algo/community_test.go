package algo_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

type communityFinder func(ctx context.Context, g gci.Graph, resolution float64, seed int) (*algo.Communities, error)

var modularityMethods = map[string]communityFinder{
	"Louvain": func(ctx context.Context, g gci.Graph, resolution float64, seed int) (*algo.Communities, error) {
		return algo.Louvain(ctx, g, algo.LouvainOptions{Resolution: resolution, Seed: seed})
	},
	"Leiden": func(ctx context.Context, g gci.Graph, resolution float64, seed int) (*algo.Communities, error) {
		return algo.Leiden(ctx, g, algo.LeidenOptions{Resolution: resolution, Seed: seed})
	},
}

func TestCommunitiesAreAsGoodAsThoseOfNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t), func(t *testing.T, c *reference.Case) {
		for _, resolution := range []float64{1, 2.5} {
			want := reference.Ask[float64](t, c, "communities.louvain_modularity", resolution)
			for name, find := range modularityMethods {
				best := math.Inf(-1)
				for seed := range 3 {
					got := reference.Must(find(t.Context(), c, resolution, seed))
					if best = max(best, got.Modularity); seed == 0 {
						checkNumbering(t, got.Groups)
						checkNumber(t, got.Modularity, c, "communities.modularity", got.Labels, resolution)
					}
				}
				if best < want-0.01 {
					t.Errorf("%s at resolution %v reaches %v, and NetworkX %v", name, resolution, best, want)
				}
			}
		}
	})
}

func TestCommunitiesOfFacebookAreAsGoodAsThoseOfIgraphOnAnyCores(t *testing.T) {
	c := reference.Real(t, "facebook")
	for name, find := range modularityMethods {
		got := reference.SameOnAnyCores(t, func() (*algo.Communities, error) { return find(t.Context(), c, 1, 0) })
		if want := reference.Ask[float64](t, c, "communities.igraph_modularity", name); got.Modularity < want-0.005 {
			t.Errorf("%s reaches %v, and igraph %v", name, got.Modularity, want)
		}
		if name == "Leiden" {
			checkConnected(t, c, got)
		}
	}
}

func TestPlantedCommunitiesAreFoundAtAnyScaleOfWeight(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := reference.Must(algo.PlantedPartition(t.Context(), 6, 30, 0.6, 0.01, algo.GeneratorOptions{Directed: directed}))
		want := make([]int, g.NumVertices())
		for u := range want {
			want[u] = u / 30
		}
		for _, weight := range []float64{1e-200, 0.1, 1e200} {
			for _, find := range modularityMethods {
				reference.Equal(t, reference.Must(find(t.Context(), weighEach(t, g, weight), 1, 0)).Labels, want)
			}
		}
	}
}

func weighEach(t *testing.T, g *csr.Graph, weight float64) *csr.Graph {
	return reference.Must(g.WithWeights(t.Context(), slices.Repeat([]float64{weight}, g.NumSlots())))
}

// In a ring with weights of 0.1 nearly every choice is a tie, up to rounding. No
// tolerance is left to hide that, and each round looks at the context.
func TestCommunitySearchesEndOnFloatTies(t *testing.T) {
	for _, neighbors := range []int{2, 6, 58} {
		g := weighEach(t, reference.Must(algo.WattsStrogatz(t.Context(), 59, neighbors, 0)), 0.1)
		for seed := range 20 {
			ctx := &limitedContext{Context: t.Context(), looks: 400}
			err := errors.Join(
				failure(algo.Louvain(ctx, g, algo.LouvainOptions{Tolerance: 1e-300, Seed: seed})),
				failure(algo.Leiden(ctx, g, algo.LeidenOptions{Tolerance: 1e-300, Seed: seed})),
				failure(algo.LabelPropagation(ctx, g, algo.LabelPropagationOptions{Seed: seed})))
			if err != nil {
				t.Fatalf("%d neighbors, seed %d: %v", neighbors, seed, err)
			}
		}
	}
}

// limitedContext ends after it has been looked at so many times, which limits
// work without a clock. It is not safe for concurrent use.
type limitedContext struct {
	context.Context
	looks int
}

func (c *limitedContext) Value(any) any { return nil }

func (c *limitedContext) Err() error {
	if c.looks--; c.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}
