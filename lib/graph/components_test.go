package graph_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestComponentsAndTrianglesByKey(t *testing.T) {
	components := reference.Must(tollRoads(t, 1).Components())
	checkPrinted(t, components, "bridge 0; end 0; isle 1; mill 0; reef 1; start 0")
	checkPrinted(t, components.Sizes(), "0 4; 1 2")

	kite := reference.Must(graph.FromTable(reference.Must(table.New([]string{"source", "target"},
		table.Ints(5, 6, 7, 7, 7, 6), table.Ints(6, 7, 5, 8, 7, 5)))))
	triangles := reference.Must(kite.Triangles())
	checkPrinted(t, triangles, "5 1; 6 1; 7 1; 8 0")
	checkPrinted(t, reference.Must(kite.Clustering()), "5 1; 6 1; 7 0.3333; 8 0")
	if global := reference.Must(kite.GlobalClustering()); components.Count != 2 || triangles.Total != 1 || global != 0.6 {
		t.Errorf("got %d components, %d triangles and a transitivity of %v", components.Count, triangles.Total, global)
	}
}
