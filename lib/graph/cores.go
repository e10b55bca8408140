package graph

import "github.com/edgewise-graph/edgewise/lib/algo"

// CoreNumber returns, as core_number, the largest k for which each vertex is in a
// subgraph whose vertices all have k neighbors or more. Direction, weights, loops
// and parallel edges are ignored. It costs O(V+E).
func (g *Graph) CoreNumber() (*Result, error) {
	cores, err := algo.CoreNumber(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	return g.result("Core numbers of the simple undirected graph", field{"core_number", ownInts(cores)}), nil
}
