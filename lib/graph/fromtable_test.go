package graph_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func headerless(text string) *graphparts.Table {
	return &graphparts.Table{Table: rows(text), Headerless: true, Locate: func(row int) string { return fmt.Sprint("e.txt, line ", row+1) }}
}

func TestWhichColumnIsTheWeight(t *testing.T) {
	for _, c := range []struct {
		edges table.Tabular
		opt   graph.TableOptions
		want  string
	}{
		{rows("from to WEIGHT; a b 2"), graph.TableOptions{}, "WEIGHT"},
		{rows("from to weight km; a b 2 3"), graph.TableOptions{Weight: "km"}, "km"},
		{rows("from to km; a b '2.5"), graph.TableOptions{Weight: "3"}, "km"},
		{rows("from to km; a b 2"), graph.TableOptions{}, ""},
		{rows("from to weight; a b _"), graph.TableOptions{Unweighted: true}, ""},
		{rows("from to weight"), graph.TableOptions{}, "weight"},
		{headerless("c1 c2 c3; a b 2"), graph.TableOptions{}, "weight"},
		{headerless("c1 c2 c3; a b '2; a b x"), graph.TableOptions{}, ""},
		{headerless("c1 c2 c3 c4; a b 2 3"), graph.TableOptions{}, ""},
	} {
		g := must(graph.FromTable(c.edges, c.opt))
		if g.WeightName() != c.want || g.Weighted() != (c.want != "") || len(g.Edges().Names()) != len(c.edges.AsTable().Names()) {
			t.Errorf("got %v, want the weight %q", g, c.want)
		}
	}
}

func TestBadTablesAreErrorsThatNameThePlace(t *testing.T) {
	from := func(edges table.Tabular, opt graph.TableOptions) error { return errorFrom(graph.FromTable(edges, opt)) }
	plain, people := rows("from to; a b"), rows("id kind; a x; b y; c z")
	for want, err := range map[string]error{
		`row 2: the weight in column "weight" is missing`: from(rows("from to weight; a b 1; b c _"), graph.TableOptions{}),
		`row 1: the weight in column "weight" is "NaN"`:   from(rows("from to weight; a b NaN"), graph.TableOptions{}),
		`is "heavy", not a number`:                        from(rows("from to weight; a b heavy"), graph.TableOptions{}),
		`e.txt, line 2: the weight`:                       from(headerless("c1 c2 c3; a b 1; b c _"), graph.TableOptions{}),
		"both Weight and Unweighted":                      from(plain, graph.TableOptions{Weight: "to", Unweighted: true}),
		"both the weight and an end":                      from(plain, graph.TableOptions{Weight: "to"}),
		`Source: no column "form"`:                        from(plain, graph.TableOptions{Source: "form"}),
		"the edge table is nil":                           from((*table.Table)(nil), graph.TableOptions{}),
		"give one as Vertices":                            from(plain, graph.TableOptions{Partition: "kind"}),
		`vertex table: VertexID: no column "key"`:         from(plain, graph.TableOptions{Vertices: people, VertexID: "key"}),
		"both the ids and the Partition":                  from(plain, graph.TableOptions{Vertices: people, Partition: "id"}),
		`column "kind" has 3 values`:                      from(plain, graph.TableOptions{Vertices: people, Partition: "kind", Bipartite: true}),
		`row 3: cannot tell whether id "c" is a "from"`:   from(plain, graph.TableOptions{Vertices: people, Bipartite: true}),
	} {
		checkSays(t, err, want)
	}
	ended, end := context.WithCancel(t.Context())
	end()
	if err := from(plain, graph.TableOptions{Context: ended}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestARowWithOneEndGivesAnIsolatedVertex(t *testing.T) {
	g := load("from to weight tag; a _ _ p; b c 2 q; _ _ _ r; ' d 3 s")
	checkPrinted(t, g.Vertices(), "a; b; c; d")
	checkPrinted(t, g.Edges(), "b c 2 q")
	checkSays(t, g.Notes(), "2 rows have one end only")
	checkSays(t, g.Notes(), "1 row has neither end, and gave no edge (row 3)")
}

func TestNotesTellWhatWasGuessedOrRenamed(t *testing.T) {
	clash := load("a b source; x y web", graph.TableOptions{Source: "a", Target: "b"})
	checkSays(t, clash.Edges().Names(), "[source target source_2]")
	checkSays(t, clash.Notes(), `column "source" is kept as "source_2"`)
	checkSays(t, load("a b; 1 2; 2 1", graph.TableOptions{Undirected: true}).Notes(), "every edge is listed both ways")
	checkSays(t, load("a b weight; 1 2 9007199254740993").Notes(), "rounds the largest integers")
	checkSays(t, must(graph.FromTable(headerless("c1 c2 c3; 1 2 1700000000"))).Notes(), "column 3 is taken as the weight")
	if notes := load("a b; 1 2; 2 1; 2 3", graph.TableOptions{Undirected: true}).Notes(); len(notes) > 0 {
		t.Errorf("got %q", notes)
	}
}

func TestAVertexTableIsJoinedByID(t *testing.T) {
	g := load("from to; 1 2; 2 3", graph.TableOptions{Vertices: rows("name id; two '2; one '1; again '2; nobody _; alone '4")})
	checkPrinted(t, g.Vertices(), "1 one; 2 two; 3 <nil>; 4 alone")
	checkPrinted(t, must(g.Attributes([]int{4, 1})), "4 alone; 1 one")
	for _, want := range []string{"lacks 1 id of the edges, whose attributes are null: 3", "repeats 1 id", "1 row has no id"} {
		checkSays(t, g.Notes(), want)
	}
	checkSays(t, load("from to; 1 2", graph.TableOptions{Vertices: rows("name code; one 1")}).Notes(), "choose it with VertexID")
}

func TestAVertexTableOfABipartiteGraph(t *testing.T) {
	const edges = "user item; 1 1; 1 2; 3 2"
	for _, c := range []struct{ vertices, partition, want string }{
		{"item title; 1 Up; 7 Cars", "", "1 user <nil>; 3 user <nil>; 1 item Up; 2 item <nil>; 7 item Cars"},
		{"id name; 3 Ann; 2 Up", "", "1 user <nil>; 3 user Ann; 1 item <nil>; 2 item Up"},
		{"id kind name; 1 item Up; 1 user Bo", "kind", "1 user Bo; 3 user <nil>; 1 item Up; 2 item <nil>"},
		{"id kind name; 1 film Up; 3 person Ann", "kind", "1 person <nil>; 3 person Ann; 1 film Up; 2 film <nil>"},
	} {
		g := load(edges, graph.TableOptions{Bipartite: true, Vertices: rows(c.vertices), VertexID: "1", Partition: c.partition})
		checkPrinted(t, g.Vertices(), c.want)
		checkPrinted(t, g.Edges(), "1 1; 1 2; 3 2")
	}
}
