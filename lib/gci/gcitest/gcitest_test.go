package gcitest

import (
	"iter"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

type (
	wrongDegree    struct{ gci.Lists }
	wrongHasEdge   struct{ gci.Lists }
	wrongInEdges   struct{ gci.Lists }
	wrongPartition struct{ gci.Lists }
	neverStops     struct{ gci.Lists }
)

func (wrongDegree) Degree(int) int                      { return 1 }
func (wrongHasEdge) HasEdge(int, int) bool              { return true }
func (g wrongInEdges) InEdges(v int) iter.Seq[gci.Edge] { return gci.OutEdges(g.Lists, v) }
func (wrongPartition) NumPartitions() int               { return 1 }
func (wrongPartition) PartitionOf(u int) int            { return u }

func (g neverStops) Edges() iter.Seq[gci.Edge] {
	return func(yield func(gci.Edge) bool) {
		for e := range gci.Edges(g.Lists) {
			yield(e)
		}
	}
}

func (neverStops) NumEdges() int { return 2 }

func TestCheckFindsFaults(t *testing.T) {
	lists := gci.Lists{{0, 1}, {}}
	c := Case{Vertices: 2, Edges: []gci.Edge{{Weight: 1}, {Target: 1, Weight: 1}}}
	if err := Check(lists, c); err != nil {
		t.Fatal(err)
	}
	for want, g := range map[string]gci.Graph{
		"NumVertices": gci.Lists{{}}, "OutEdges": gci.Lists{{1, 1}, {}}, "IsDirected": gci.AsUndirected(lists),
		"Degree": wrongDegree{lists}, "HasEdge": wrongHasEdge{lists}, "InEdges": wrongInEdges{lists},
		"in partitions": wrongPartition{lists}, "after a stop": neverStops{lists},
	} {
		if err := Check(g, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%T: got %v, want a fault in %s", g, err, want)
		}
	}
}
