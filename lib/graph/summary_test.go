package graph_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestTheSummarySaysWhatWasLoaded(t *testing.T) {
	g := load("from to km road; a b 1 A1; b a 2 A2; c c 3 A3", graph.TableOptions{
		Name: "roads", Weight: "km", Undirected: true, Vertices: rows("id kind people; a town 9; b town 8; c farm 2; d farm 0"), Partition: "kind",
	})
	want := `roads: undirected, weighted graph, 4 vertices, 3 edges
  1 self-loop, 1 parallel edge, 1 isolated vertex
  keys               string, such as "a"
  ends               from — to
  weight             km
  partitions         farm (2), town (2)
  vertex attributes  people (int64)
  edge attributes    road (string)`
	if got, _, _ := strings.Cut(g.String(), "\nnote"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	checkSays(t, g.Summary(), "SelfLoops:1 ParallelEdges:1")
	checkSays(t, must(g.Edges().Column("source")), "c\na\na\n(3 rows)")
	for _, part := range []string{"roads", "isolated vertex", "farm (2), town (2)", "road (string)"} {
		checkSays(t, g.HTML(), part)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const text = "<img src=x>\x1b[2J"
	one := table.Strings(text)
	edges := must(table.New([]string{text + "1", text + "2", text + "3", text + "4"}, one, one, table.Ints(1), one)).WithNotes(text)
	vertices := must(table.New([]string{"id", text + "5", text + "6"}, one, one, one))
	g := must(graph.FromTable(edges, graph.TableOptions{Source: "1", Target: "2", Weight: "3", Vertices: vertices, Partition: "2", Name: text}))
	for _, shown := range []interface {
		HTML() string
		String() string
	}{g, g.Edges(), must(g.ShortestPaths(text)), must(g.Neighbors(text)), must(g.Partitions()), must(g.Quotient()), must(g.Matrix("adjacency"))} {
		if page := shown.HTML(); strings.Contains(page, "<img") || !strings.Contains(page, "&lt;img") || strings.Contains(shown.String(), "\x1b") {
			t.Errorf("got %q and %q", page, shown)
		}
	}
}
