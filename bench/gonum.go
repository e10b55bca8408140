package main

import (
	"math"
	"math/rand/v2"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/graph/traverse"
)

// measureGonum returns nil if gonum does not offer the work.
func measureGonum(j *job) (*outcome, error) {
	values := unreached(j.data.n)
	var groups [][]gonum.Node
	both, arcs := simple.NewWeightedUndirectedGraph(0, math.Inf(1)), simple.NewDirectedGraph()
	call := map[string]func(source gonum.Node){
		"bfs": func(source gonum.Node) {
			new(traverse.BreadthFirst).Walk(both, source, func(u gonum.Node, depth int) bool {
				values[u.ID()] = float64(depth)
				return false
			})
		},
		"sssp": func(source gonum.Node) {
			paths := path.DijkstraFrom(source, both)
			for u := range values {
				values[u] = paths.WeightTo(int64(u))
			}
		},
		"pagerank": func(gonum.Node) {
			// Its tolerance is on the L2 norm, which this bounds to the same L1 norm.
			for u, rank := range network.PageRankSparse(arcs, 0.85, tolerance/math.Sqrt(float64(len(values)))) {
				values[u] = rank
			}
		},
		"components":        func(gonum.Node) { groups = topo.ConnectedComponents(both) },
		"strong-components": func(gonum.Node) { groups = topo.TarjanSCC(arcs) },
		"core-number":       func(gonum.Node) { _, groups = topo.DegeneracyOrdering(both) },
		"louvain":           func(gonum.Node) { groups = community.Modularize(both, 1, rand.NewPCG(1, 1)).Communities() },
	}[j.name]
	if call == nil {
		return nil, nil
	}
	j.fillGonum(both, arcs)
	t, err := meanOfBest(j.arguments, func(argument any) error {
		source, _ := argument.(int)
		copy(values, unreached(len(values)))
		call(simple.Node(source))
		return nil
	})
	for number, group := range groups {
		for _, u := range group {
			values[u.ID()] = float64(number)
		}
	}
	return j.judge(t, values), err
}

func (j *job) fillGonum(both *simple.WeightedUndirectedGraph, arcs *simple.DirectedGraph) {
	for u := range j.data.n {
		both.AddNode(simple.Node(u))
		arcs.AddNode(simple.Node(u))
	}
	for _, e := range j.data.edges {
		arc := simple.WeightedEdge{F: simple.Node(e.u), T: simple.Node(e.v), W: 1}
		if j.form == weighted {
			arc.W = float64(e.weight)
		}
		both.SetWeightedEdge(arc)
		if arcs.SetEdge(arc); j.form != directed {
			arcs.SetEdge(arc.ReversedEdge())
		}
	}
}
