package gci_test

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

func ExampleLists() {
	g := gci.Lists{{1, 2}, {2}, {}}
	fmt.Println(gci.NumEdges(g), gci.HasEdge(g, 0, 2), slices.Collect(gci.Transpose(g).Neighbors(2)))
	// Output: 3 true [0 1]
}

// The edge list of P3131, section 5.2.
func ExampleFromStructs() {
	type row struct {
		from, to int
		value    float64
	}
	rows := []row{{1, 2, 11.1}, {1, 4, 22.2}, {2, 3, 3.33}, {2, 4, 4.44}}
	g := must(gci.FromStructs(rows, func(r row) gci.Edge { return gci.Edge{Source: r.from, Target: r.to, Weight: r.value} }))
	for e := range gci.InEdges(g, 4) {
		fmt.Println(e.Source, e.Target, e.Weight)
	}
	// Output:
	// 1 4 22.2
	// 2 4 4.44
}

// The circuit of P3127, section 7, is a graph without knowing it.
func ExampleFromLinked() {
	type element[Node any] struct {
		to          *Node
		conductance float64
	}
	type node struct {
		voltage  float64
		elements []element[node]
	}
	ground := &node{}
	middle := &node{3, []element[node]{{ground, 1}}}
	supply := &node{9, []element[node]{{middle, 0.5}, {ground, 0.25}}}

	circuit := must(gci.FromLinked([]*node{supply},
		func(n *node) []element[node] { return n.elements },
		func(e element[node]) *node { return e.to }))
	for e := range gci.Edges(circuit) {
		from, _ := gci.VertexValue[*node](circuit, e.Source)
		resistor, _ := gci.EdgeValue[element[node]](circuit, e)
		fmt.Printf("%d to %d: %v A\n", e.Source, e.Target, (from.voltage-resistor.to.voltage)*resistor.conductance)
	}
	fmt.Println(gci.FindVertex(circuit, ground))
	// Output:
	// 0 to 1: 3 A
	// 0 to 2: 2.25 A
	// 1 to 2: 3 A
	// 2 true
}

func ExampleSearch_Prune() {
	search := must(gci.DFS(gci.Lists{{1, 3}, {2}, {}, {4}, {}}, 0))
	for u, depth := range search.Vertices() {
		fmt.Println("vertex", u, "at depth", depth)
		if u == 1 {
			search.Prune()
		}
	}
	// Output:
	// vertex 0 at depth 0
	// vertex 1 at depth 1
	// vertex 3 at depth 1
	// vertex 4 at depth 2
}
