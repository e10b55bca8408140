package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestPartitionsAndQuotientCountEachEdgeOnce(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		sizes, inside, crossing := map[string]int{}, map[string]int{}, map[string]int{}
		counts, totals := map[[2]string]int{}, map[[2]string]float64{}
		for _, v := range m.vertices {
			sizes[v.kind]++
		}
		for _, e := range m.edges {
			pair := m.pair(m.vertices[e.u].kind, m.vertices[e.v].kind)
			counts[pair]++
			if totals[pair] += m.weightOf(e); pair[0] == pair[1] {
				inside[pair[0]]++
			} else {
				crossing[pair[0]]++
				crossing[pair[1]]++
			}
		}
		var groups, partitions, links, weighed []string
		for kind, size := range sizes {
			groups = append(groups, fmt.Sprint(kind, " ", size))
			partitions = append(partitions, fmt.Sprint(kind, " ", size, inside[kind], crossing[kind]))
		}
		for pair, count := range counts {
			links = append(links, fmt.Sprint(pair[0], " ", pair[1], " ", count))
			weighed = append(weighed, fmt.Sprint(pair[0], " ", pair[1], " ", count, totals[pair]))
		}
		parted := must(g.PartitionBy("kind"))
		m.kind = true
		m.check(t, "PartitionBy", parted)
		m.check(t, "PartitionBy again", must(parted.PartitionBy("age")))
		checkLines(t, "Partitions", lines(must(parted.Partitions()), nil, "kind", "size", "internal_edges", "external_edges"), partitions)
		checkLines(t, "PartitionEdges", lines(must(parted.PartitionEdges()), &m, "source", "target", "edges"), links)
		for _, quotient := range []*graph.Graph{must(parted.Quotient()), must(g.Quotient("kind"))} {
			checkLines(t, "Quotient", lines(quotient.Vertices(), nil, "vertex", "size"), groups)
			checkLines(t, "Quotient", lines(quotient.Edges(), &m, "source", "target", "edges", "weight"), weighed)
		}
		names := parted.PartitionNames()
		kept := []any{names[len(names)-1], names[len(names)/2]}
		m.withVertices(func(key string) bool { return slices.Contains(kept, any(m.vertices[key].kind)) }).
			check(t, "KeepPartitions", must(parted.KeepPartitions(kept...)))
	})
}

func TestPartitionsFromAResult(t *testing.T) {
	g := tollRoads(t, 1)
	islands := must(g.PartitionBy(must(g.Components())))
	checkPrinted(t, must(islands.KeepPartitions(1)).Vertices(), "isle 1; reef 1")
	checkPrinted(t, must(must(g.PartitionBy(must(g.BFS("mill")))).Partitions()), "0 1 0 2; 1 1 0 2; 2 1 0 2; (none) 3 1 2")
	checkPrinted(t, must(must(islands.Subgraph("reef")).Partitions()), "0 0 0 0; 1 1 0 0")
	checkPrinted(t, must(g.Quotient(g.Components())).Edges(), "0 0 8 4; 1 1 2 1")
	checkSays(t, errorFrom(g.Quotient(g.BFS("nowhere"))), `no vertex "nowhere"`)
	checkSays(t, errorFrom(g.Partitions()), "make them with PartitionBy")
	checkSays(t, errorFrom(g.Quotient()), "give Quotient an attribute")
	checkSays(t, errorFrom(islands.KeepPartitions(2)), `no partition "2"`)
}

func TestUserOneIsNotItemOne(t *testing.T) {
	g := ratings()
	checkPrinted(t, g.Vertices(), "1 user; 2 user; 3 user; 1 item; 2 item; 9 item")
	checkPrinted(t, must(g.Neighbors(graph.In("user", 1))), "1 5 item; 2 3 item")
	checkPrinted(t, must(g.Neighbors("item:1", graph.NeighborOptions{Direction: "in"})), "1 5 user; 2 4 user")
	checkPrinted(t, must(must(g.Reverse()).EdgesOf(9)), "9 3 4 item user")
	if g.Summary().SelfLoops != 0 {
		t.Errorf("got %v", g)
	}
	path := must(must(g.Undirected()).ShortestPath("user:1", 9))
	checkSays(t, path.Keys(), "[user:1 item:2 user:3 item:9]")
	checkPrinted(t, must(g.Subgraph(path.Keys())).Edges(), "1 2 3; 3 2 2; 3 9 4")
}

func TestValuesFindTheirOwnSideInDerivedGraphs(t *testing.T) {
	g := ratings()
	strength := must(g.Strength())
	valued := func(g *graph.Graph, values any) table.Tabular {
		return must(must(g.WithAttribute("x", values)).Vertices().Select("vertex", "x"))
	}
	users, regrouped := must(g.Project("user")), must(g.PartitionBy(must(g.Components())))
	checkPrinted(t, valued(users, strength), "1 8; 2 5; 3 6")
	checkPrinted(t, valued(must(g.KeepPartitions("item")), strength), "1 9; 2 6; 9 4")
	checkPrinted(t, valued(g, must(users.Strength())), "1 3; 2 3; 3 2; 1 <nil>; 2 <nil>; 9 <nil>")
	checkPrinted(t, valued(regrouped, strength), "item:1 9; item:2 6; item:9 4; user:1 8; user:2 5; user:3 6")
	checkPrinted(t, valued(g, must(regrouped.Strength())), "1 8; 2 5; 3 6; 1 9; 2 6; 9 4")
	checkPrinted(t, must(regrouped.Subgraph(regrouped.Vertices().Head(1))).Vertices(), "item:1 0 item")

	// The four strongest are item 1, user 1, user 3 and item 2, which must not pass for user 2.
	checkPrinted(t, valued(users, strength.Top(4)), "1 8; 2 <nil>; 3 6")
	checkPrinted(t, must(g.Subgraph(strength.Top(2))).Edges(), "1 1 5")
	checkPrinted(t, valued(must(g.Subgraph([]string{"user:2", "item:1"})), strength.Top(4)), "2 <nil>; 1 9")
}
