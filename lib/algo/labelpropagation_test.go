package algo_test

import (
	"errors"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// neighborLabels adds up, for each vertex, the weight of each label around it.
func neighborLabels(c *reference.Case, labels []int, weighted bool) []map[int]float64 {
	around := make([]map[int]float64, len(labels))
	for u := range around {
		around[u] = map[int]float64{}
	}
	for _, e := range c.Edges {
		if !weighted {
			e.Weight = 1
		}
		if e.U != e.V {
			around[e.U][labels[e.V]] += e.Weight
			around[e.V][labels[e.U]] += e.Weight
		}
	}
	return around
}

func TestLabelPropagationLeavesEachVertexAHeaviestLabel(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome", "routes"), func(t *testing.T, c *reference.Case) {
		got := reference.SameOnAnyCores(t, func() (*algo.Communities, error) {
			return algo.LabelPropagation(t.Context(), c, algo.LabelPropagationOptions{Seed: 7})
		})
		checkNumbering(t, got.Groups)
		for u, around := range neighborLabels(c, got.Labels, true) {
			for label, weight := range around {
				if weight > around[got.Labels[u]] {
					t.Fatalf("vertex %d has label %d, but %d is heavier: %v", u, got.Labels[u], label, around)
				}
			}
		}
	})
}

func TestLabelPropagationFindsPlantedGroups(t *testing.T) {
	g := reference.Must(algo.PlantedPartition(t.Context(), 5, 40, 0.7, 0.002))
	reference.Equal(t, reference.Must(algo.LabelPropagation(t.Context(), g)).Sizes, []int{40, 40, 40, 40, 40})
	if _, err := algo.LabelPropagation(t.Context(), g, algo.LabelPropagationOptions{MaxIterations: 1}); !errors.Is(err, algo.ErrNotConverged) {
		t.Errorf("after one round: got %v", err)
	}
}
