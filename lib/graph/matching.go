package graph

import (
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// IsBipartite reports whether the graph has a [Graph.Bipartition]. It goes by the
// edges, and not by named partitions. It costs O(V+E).
func (g *Graph) IsBipartite() (bool, error) { return algo.IsBipartite(g.context(), g.csr) }

// Bipartition gives each vertex a side, 0 or 1, such that every edge joins the two
// sides. If that cannot be done, as with a loop, the error names an odd cycle.
// Direction, weights and parallel edges make no difference. It costs O(V+E).
func (g *Graph) Bipartition() (*Result, error) {
	sides, err := algo.Bipartition(g.context(), g.csr)
	if err != nil {
		return nil, g.explainOddCycle(err)
	}
	return g.result("Two sides, which every edge joins", field{"side", ownInts(sides)}), nil
}

// BipartiteMatching lists as many edges as can be chosen with no vertex in two of
// them. The graph must have a [Graph.Bipartition]. Direction and weights are
// ignored, and of parallel edges the first is listed. It costs O(E·√V).
func (g *Graph) BipartiteMatching() (*Result, error) {
	partners, err := algo.BipartiteMatching(g.context(), g.csr)
	if err != nil {
		return nil, g.explainOddCycle(err)
	}
	slots := []int{}
	for u, v := range partners {
		if v > u || v >= 0 && !g.csr.HasEdge(v, u) {
			if lo, hi := g.csr.EdgeRange(u, v); lo < hi {
				slots = append(slots, lo)
			}
		}
	}
	caption := fmt.Sprintf("Largest matching: %s, %s", phrase.Count(len(slots), "pair"), g.weightUse(false))
	return g.edgeListing(slots, caption), nil
}

func (g *Graph) explainOddCycle(err error) error {
	if odd, ok := errors.AsType[*algo.OddCycleError](err); ok {
		return errors.New(odd.Describe(g.label))
	}
	return err
}
