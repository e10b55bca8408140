package algo_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestCutsMatchNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t), func(t *testing.T, c *reference.Case) {
		for _, groups := range []int{1, 4} {
			labels := arbitraryLabels(c.NumVertices(), groups)
			checkNumber(t, reference.Must(algo.EdgeCut(t.Context(), c, labels)), c, "communities.edge_cut", labels)
			var got []float64
			for _, cut := range reference.Must(algo.Conductance(t.Context(), c, labels)) {
				if !slices.Contains(labels, cut.Label) {
					t.Fatalf("no vertex has the label %d", cut.Label)
				}
				got = append(got, float64(cut.Size), cut.Cut, cut.Volume, cut.Conductance)
			}
			reference.Close(t, got, slices.Concat(reference.Ask[[]reference.Floats](t, c, "communities.conductance", labels)...), 1e-12)
		}
	})
}
