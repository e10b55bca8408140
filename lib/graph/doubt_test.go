package graph_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

func TestCallsThatCouldMeanTwoThingsAreRefused(t *testing.T) {
	g := must(graph.Grid(2, 3))
	wide := must(must(g.Degree()).Join(must(g.PageRank()), "vertex"))
	checkSays(t, errorFrom(g.WhereVertices(wide, ">", 0.2)), `Select("vertex", "pagerank")`)
	checkSays(t, errorFrom(g.WhereEdges("source", "==", 4)), "EdgesOf")

	similar := must(g.MostSimilar([]int{0, 2}))
	checkSays(t, errorFrom(similar.Value(4)), "several rows")
	if got := must(similar.Float(2)); got != 1.0/3 { // 0 and 2 share one of three neighbors
		t.Errorf("got %v", got)
	}
}

func TestAnAttributeCalledWeightSaysThatItIsNotTheWeight(t *testing.T) {
	var notes strings.Builder
	defer ambient.Enter(ambient.Host{Context: t.Context(), Notes: &notes})()
	must(must(graph.Grid(1, 2)).WithEdgeAttribute("weight", []float64{2}))
	checkSays(t, notes.String(), `WithWeight("weight")`)
}
