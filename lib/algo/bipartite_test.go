package algo_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// evenToOdd keeps the edges of each case that join an even vertex to an odd one.
func evenToOdd(cases []*reference.Case) (bipartite []*reference.Case) {
	for _, c := range cases {
		edges := slices.DeleteFunc(slices.Clone(c.Edges), func(e reference.Edge) bool { return e.U%2 == e.V%2 })
		bipartite = append(bipartite, reference.New(c.Name+"-even-to-odd", c.NumVertices(), c.Kind(), edges))
	}
	return bipartite
}

func joined(c *reference.Case, u, v int) bool { return c.HasEdge(u, v) || c.HasEdge(v, u) }

func TestBipartitionProvesItsAnswer(t *testing.T) {
	reference.Each(t, append(reference.Corpus(t), evenToOdd(reference.Corpus(t))...), func(t *testing.T, c *reference.Case) {
		want := reference.Ask[bool](t, c, "structure.is_bipartite")
		sides, err := algo.Bipartition(t.Context(), c)
		var odd *algo.OddCycleError
		if reference.Must(algo.IsBipartite(t.Context(), c)) != want || errors.As(err, &odd) == want {
			t.Fatalf("NetworkX says %v; got the error %v", want, err)
		}
		if want {
			if i := slices.IndexFunc(c.Edges, func(e reference.Edge) bool { return sides[e.U]+sides[e.V] != 1 }); i >= 0 {
				t.Errorf("the edge %v stays on one side", c.Edges[i])
			}
			return
		}
		for i, u := range odd.Cycle {
			if len(odd.Cycle)%2 == 0 || !joined(c, u, odd.Cycle[(i+1)%len(odd.Cycle)]) {
				t.Fatalf("%v is not an odd cycle", odd.Cycle)
			}
		}
	})
}

func TestLongOddCyclesAreCutShort(t *testing.T) {
	ring := reference.Must(algo.WattsStrogatz(t.Context(), 1001, 2, 0))
	checkRefused(t, failure(algo.Bipartition(t.Context(), ring)), "a cycle of 1,001 edges through 0, 1, 2, 3, 4, 5, 6, 7, 8, ...")
}
