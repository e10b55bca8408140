package graph

import "github.com/edgewise-graph/edgewise/lib/algo"

// DFSOptions are the options of [Graph.DFS] and [Graph.WalkDFS].
type DFSOptions = algo.DFSOptions

// DFS lists the vertices that can be reached from a key, or from several, in
// depth-first order, taking neighbors in the order of [Graph.Keys]. The columns
// are preorder, postorder, depth and parent. It follows edge direction, ignores
// weights, and costs O(V+E).
func (g *Graph) DFS(from any, opts ...DFSOptions) (*Result, error) {
	sources, err := g.sources(from)
	if err != nil {
		return nil, err
	}
	walk, err := algo.DFS(g.context(), g.csr, sources, opts...)
	if err != nil {
		return nil, err
	}
	finished := make([]int, g.NumVertices())
	for position, u := range walk.Postorder {
		finished[u] = position
	}
	ids := walk.Preorder
	r := g.resultFor(ids, "Depth-first order from "+g.origin(sources),
		field{"preorder", ownInts(upTo(len(ids)))}, field{"postorder", ownInts(finished).Take(ids)},
		field{"depth", ownInts(walk.Depth).Take(ids)}, field{"parent", g.keysOf(walk.Parent).Take(ids)})
	r.ascending = true
	return r, nil
}

// TopologicalSort lists the vertices so that every edge leads forward, with
// each one's place in the column position. If there is a cycle, even a
// self-loop, the error is a [*CycleError] that names one. It costs O(V+E).
func (g *Graph) TopologicalSort() (*Result, error) {
	order, err := algo.TopologicalSort(g.context(), g.csr)
	if err != nil {
		return nil, g.explain(err)
	}
	r := g.resultFor(order, "Topological order", field{"position", ownInts(upTo(len(order)))})
	r.ascending = true
	return r, nil
}
