package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Condensation returns the acyclic graph that has a vertex for each of the
// [StrongComponents], and those components. It has one edge from a component to
// another wherever g has any, and no weights or loops.
//
// It costs O(V+E).
func Condensation(ctx context.Context, g gci.Graph) (*csr.Graph, *Groups, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	strong, err := StrongComponents(ctx, c)
	if err != nil {
		return nil, nil, err
	}
	var edges edgeList
	for u, from := range strong.Labels {
		if err := poll(ctx, u); err != nil {
			return nil, nil, err
		}
		for _, v := range c.Row(u) {
			if to := strong.Labels[v]; to != from {
				edges.add(from, to)
			}
		}
	}
	dag, err := csr.Build(ctx, len(strong.Sizes), edges.sources, edges.targets)
	if err != nil {
		return nil, nil, err
	}
	if dag, err = distinctEdges(ctx, dag); err != nil {
		return nil, nil, err
	}
	return dag, strong, nil
}
