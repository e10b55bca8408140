package graph

import (
	"strings"

	"github.com/edgewise-graph/edgewise/lib/algo"
)

// StrongComponents finds the groups of vertices that can all reach each other
// along edge direction, in the column component. They are numbered from 0 by size,
// the largest first. Weights, loops and parallel edges make no difference. It
// costs O(V+E).
func (g *Graph) StrongComponents() (*Components, error) {
	found, err := algo.StrongComponents(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	return g.components("strong component", found), nil
}

// Condensation returns the acyclic graph of the [Graph.StrongComponents]. Its keys
// are their numbers, and its attribute "size" counts their vertices. It has one
// unweighted edge from a component to another wherever g has any. It costs O(V+E).
func (g *Graph) Condensation() (*Graph, error) {
	dag, found, err := algo.Condensation(g.context(), g.csr)
	if err != nil {
		return nil, err
	}
	made := fromCSR(strings.TrimSuffix("condensation of "+g.name, " of "), dag)
	made.vertexAttributes, made.ctx = attributes{{sizeColumn, ints(found.Sizes)}}, g.ctx
	return made, nil
}
