package graph_test

import (
	"bytes"
	"iter"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/lib/gci"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func purchases() *graph.Graph {
	return load("user item; 1 1; 1 2; 2 2; 3 2", graph.TableOptions{Bipartite: true})
}

// throughCSV returns a table that knows nothing of the graph it came from.
func throughCSV(t table.Tabular) *table.Table {
	var file bytes.Buffer
	must(0, lab.Write(&file, "csv", t))
	return must(lab.LoadTable(&file))
}

func TestMoreEdgesLeadAsTheirRowsDo(t *testing.T) {
	for _, ends := range []string{"source target", "from to", "caller callee"} {
		checkPrinted(t, must(must(load(ends+"; a b").Reverse()).WithEdges(rows(ends+"; x y"))).Edges(), "b a; x y")
	}
	reversed := must(must(purchases().Subgraph([]string{"user:1", "item:2"})).Reverse())
	checkSays(t, reversed, "item → user")
	for _, opt := range []graph.TableOptions{{}, {Bipartite: true}} {
		grown := must(reversed.WithEdges(rows("item user; 2 2"), opt))
		checkPrinted(t, grown.Edges(), "2 2 user item; 2 1 item user")
		checkSays(t, grown.Notes(), `the new edges lead from "user" to "item"`)
	}
	for _, more := range []*graph.Graph{
		must(reversed.WithEdges(rows("user item; 7 2"), graph.TableOptions{Source: "item", Target: "user"})),
		must(reversed.WithEdges(rows("source target; 2 7"))),
	} {
		checkPrinted(t, more.Vertices(), "1 user; 7 user; 2 item")
		checkPrinted(t, more.Edges(), "2 1; 2 7")
	}
	b := purchases()
	checkPrinted(t, must(must(b.WithEdges(throughCSV(must(b.Reverse()).Edges()))).PartitionEdges()), "user item 4; item user 4")
	checkPrinted(t, must(must(b.WithEdges(must(must(b.Project("user")).Edges().Select("source", "target")))).PartitionEdges()), "user user 3; user item 4")
	checkPrinted(t, must(must(b.KeepPartitions("item")).WithEdges(rows("user item; 1 1"))).Vertices(), "1 item; 2 item; 1 user")

	parted := load("a b; 1 2", graph.TableOptions{Vertices: rows("id k; 1 x; 2 y"), Partition: "k"})
	checkPrinted(t, must(parted.WithEdges(rows("a b; 2 1"), graph.TableOptions{Bipartite: true})).Vertices(), "1 x; 2 x; 1 y; 2 y")
}

func TestPartitionsAreNotTakenForValues(t *testing.T) {
	g := must(load("a b; 1 2; 2 3").PartitionBy([]int{0, 0, 1}))
	own := must(g.Vertices().WithColumn("p", []float64{1, 0, 0}))
	for _, values := range []*table.Table{own, throughCSV(own)} {
		checkPrinted(t, must(g.PageRank(graph.PageRankOptions{Personalization: values})), "1 0.3887 0; 2 0.3304 0; 3 0.2809 1")
		checkPrinted(t, must(g.WithAttribute("p", values)).Vertices(), "1 0 1; 2 0 0; 3 1 0")
		checkPrinted(t, must(g.WhereVertices(values, ">", 0)).Vertices(), "1 0")
	}
	checkPrinted(t, must(g.WithAttribute("p", g.Vertices())).Vertices(), "1 0 0; 2 0 0; 3 1 1")

	// Here the values have the name of the partition column, which is now degree_2.
	byDegree := must(g.PartitionBy(must(g.Degree())))
	in := must(byDegree.Degree(graph.DegreeOptions{Direction: "in"}))
	checkPrinted(t, must(must(g.WithAttribute("d", in.Top(3))).Vertices().Select("d")), "0; 1; 1")
}

func TestPartitionByLeavesTheAttributeAlone(t *testing.T) {
	vertices := rows("id x n code; 1 0.5 7 '10; 2 10 _ '9; 3 9 7 '9")
	g := load("a b; 1 2; 2 3", graph.TableOptions{Vertices: vertices})
	for name, want := range map[string]string{"x": "0.5; 9; 10", "n": "7; 7; <nil>", "code": "10; 9; 9"} {
		for _, parted := range []*graph.Graph{must(g.PartitionBy(name)), load("a b; 1 2; 2 3", graph.TableOptions{Vertices: vertices, Partition: name})} {
			checkPrinted(t, must(must(parted.Vertices().Sort(name)).Select(name)), want)
			if got := must(must(parted.Degree()).Column(name)).Type(); got != must(vertices.Column(name)).Type() {
				t.Errorf("%s is now of type %s", name, got)
			}
		}
	}
	checkSays(t, must(g.PartitionBy("x")).PartitionNames(), "[0.5 9 10]")
}

func TestAResultKeepsItsSide(t *testing.T) {
	b := purchases()
	users, items := must(b.Project("user")), must(b.Project("item"))
	checkSays(t, errorFrom(users.WithAttribute("d", must(items.Degree()).Top(5))), `no vertex "item:1", as this graph has only those of partition "user"`)
	checkSays(t, errorFrom(users.Subgraph(items.Keys())), `no vertex "item:1"`)
	checkPrinted(t, must(b.Subgraph(must(users.Degree()).Top(2))).Vertices(), "1 user; 2 user")
	checkPrinted(t, must(b.Attributes(must(b.Edges().Column("target")))), "1 item; 2 item; 2 item; 2 item")
	checkPrinted(t, must(users.WithAttribute("d", throughCSV(must(b.Degree())))).Vertices(), "1 2; 2 1; 3 1")
	checkSays(t, must(must(users.Degree()).Join(must(items.Degree()), "vertex")).Notes(), "such as user 1 and item 1")

	// The sides of another graph say nothing about these keys.
	other := load("fan band; 3 8", graph.TableOptions{Bipartite: true})
	checkPrinted(t, must(other.Subgraph(must(users.Vertices().Where("vertex", "==", 3)))).Vertices(), "3 fan")
}

func TestPartsThatStateNoKindsKeepTheirSides(t *testing.T) {
	for _, g := range []*graph.Graph{purchases(), must(purchases().Reverse())} {
		parts := graphparts.Disassemble(g)
		parts.Keys, parts.Kinds, parts.OwnKeys = table.Ints(1, 2, 3, 1, 2), nil, false
		opened := must(graphparts.Assemble[graph.Graph](t.Context(), parts))
		checkPrinted(t, must(opened.Subgraph(must(opened.Project("item")).Vertices())).Vertices(), "1 item; 2 item")
	}
}

func TestLargeIntegersSurviveBeingWeights(t *testing.T) {
	const edges = "source target ns; 1 2 1700000000000000002; 1 2 1700000000000000001"
	for _, g := range []*graph.Graph{must(load(edges).WithWeight("ns")), load(edges, graph.TableOptions{Weight: "ns"})} {
		checkPrinted(t, must(g.WithWeight("")).Edges(), "1 2 1700000000000000002; 1 2 1700000000000000001")
		checkPrinted(t, must(g.Simplify(graph.SimplifyOptions{Merge: "min"})).Edges(), "1 2 1700000000000000001")
		checkPrinted(t, must(g.Simplify()).Edges(), "1 2 3400000000000000003")
		checkPrinted(t, must(must(must(g.WithEdges(g.Edges())).WithEdges(g.Edges())).Simplify()).Edges(), "1 2 1.02e+19")
	}
	checkSays(t, errorFrom(load(edges).WithEdges(rows("source target ns; 1 2 0.5"))), "int64 in the graph, but float64")
	checkPrinted(t, must(load("a b weight; 1 2 9007199254740991; 1 2 2").Simplify()).Edges(), "1 2 9.007e+15")
}

func TestSumsOfWeightsPastTheRangeOfAFloatAreRefused(t *testing.T) {
	g := load("a b weight; 1 3 1e308; 1 3 1e308; 2 3 1e308", graph.TableOptions{Bipartite: true})
	for _, err := range []error{
		errorFrom(g.Simplify()), errorFrom(g.Quotient()), errorFrom(g.PartitionEdges()), errorFrom(g.Neighbors(1)),
		errorFrom(must(g.Simplify(graph.SimplifyOptions{Merge: "max"})).Project("a", graph.ProjectOptions{Weighting: "product"})),
	} {
		checkSays(t, err, "does not fit in a float64")
	}
}

// alternating is a path whose even vertices are partition 0, and odd ones partition 1.
type alternating struct{ partitions int }

func (alternating) NumVertices() int { return 4 }
func (alternating) Neighbors(u int) iter.Seq[int] {
	return slices.Values([]int{1, 2, 3}[u:min(u+1, 3)])
}
func (a alternating) NumPartitions() int  { return a.partitions }
func (alternating) PartitionOf(u int) int { return u % 2 }

func TestFromKeepsPartitionsThatAreNotRuns(t *testing.T) {
	g := must(graph.From(alternating{3}))
	checkPrinted(t, g.Vertices(), "0 0; 2 0; 1 1; 3 1")
	checkPrinted(t, g.Edges(), "0 1; 2 3; 1 2")
	checkSays(t, g.PartitionNames(), "[0 1 2]")
	checkPrinted(t, must(graph.From(alternating{2}, graph.FromOptions{Keys: []string{"d", "c", "b", "a"}})).Vertices(), "b 0; d 0; a 1; c 1")
}

func TestARectangularMatrixIsABipartiteGraph(t *testing.T) {
	checkPrinted(t, must(graph.From(must(gci.FromMatrix([][]float64{{0, 5, 0}, {7, 0, 2}})))).Edges(), "0 3 5; 1 2 7; 1 4 2")
	for text, want := range map[string]string{
		"user 1 2 10; 2 7 0 2; 1 0 5 0": "1 2 5; 2 1 7; 2 10 2",
		"user x y; 10 1 0; 9 1 1":       "10 x; 9 x; 9 y",
	} {
		g := must(graph.FromMatrix(rows(text), "adjacency"))
		checkPrinted(t, g.Edges(), want)
		checkSays(t, g.Notes(), `two partitions, "row" and "column"`)
	}
	for form, text := range map[string]string{"adjacency": "user 1 2; 1 1 1; 2 0 1", "coordinate": "r c v; 1 1 1; 1 2 1; 2 2 1"} {
		g := must(graph.FromMatrix(rows(text), form, graph.MatrixOptions{Bipartite: true, Undirected: true}))
		checkPrinted(t, must(g.Degree()), "1 2 row; 2 1 row; 1 1 column; 2 2 column")
	}
}
