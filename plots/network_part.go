package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// part is what is drawn of a graph.
type part struct {
	vertices  []int         // dense ids: those of the paths, and then the rest by falling size
	shown     []bool        // by dense id
	pairs     map[pair]bool // those that keep their edges, or nil for all
	linked    []bool        // by dense id: whether an edge of the vertex is drawn
	partNotes []string
}

// joins reports whether the edges between two vertices are drawn.
func (p *part) joins(u, v int) bool {
	return u != v && p.shown[u] && p.shown[v] && (p.pairs == nil || p.pairs[pairOf(u, v)])
}

// choose keeps all that has a place, unless it is asked to thin, and says what it leaves out.
func (n *network) choose() error {
	n.shown = make([]bool, n.NumVertices())
	ranked := slices.DeleteFunc(largest(n.sizes, len(n.sizes)), func(u int) bool { return !n.placeable(u) })
	if len(ranked) == 0 {
		return errors.New("no vertex has both an X and a Y")
	}
	for _, u := range ranked {
		n.shown[u] = true
	}
	if n.MaxVertices > 0 && n.MaxVertices < len(ranked) || n.MaxEdges > 0 && n.MaxEdges < len(ranked)-1 {
		if err := n.thinVertices(ranked); err != nil {
			return err
		}
	}
	n.vertices = n.pathVertices()
	first := make([]bool, len(n.shown))
	for _, u := range n.vertices {
		first[u] = true
	}
	n.partNotes = append(n.partNotes, leftOut(len(n.shown)-len(ranked), "vertex", " without coordinates")...)
	n.vertices = append(n.vertices, slices.DeleteFunc(ranked, func(u int) bool { return first[u] || !n.shown[u] })...)
	how := ""
	if n.MaxEdges > 0 && n.thinEdges() {
		if how = ": enough to keep all connected, and a sample at each vertex"; n.widthName != "" {
			how = ": enough to keep all connected, and the heaviest at each vertex"
		}
	}
	var drawn, loops int
	n.linked = make([]bool, len(n.shown))
	for e := range n.edges(func(u, v int) bool { return u == v && n.shown[u] || n.joins(u, v) }) {
		if drawn++; e.u == e.v {
			loops++
		} else {
			n.linked[e.u], n.linked[e.v] = true, true
		}
	}
	if drawn < n.NumEdges() {
		n.partNotes = append(n.partNotes, fmt.Sprintf("Shows %s of %s%s.", phrase.Int(drawn-loops), phrase.Count(n.NumEdges(), "edge"), how))
	}
	n.partNotes = append(n.partNotes, leftOut(loops, "self-loop", "")...)
	return context.Cause(n.context())
}

// thinVertices keeps the paths and the largest vertices, each with a chain that joins
// it to those kept before. So two that are connected in the graph are in the picture too.
func (n *network) thinVertices(ranked []int) error {
	g, err := n.CSR().Simple(n.context())
	if err != nil {
		return err
	}
	onPaths := n.pathVertices()
	parents, order := n.forest(g, slices.Concat(onPaths, ranked))
	// Among equals the nearer come first, so that a mesh shows a region.
	ranked = pick(order, largest(n.balanced(order), len(order)))
	kept, touched := make([]bool, len(n.shown)), make([]bool, len(n.shown))
	vertices, edges := cmp.Or(n.MaxVertices, math.MaxInt), cmp.Or(n.MaxEdges, math.MaxInt) // still free
	var count, chosen int
	for i, u := range slices.Concat(onPaths, ranked) {
		forced := i < len(onPaths)
		if kept[u] || !forced && vertices <= 0 {
			continue
		}
		chain, last := []int{u}, u
		for !touched[last] && parents[last] >= 0 && (forced || len(chain) <= min(vertices, edges)) {
			last = parents[last]
			chain = append(chain, last)
		}
		lines := len(chain)
		if !touched[last] { // it starts a component
			lines--
		}
		if !forced && (len(chain) > vertices || lines > edges || edges <= 0 || !touched[last] && parents[last] >= 0) {
			continue
		}
		for _, v := range chain {
			kept[v] = true
			for _, w := range g.Row(v) {
				touched[w] = true
			}
		}
		vertices, edges, count, chosen = vertices-len(chain), edges-lines, count+len(chain), chosen+1
	}
	if n.shown = kept; count == len(order) {
		return nil
	}
	which := "those with the highest " + n.size.name
	if n.PartitionNames() != nil {
		which += " in their partitions"
	}
	if count > chosen {
		which += ", and " + phrase.Int(count-chosen) + " to join them"
	}
	n.partNotes = append(n.partNotes, fmt.Sprintf("Shows %s of %s: %s.", phrase.Int(count), phrase.Count(len(kept), "vertex"), which))
	return nil
}

// forest searches each component, breadth first, from its first vertex among roots. A root's parent is -1.
func (n *network) forest(g *csr.Graph, roots []int) (parents, order []int) {
	const unseen = -2
	parents = slices.Repeat([]int{unseen}, len(n.shown))
	for _, root := range roots {
		if parents[root] != unseen {
			continue
		}
		parents[root], order = -1, append(order, root)
		for i := len(order) - 1; i < len(order); i++ {
			for _, v := range g.Row(order[i]) {
				if parents[v] == unseen && n.shown[v] {
					parents[v], order = order[i], append(order, int(v))
				}
			}
		}
	}
	return parents, order
}

// balanced scores vertices by size, or by rank within their partitions. Otherwise one
// side of a bipartite graph could take every place.
func (n *network) balanced(vertices []int) []float64 {
	scores := pick(n.sizes, vertices)
	if ranks := make([]float64, len(n.PartitionNames())); len(ranks) > 1 {
		for _, i := range largest(scores, len(scores)) {
			partition := n.CSR().PartitionOf(vertices[i])
			ranks[partition]++
			scores[i] = -ranks[partition]
		}
	}
	return scores
}
