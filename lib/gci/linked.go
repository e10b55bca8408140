package gci

import (
	"fmt"
	"iter"
	"slices"
)

// FromLinked returns the directed graph of a structure whose nodes point to one
// another. links lists the out-edges of a node, and tip gives the node at which
// one ends. Nodes are numbered as given, followed by any others that they lead to.
//
// The structure is read again on each use, so its links must not change. Each
// node is the [VertexValue] of its vertex and the key for [FindVertex], and
// each link is the [EdgeValue] of its edge.
func FromLinked[N comparable, L any](nodes []N, links func(N) []L, tip func(L) N) (Graph, error) {
	g := &linked[N, L]{slices.Clone(nodes), make(map[N]int, len(nodes)), links, tip}
	for u, node := range nodes {
		if first, seen := g.ids[node]; seen {
			return nil, fmt.Errorf("nodes %d and %d are the same: list each once", first, u)
		}
		g.ids[node] = u
	}
	for u := 0; u < len(g.nodes); u++ {
		for _, link := range links(g.nodes[u]) {
			next := tip(link)
			if _, seen := g.ids[next]; !seen {
				g.ids[next] = len(g.nodes)
				g.nodes = append(g.nodes, next)
			}
		}
	}
	return g, nil
}

type linked[N comparable, L any] struct {
	nodes []N
	ids   map[N]int
	links func(N) []L
	tip   func(L) N
}

func (g *linked[N, L]) NumVertices() int    { return len(g.nodes) }
func (g *linked[N, L]) Degree(u int) int    { return len(g.links(g.nodes[u])) }
func (g *linked[N, L]) VertexValue(u int) N { return g.nodes[u] }
func (g *linked[N, L]) EdgeValue(e Edge) L  { return g.links(g.nodes[e.Source])[e.ID] }

func (g *linked[N, L]) FindVertex(node N) (int, bool) {
	u, found := g.ids[node]
	return u, found
}

func (g *linked[N, L]) Neighbors(u int) iter.Seq[int] {
	return transform(slices.Values(g.links(g.nodes[u])), func(link L) int {
		if v, found := g.ids[g.tip(link)]; found {
			return v
		}
		return -1 // a node linked in later, which searches and algorithms report
	})
}
