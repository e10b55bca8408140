package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestIndependentSetsAreIndependentAndMaximal(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome"), func(t *testing.T, c *reference.Case) {
		chosen, beside := make([]bool, c.NumVertices()), make([]bool, c.NumVertices())
		for _, u := range reference.Must(algo.MaximalIndependentSet(t.Context(), c, algo.IndependentSetOptions{Seed: 3})) {
			chosen[u] = true
		}
		for _, e := range c.Edges {
			if e.U != e.V {
				beside[e.U], beside[e.V] = beside[e.U] || chosen[e.V], beside[e.V] || chosen[e.U]
			}
		}
		for u := range chosen {
			if chosen[u] == beside[u] {
				t.Fatalf("vertex %d: chosen %v, beside a chosen one %v", u, chosen[u], beside[u])
			}
		}
	})
}
