package gci_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

func TestViewsKeepValuesAndKeys(t *testing.T) {
	// The nodes are ints that differ from the ids, and a link is the node it leads to.
	links := map[int][]int{1: {7, 0}, 7: {0}}
	g := must(gci.FromLinked([]int{1}, func(node int) []int { return links[node] }, func(link int) int { return link }))
	view := gci.WithWeights(gci.Transpose(g), func(gci.Edge) float64 { return 2 })

	u, _ := gci.FindVertex(view, 0)
	node, _ := gci.VertexValue[int](view, 1)
	if u != 2 || node != 7 {
		t.Errorf("node 0 is vertex %d, and vertex 1 is node %d", u, node)
	}
	var values []int
	for e := range gci.Edges(view) {
		value, _ := gci.EdgeValue[int](view, e)
		values = append(values, value)
	}
	if !slices.Equal(values, []int{7, 0, 0}) {
		t.Errorf("the edges have the values %v", values)
	}
}
