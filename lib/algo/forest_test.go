package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestSpanningForestsWeighWhatThoseOfNetworkXDo(t *testing.T) {
	negative := reference.New("negative", 4, reference.Weighted, []reference.Edge{
		{U: 0, V: 1, Weight: -2}, {U: 0, V: 1, Weight: 5}, {U: 1, V: 2, Weight: -1}, {U: 0, V: 2, Weight: -3}, {U: 3, V: 3, Weight: -9},
	})
	reference.Each(t, append(reference.Corpus(t, "asoiaf"), negative), func(t *testing.T, c *reference.Case) {
		for _, maximum := range []bool{false, true} {
			want := reference.Ask[float64](t, c, "optimization.forest_weight", maximum)
			for _, method := range []string{"kruskal", "prim"} {
				got := reference.Must(algo.SpanningForest(t.Context(), c, algo.SpanningForestOptions{Method: method, Maximum: maximum}))
				reference.Close(t, []float64{got.Total, weighForest(t, c, got.Slots)}, []float64{want, want}, 1e-12)
			}
		}
	})
}

// weighForest verifies that the slots span each component without a cycle.
func weighForest(t *testing.T, c *reference.Case, slots []int) (weight float64) {
	t.Helper()
	var edges []reference.Edge
	for _, slot := range slots {
		e := c.Edges[c.EdgeIDs().At(slot)]
		edges, weight = append(edges, e), weight+e.Weight
	}
	trees := reference.Must(algo.Components(t.Context(), reference.New("forest", c.NumVertices(), c.Kind(), edges)))
	reference.Equal(t, trees.Labels, reference.Must(algo.Components(t.Context(), c)).Labels)
	if len(edges) != c.NumVertices()-len(trees.Sizes) {
		t.Fatalf("%d edges are too many for %d trees", len(edges), len(trees.Sizes))
	}
	return weight
}
