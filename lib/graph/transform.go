package graph

const bothWaysNote = `every edge is listed both ways, so each is now two parallel edges; merge them with Simplify(graph.SimplifyOptions{Merge: "first"})`

// Reverse returns the graph with every edge turned around, in O(V+E) time.
// An undirected graph is returned as it is.
func (g *Graph) Reverse() (*Graph, error) {
	if !g.Directed() {
		return g, nil
	}
	transposed, err := g.csr.Transpose(g.context())
	if err != nil {
		return nil, err
	}
	reversed := g.derived()
	reversed.csr, reversed.reversed = transposed, !g.reversed
	return reversed, nil
}

// Undirected returns the graph without the directions of its edges, in O(V+E)
// time. No edge is lost: a to b and b to a become two parallel edges, which
// [Graph.Simplify] merges.
func (g *Graph) Undirected() (*Graph, error) {
	if !g.Directed() {
		return g, nil
	}
	ctx, made, edges := g.context(), g.derived(), g.edgesIn(g.edgeSlots())
	if edges.undirected, made.reversed = true, false; listedBothWays(ctx, edges) {
		made.notes = []string{bothWaysNote}
	}
	return made.build(ctx, edges, g.csr.PartitionStarts())
}
