package algo_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestMaxFlowMatchesIgraph(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf", "rome"), func(t *testing.T, c *reference.Case) {
		for n, source := c.NumVertices(), 0; source < min(n-1, 4); source++ {
			target := max(n-1-4*source, source+1)
			flow := reference.Must(algo.MaxFlow(t.Context(), c, source, target))
			checkNumber(t, flow.Total, c, "optimization.flow_value", source, target)
			checkFlow(t, c, source, target, flow)
		}
	})
}

func TestMaxFlowWithCapacitiesOfVeryDifferentSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 100 {
		var edges []reference.Edge
		for range 120 {
			edges = append(edges, reference.Edge{U: random.IntN(25), V: random.IntN(25), Weight: math.Pow(10, 40*random.Float64()-20)})
		}
		c := reference.New("wide", 25, reference.Weighted|reference.Kind(round%2), edges)
		checkFlow(t, c, 0, 1, reference.Must(algo.MaxFlow(t.Context(), c, 0, 1)))
	}
}

// checkFlow verifies that the flow is feasible and as large as its cut, which
// proves both optimal.
func checkFlow(t *testing.T, c *reference.Case, source, target int, flow *algo.Flow) {
	t.Helper()
	surplus, cut, capacity := make([]float64, c.NumVertices()), []int{}, 0.0
	for slot, amount := range flow.Amounts {
		u, v := c.Ends(slot)
		limit := c.Edges[c.EdgeIDs().At(slot)].Weight
		if !(amount >= 0 && amount <= limit) {
			t.Fatalf("%v flows from %d to %d, where %v fits", amount, u, v, limit)
		}
		surplus[u] -= amount
		surplus[v] += amount
		if flow.SourceSide[u] && !flow.SourceSide[v] {
			cut, capacity = append(cut, slot), capacity+limit
		}
	}
	reference.Equal(t, flow.Cut, cut)
	if !flow.SourceSide[source] || flow.SourceSide[target] || capacity != flow.Total {
		t.Fatalf("the cut of %v does not prove the flow of %v", capacity, flow.Total)
	}
	surplus[source] += flow.Total
	surplus[target] -= flow.Total
	for u, left := range surplus {
		if math.Abs(left) > 1e-12*flow.Total {
			t.Fatalf("%v of a flow of %v is left at %d", left, flow.Total, u)
		}
	}
}
