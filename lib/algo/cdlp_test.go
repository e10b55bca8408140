package algo_test

import (
	"cmp"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestCDLPReproducesGraphalytics(t *testing.T) {
	for _, name := range []string{"example-directed", "example-undirected"} {
		want, firstID := reference.Graphalytics(t, name, "CDLP")
		var got []float64
		for _, label := range reference.Must(algo.CDLP(t.Context(), reference.Real(t, name), algo.CDLPOptions{Iterations: 2})) {
			got = append(got, float64(firstID+label))
		}
		reference.Equal(t, got, want)
	}
}

func TestCDLPFollowsItsDefinition(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		labels := make([]int, c.NumVertices())
		for u := range labels {
			labels[u] = u
		}
		for range 10 {
			for u, around := range neighborLabels(c, labels, false) {
				for label, count := range around {
					if cmp.Or(cmp.Compare(count, around[labels[u]]), labels[u]-label) > 0 {
						labels[u] = label
					}
				}
			}
		}
		reference.Equal(t, reference.Must(algo.CDLP(t.Context(), c)), labels)
	})
}
