package graph_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

func TestDepthFirstOrdersAndWalksByKey(t *testing.T) {
	g := tollRoads(t, 1)
	checkPrinted(t, reference.Must(g.DFS("start")), "start 0 3 0 <nil>; end 1 0 1 start; mill 2 2 1 start; bridge 3 1 2 mill")
	checkPrinted(t, reference.Must(g.TopologicalSort()), "isle 0; reef 1; start 2; mill 3; bridge 4; end 5")

	var events []string
	visit := func(e graph.Event) algo.Step {
		if e.Kind != algo.Finish {
			events = append(events, fmt.Sprint(e))
		}
		return algo.Continue
	}
	if err := errors.Join(g.WalkBFS("isle", visit), g.WalkDFS([]string{"end", "bridge"}, visit)); err != nil {
		t.Fatal(err)
	}
	checkSays(t, events, "[{discover isle <nil> 0} {discover reef isle 1} {discover end <nil> 0} {discover bridge <nil> 0} {cross edge end bridge 0}]")
	checkSays(t, g.WalkBFS("isle", nil), "visitor is nil")
}
