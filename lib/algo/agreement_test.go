package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func agreementOf(t *testing.T, a, b []int) []float64 {
	return []float64{reference.Must(algo.NMI(t.Context(), a, b)), reference.Must(algo.AdjustedRand(t.Context(), a, b))}
}

func TestAgreementMatchesIgraph(t *testing.T) {
	c := reference.Seeded("islands-undirected-weighted")
	labelings := [][]int{
		reference.Must(algo.Leiden(t.Context(), c)).Labels,
		reference.Must(algo.LabelPropagation(t.Context(), c)).Labels,
		reference.Must(algo.CoreNumber(t.Context(), c)),
		make([]int, c.NumVertices()),
	}
	for i, a := range labelings {
		for _, b := range labelings[:i] {
			reference.Close(t, agreementOf(t, a, b), reference.Ask[[]float64](t, c, "communities.agreement", a, b), 1e-12)
		}
	}
}

func TestTheSameGroupsAgreeFullyUnderAnyNames(t *testing.T) {
	for _, pair := range [][2][]int{{}, {{4}, {-4}}, {{1, 1}, {7, 7}}, {{0, 1, 2}, {5, 4, 3}}, {{0, 0, 9}, {-1, -1, 1 << 60}}} {
		reference.Equal(t, agreementOf(t, pair[0], pair[1]), []float64{1, 1})
	}
	checkRefused(t, failure(algo.NMI(t.Context(), []int{1}, []int{1, 2})), "one labeling has 1 value and the other 2")
}
