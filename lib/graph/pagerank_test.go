package graph_test

import (
	"errors"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

func TestPageRankByKey(t *testing.T) {
	g := tollRoads(t, 1)
	// All jumps go to isle, which passes half of its rank to reef.
	for _, o := range []graph.PageRankOptions{{Damping: 0.5, Sources: "isle"}, {Damping: 0.5, Personalization: map[string]int{"isle": 4}}} {
		ranks := reference.Must(g.PageRank(o))
		checkPrinted(t, ranks.Top(3), "isle 0.6667; reef 0.3333; bridge 0")
		checkSays(t, ranks.Caption(), `Personalized PageRank, weighted by "weight", converged in`)
	}
	checkSays(t, reference.Must(g.PageRank(graph.PageRankOptions{Iterations: 2, Unweighted: true})).Caption(), "weights not used, not converged after 2 iterations")
	checkSays(t, errorFrom(g.PageRank(graph.PageRankOptions{Sources: "isle", Personalization: "x"})), "use one of them")
	if _, err := g.PageRank(graph.PageRankOptions{MaxIterations: 1}); !errors.Is(err, graph.ErrNotConverged) {
		t.Errorf("got %v", err)
	}
}

func TestCentralitiesByKey(t *testing.T) {
	g, sums := tollRoads(t, 1), graph.BetweennessOptions{Weighted: true, Unnormalized: true}
	checkPrinted(t, reference.Must(g.Degree(graph.DegreeOptions{Direction: "in"})).Top(2), "end 2; bridge 1")
	checkPrinted(t, reference.Must(g.Strength()).Top(2), "end 6; start 6")
	checkPrinted(t, reference.Must(g.Closeness()).Top(1), "end 0.45")
	checkPrinted(t, reference.Must(g.Harmonic(graph.ClosenessOptions{Weighted: true})).Top(1), "end 1.833")
	checkPrinted(t, reference.Must(g.Betweenness(sums)).Top(3), "bridge 2; mill 2; end 0")
	checkPrinted(t, reference.Must(g.EdgeBetweenness(sums)), "bridge end 3; isle reef 1; mill bridge 4; start end 0; start mill 3")
	sampled := reference.Must(g.Betweenness(graph.BetweennessOptions{Sources: "mill"}))
	checkPrinted(t, sampled.Top(2), "bridge 0.25; end 0")
	checkSays(t, sampled.Caption(), "estimated from 1 source")
}
