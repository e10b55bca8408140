package gonumgraph

import (
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestGonumAlgorithmsRunOnOurGraphs(t *testing.T) {
	g, err := To(gci.WeightedLists{{{Target: 1, Weight: 5}, {Target: 2, Weight: 1}}, {}, {{Target: 1, Weight: 2}}})
	if err != nil {
		t.Fatal(err)
	}
	if route, length := path.DijkstraFrom(g.Node(0), g).To(1); len(route) != 3 || length != 3 {
		t.Errorf("the shortest path is %v, of length %v", route, length)
	}
	order, err := topo.Sort(g.(graph.WeightedDirected))
	if want := []graph.Node{simple.Node(0), simple.Node(2), simple.Node(1)}; err != nil || !slices.Equal(order, want) {
		t.Errorf("got the order %v, %v", order, err)
	}
	if into := g.(graph.Directed).To(1).Len(); into != 2 || g.Edge(1, 0) != nil || !g.HasEdgeBetween(1, 0) || g.Node(3) != nil {
		t.Errorf("%d edges enter vertex 1, or a lookup is wrong", into)
	}
}

func TestParallelEdgesAreRefused(t *testing.T) {
	if _, err := To(gci.Lists{{1, 1}, {}}); err == nil || !strings.Contains(err.Error(), "parallel edges from 0 to 1") {
		t.Errorf("got %v", err)
	}
}

func TestSparseIDsBecomeDense(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(900), T: simple.Node(-4)})
	u, found := gci.FindVertex(From(g), int64(900))
	if node, _ := gci.VertexValue[graph.Node](From(g), 0); u != 1 || !found || node.ID() != -4 {
		t.Errorf("900 is vertex %d, and vertex 0 is %v", u, node)
	}
}
