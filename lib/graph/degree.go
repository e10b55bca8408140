package graph

import (
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// DegreeOptions are the options of [Graph.Degree] and [Graph.Strength].
type DegreeOptions = algo.DegreeOptions

// Degree returns the number of edges at each vertex, in the column degree: in
// and out together, unless Direction says otherwise. Parallel edges all count, a
// self-loop counts twice, and weights are ignored. It costs O(V+E) at most.
func (g *Graph) Degree(opts ...DegreeOptions) (*Result, error) {
	degrees, err := algo.Degree(g.context(), g.csr, opts...)
	if err != nil {
		return nil, err
	}
	return g.result("Degree"+g.directionUse(opts), field{"degree", ownInts(degrees)}), nil
}

// Strength returns the total weight of the edges at each vertex, in the column
// strength, counting them as [Graph.Degree] does. It costs O(V+E).
func (g *Graph) Strength(opts ...DegreeOptions) (*Result, error) {
	strengths, err := algo.Strength(g.context(), g.csr, opts...)
	return g.floatResult("Strength"+g.directionUse(opts)+", "+g.weightUse(true), "strength", strengths, err)
}

func (g *Graph) directionUse(opts []DegreeOptions) string {
	switch o := chosen(opts); {
	case !g.Directed():
		return ""
	case o.Direction == "in" || o.Direction == "out":
		return ", " + o.Direction + "-edges only"
	}
	return ", in and out together"
}
