package graph

import "github.com/edgewise-graph/edgewise/lib/algo"

// Assortativity returns the correlation, from -1 to 1, between the degrees at the
// two ends of an edge: out-degree and in-degree if the graph is directed. Loops and
// parallel edges count, and weights do not. It is NaN if the degrees do not vary.
// It costs O(V+E), on all cores.
func (g *Graph) Assortativity() (float64, error) { return algo.Assortativity(g.context(), g.csr) }

// Reciprocity returns the share of edges that have an edge coming back. Parallel
// edges count as one, a loop has no answer, and weights are ignored. It is NaN
// without edges, and otherwise 1 in an undirected graph. It costs O(V + E·log V).
func (g *Graph) Reciprocity() (float64, error) { return algo.Reciprocity(g.context(), g.csr) }
