package graph_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func payments() *graph.Graph {
	return load("source target weight Type; ann bob 5 PAYS; bob cy 7 PAYS; cy ann 9 PAYS; ann bob 2 LENDS; cy shop 1 PAYS",
		graph.TableOptions{Vertices: rows("vertex kind age; ann Person 30; bob Person 40; cy Person 50; shop Firm 3"), Partition: "kind"})
}

// answer writes the rows of a query, or its error.
func answer(g *graph.Graph, query string, parameters map[string]any) string {
	result, err := g.Query(query, graph.QueryOptions{Parameters: parameters})
	if err != nil {
		return err.Error()
	}
	var lines []string
	for row := range result.NumRows() {
		var cells []string
		for _, column := range result.Columns() {
			cells = append(cells, table.Text(column.Value(row)))
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "; ")
}

func TestQuerySeesPartitionsTypesAndAttributes(t *testing.T) {
	g := payments()
	degree := must(g.Degree())
	parameters := map[string]any{
		"degree": degree, "some": must(degree.Where("vertex", "==", "cy")), "keys": []string{"bob", "shop"}, "odd": "' OR true //", "ages": map[string]int{"ann": 1},
		"firms": must(g.Query("MATCH (f:Firm) RETURN f")), "wrong": []string{"anne"}, "when": time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC), "span": 36 * time.Hour,
	}
	for query, want := range map[string]string{
		"MATCH (a:Person)-[e:PAYS]->(b:Firm) RETURN a, e, e.weight, type(e), b.kind, labels(b)":   `cy (cy)-[:PAYS]->(shop) 1 PAYS Firm ["Firm"]`,
		"MATCH p = ({vertex: 'bob'})<-[:lends]-()<--() RETURN p, nodes(p)":                        `(bob)<-[:LENDS]-(ann)<-[:PAYS]-(cy) ["bob","ann","cy"]`,
		"MATCH (a)-[es:PAYS*]->(a) WHERE a.AGE < 35 RETURN reduce(s = 0, e IN es | s + e.weight)": "21",
		"MATCH p = shortestPath((:Firm)<-[:PAYS*]-({age: 30})) RETURN p":                          "(shop)<-[:PAYS]-(cy)<-[:PAYS]-(bob)<-[:PAYS]-(ann)",
		"MATCH ()-[e:LENDS]->() WITH e MATCH (a)-[e]-(b) RETURN a, b ORDER BY a":                  "ann bob; bob ann",
		"MATCH (v) WHERE v IN $some OR v IN $keys RETURN v, $degree[v] ORDER BY key(v)":           "bob 3; cy 3; shop 1",
		"MATCH (v)-->(f) WHERE f IN $firms AND key(v) IN $some RETURN v":                          "cy",
		"OPTIONAL MATCH (v) WHERE key(v) = $odd RETURN count(v), $odd":                            "0 ' OR true //",
		"MATCH (v) RETURN sum($ages[v]), $when + $span":                                           "1 2024-03-02T12:00:00Z",
		"UNWIND [50, 3, 7] AS years MATCH (v {age: years}) RETURN v":                              "cy; shop",
	} {
		if got := answer(g, query, parameters); got != want {
			t.Errorf("%s\n got %s\nwant %s", query, got, want)
		}
	}
	for query, want := range map[string]string{
		"MATCH (a:Persn) RETURN a":             `did you mean "Person"?` + "\n  MATCH (a:Persn) RETURN a\n           ^",
		"MATCH ()-[:PAY]->() RETURN 1":         `did you mean "PAYS"?`,
		"MATCH (a) RETURN a.aeg":               `did you mean "age"?`,
		"MATCH (a {id: 1}) RETURN a":           "key(v)",
		"MATCH ()-[e]->() RETURN e.wieght":     `did you mean "weight"?`,
		"MATCH (v) WHERE v IN $wrong RETURN v": `did you mean "ann"?`,
		"RETURN $degre":                        `did you mean "degree"?`,
	} {
		if got := answer(g, query, parameters); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", query, got, want)
		}
	}
	plain := load("source target; 1 2")
	checkSays(t, answer(plain, "MATCH (a:Person) RETURN a", nil), "labels are partitions")
	checkSays(t, answer(plain, "MATCH ()-[:PAYS]->() RETURN 1", nil), "have no types")
}

func TestQueryNotesWhatCannotMatch(t *testing.T) {
	for query, want := range map[string]string{
		"MATCH (a {vertex: 'anne'}) RETURN a":      `did you mean "ann"?`,
		"MATCH (a:Firm {vertex: 'ann'}) RETURN a":  "another label",
		"MATCH (a) WHERE a = 'ann' RETURN a":       "key(v)",
		"MATCH (a) WHERE a.age IN ['30'] RETURN a": "an integer with a string",
	} {
		var notes string
		g := payments().WithContext(graph.WithNotes(t.Context(), func(note string) { notes += note }))
		if got := answer(g, query, nil); got != "" || !strings.Contains(notes, want) {
			t.Errorf("%s gave %q, and the notes %q lack %q", query, got, notes, want)
		}
	}
}

func TestQueryKeepsApartTheKeysOfPartitions(t *testing.T) {
	g := load("user item; 1 1; 1 2; 2 2", graph.TableOptions{Bipartite: true})
	items := must(g.Query("MATCH (:user {vertex: 2})--(v) RETURN v"))
	if got := answer(g, "MATCH (v) WHERE v IN $items RETURN labels(v), v", map[string]any{"items": items}); got != `["item"] 2` {
		t.Errorf("got %s", got)
	}
	if got := answer(g, "MATCH (a {vertex: 2})-[e]->() RETURN e", nil); got != "(user:2)-->(item:2)" {
		t.Errorf("got %s", got)
	}
}

func TestMatchedEdgesAreAGraph(t *testing.T) {
	g := payments()
	ring := must(must(g.Query("MATCH p = (a)-[:PAYS*3]->(a) RETURN p")).Subgraph())
	if got := answer(ring, "MATCH (a:Person)-[e]->() RETURN a, a.age, e.weight ORDER BY a", nil); got != "ann 30 5; bob 40 7; cy 50 9" || ring.NumVertices() != 3 {
		t.Errorf("got %s of %d vertices", got, ring.NumVertices())
	}
	both := must(must(load("source target; 1 2; 2 3", graph.TableOptions{Undirected: true}).Query("MATCH (a)-[e]-(b) WHERE key(a) + key(b) = 5 RETURN collect(e)")).Subgraph())
	if both.NumEdges() != 1 || both.HasVertex(1) {
		t.Errorf("got %v", both.Edges())
	}
	if none := must(must(g.Query("MATCH (a)-[e]->(a) RETURN e")).Subgraph()); none.NumVertices() != 0 {
		t.Errorf("got %v", none)
	}
	checkSays(t, errorFrom(must(g.Query("MATCH (a) RETURN a")).Subgraph()), "returned no edges")
}

func TestQueryStops(t *testing.T) {
	g := must(graph.ErdosRenyi(40, 40*39/2))
	for query, want := range map[string]string{
		"MATCH (a)-[*12]-(b) RETURN 1 LIMIT 2":                                                "1; 1",
		"MATCH (a)-[*]-(b) RETURN count(DISTINCT b)":                                          "40",
		"MATCH (a)--(), (a)--(), (a)--(), (a)--(), (a)--(), (a)--(), (a)--() RETURN count(*)": fmt.Sprint(40 * 39 * 38 * 37 * 36 * 35 * 34 * 33),
		"UNWIND [1, 0] AS x RETURN 1 / x LIMIT 1":                                             "1",
	} {
		if got := answer(g, query, nil); got != want {
			t.Errorf("%s gave %s, want %s", query, got, want)
		}
	}
	checkSays(t, answer(g, "MATCH "+strings.Repeat("(), ", 12)+"() RETURN count(*)", nil), "64-bit integer")

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	watched := g.WithContext(graph.WithProgress(ctx, func(graph.Progress) { cancel() }))
	if _, err := watched.Query("MATCH (a)-[*12]-(b) RETURN count(*)"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}

	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(int64(stats.Sys-stats.HeapReleased) + 100<<20))
	checkSays(t, answer(g, "MATCH (a), (), (), (), (), (), () RETURN a, '"+strings.Repeat("long ", 100)+"' AS text", nil), "too many rows")
}

func TestQueryGivesTheSameRowsOnAnyNumberOfCores(t *testing.T) {
	g := must(graph.Kronecker(7))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, query := range []string{
		"MATCH (a)--(b)--(c) RETURN a, b, c SKIP 500 LIMIT 500",
		"MATCH (a)--(b) RETURN b, collect(a), sum(1.0 / (key(a) + 1)), count(DISTINCT key(a) % 7)",
		"MATCH (a)--(b) RETURN a, b ORDER BY key(b) % 5 LIMIT 50",
	} {
		runtime.GOMAXPROCS(1)
		want := answer(g, query, nil)
		if runtime.GOMAXPROCS(5); answer(g, query, nil) != want || strings.Count(want, ";") < 40 {
			t.Errorf("%s differs, or has few rows: %.200s", query, want)
		}
	}
	top := answer(g, "MATCH (a)--(b) RETURN a, b ORDER BY key(b) % 5 DESC, a, b SKIP 3 LIMIT 20", nil)
	all := strings.Split(answer(g, "MATCH (a)--(b) RETURN a, b ORDER BY key(b) % 5 DESC, a, b", nil), "; ")
	if want := strings.Join(all[3:23], "; "); top != want {
		t.Errorf("got %s, want %s", top, want)
	}
}
