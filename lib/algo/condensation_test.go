package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestCondensationMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t), func(t *testing.T, c *reference.Case) {
		dag, strong, err := algo.Condensation(t.Context(), c)
		if err != nil || dag.NumVertices() != len(strong.Sizes) {
			t.Fatalf("got %v for the components %v, and the error %v", dag, strong, err)
		}
		var edges [][2]int
		for slot := range dag.NumSlots() {
			u, v := dag.Ends(slot)
			edges = append(edges, [2]int{u, v})
		}
		reference.Equal(t, edges, reference.Ask[[][2]int](t, c, "structure.condensation"))
	})
}
