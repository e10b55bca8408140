package graph_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestAnEdgeTableKeepsItsSides(t *testing.T) {
	g := must(graph.FromTable(must(table.FromRows([]string{"user", "item"}, [][]any{{1, 1}, {1, 2}, {3, 2}})), graph.TableOptions{Bipartite: true}))
	back := must(g.Reverse())
	for name, c := range map[string]struct {
		edges    table.Tabular
		from, to string
	}{
		"its own table": {g.Edges(), "user:3", "item:2"},
		"reversed":      {back.Edges(), "item:2", "user:3"},
		"from a file":   {throughCSV(back.Edges()), "item:2", "user:3"},
	} {
		again := must(graph.FromTable(c.edges))
		if again.NumVertices() != 4 || len(must(again.EdgesBetween(c.from, c.to)).Names()) != 2 || must(again.EdgesBetween(c.from, c.to)).NumRows() != 1 {
			t.Errorf("%s: got\n%v", name, again.Edges())
		}
	}
	checkSays(t, must(graph.FromTable(must(g.WithEdges(back.Edges())).Edges())).Notes(), "is one vertex here")
	checkSays(t, must(graph.FromTable(g.Edges(), graph.TableOptions{Vertices: g.Vertices()})).Notes(), "set Bipartite and Partition")
	if again := must(graph.FromTable(g.Edges(), graph.TableOptions{Vertices: g.Vertices(), Bipartite: true, Partition: "partition"})); again.NumVertices() != 4 {
		t.Errorf("with the options of the note: got\n%v", again.Vertices())
	}
}
