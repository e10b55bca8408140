package graph_test

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func Example() {
	links, _ := table.FromRows([]string{"from", "to"}, [][]any{
		{"home", "news"}, {"home", "shop"}, {"news", "home"}, {"shop", "home"}, {"blog", "home"},
	})
	g, _ := graph.FromTable(links)
	fmt.Println(g)
	ranks, _ := g.PageRank()
	fmt.Println(ranks.Top(2).WithCaption(""))
	// Output:
	// directed graph, 4 vertices, 5 edges
	//   0 self-loops, 0 parallel edges, 0 isolated vertices
	//   keys  string, such as "news"
	//   ends  from → to
	// vertex  pagerank
	// ──────  ────────
	// home    0.479730
	// news    0.241385
	// (2 rows)
}

func ExampleGraph_ShortestPath() {
	roads, _ := table.FromRows([]string{"from", "to", "km"}, [][]any{
		{"Bern", "Basel", 95}, {"Basel", "Zürich", 85}, {"Bern", "Zürich", 125}, {"Zürich", "Chur", 120},
	})
	g, _ := graph.FromTable(roads, graph.TableOptions{Weight: "km", Undirected: true})
	path, _ := g.ShortestPath("Chur", "Bern")
	fmt.Println(path.Keys(), path.Length)
	_, err := g.ShortestPath("Chur", "Berne")
	fmt.Println(err)
	// Output:
	// [Chur Zürich Bern] 245
	// no vertex "Berne"; did you mean "Bern"?
}

func ExampleGraph_Project() {
	roles, _ := table.FromRows([]string{"actor", "film"}, [][]any{
		{"Hepburn", "Charade"}, {"Grant", "Charade"}, {"Matthau", "Charade"}, {"Grant", "Notorious"},
		{"Bergman", "Notorious"}, {"Grant", "Indiscreet"}, {"Bergman", "Indiscreet"},
	})
	g, _ := graph.FromTable(roles, graph.TableOptions{Bipartite: true})
	costars, _ := g.Project("actor")
	fmt.Println(costars.Edges())
	// Output:
	// source   target   weight
	// ───────  ───────  ──────
	// Bergman  Grant         2
	// Grant    Hepburn       1
	// Grant    Matthau       1
	// Hepburn  Matthau       1
	// (4 rows)
}

func ExampleIn() {
	bought, _ := table.New([]string{"user", "item"}, table.Ints(1, 1, 2), table.Ints(1, 2, 2))
	g, _ := graph.FromTable(bought, graph.TableOptions{Bipartite: true})
	degree, _ := g.Degree()
	fmt.Println(degree.Value(graph.In("user", 1)))
	fmt.Println(degree.Value("item:1"))
	// Output:
	// 2 <nil>
	// 1 <nil>
}

func ExampleGraph_Quotient() {
	g, _ := graph.Grid(3, 4)
	rows, _ := g.Quotient("row")
	fmt.Println(rows.Edges())
	// Output:
	// source  target  weight  edges
	// ──────  ──────  ──────  ─────
	//      0       0       3      3
	//      0       1       4      4
	//      1       1       3      3
	//      1       2       4      4
	//      2       2       3      3
	// (5 rows)
}

func ExampleGraph_WithEdgeAttribute() {
	roads, _ := table.FromRows([]string{"from", "to", "km", "speed"}, [][]any{
		{"home", "work", 10, 20}, {"home", "ring", 5, 50}, {"ring", "work", 15, 100},
	})
	g, _ := graph.FromTable(roads, graph.TableOptions{Weight: "km"})
	g, _ = g.WithEdgeAttribute("minutes", func(road table.Row) float64 { return 60 * road.Float("km") / road.Float("speed") })
	g, _ = g.WithWeight("minutes")
	quickest, _ := g.ShortestPath("home", "work")
	fmt.Println(quickest.Keys(), quickest.Length)
	// Output: [home ring work] 15
}

func ExampleGraph_Leiden() {
	g, _ := graph.PlantedPartition(4, 50, 0.5, 0.01)
	found, _ := g.Leiden()
	agreement, _ := g.AdjustedRand(found, "group")
	fmt.Println(found.Count, agreement)
	// Output: 4 1
}
