package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func TestDegreeAndStrengthCountBothEndsOfEachEdge(t *testing.T) {
	onAllSizes(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		for _, direction := range []string{"", "in", "out"} {
			degree, strength := make([]float64, p.n), make([]float64, p.n)
			for _, e := range p.edges {
				for end, u := range map[string]int{"out": e.u, "in": e.v} {
					if p.undirected || direction == "" || direction == end {
						degree[u]++
						strength[u] += e.w
					}
				}
			}
			o := algo.DegreeOptions{Direction: direction}
			checkClose(t, "degree "+direction, reference.Must(algo.Degree(t.Context(), g, o)), degree, 0)
			checkClose(t, "strength "+direction, reference.Must(algo.Strength(t.Context(), g, o)), strength, 0)
			checkClose(t, "unit strength "+direction, reference.Must(algo.Strength(t.Context(), g.Unweighted(), o)), degree, 0)
		}
		checkRefused(t, failure(algo.Degree(t.Context(), g, algo.DegreeOptions{Direction: "up"})), `use "in", "out" or "both"`)
	})
}
