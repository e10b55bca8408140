package algo

import (
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// ColoringOptions are the options of [GreedyColoring].
type ColoringOptions struct {
	// Order is "largest-first", the default, which takes vertices by falling
	// degree, or "smallest-last", which takes the innermost cores first and needs
	// at most one color more than the largest [CoreNumber].
	Order string
}

// GreedyColoring returns a color, from 0, for each vertex, such that neighbors
// differ. Each vertex in turn takes the lowest color that is free, so there may be
// more colors than needed. Direction, weights, loops and parallel edges are ignored.
//
// It costs O(V+E).
func GreedyColoring(ctx context.Context, g gci.Graph, opts ...ColoringOptions) ([]int, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if c, err = c.Simple(ctx); err != nil {
		return nil, err
	}
	n := c.NumVertices()
	var order []uint32
	switch o.Order {
	case "", "largest-first":
		order = renumberBy(n, n, func(u int) int { return n - 1 - c.Degree(u) }).vertices
	case "smallest-last":
		_, order, err = peelCores(ctx, c)
		slices.Reverse(order)
	default:
		err = fmt.Errorf(`the option Order is %q: use "largest-first" or "smallest-last"`, o.Order)
	}
	if err != nil {
		return nil, err
	}
	// Color n stands for none. barredFor holds the last vertex that saw each color.
	colors, barredFor := filled(n, n), filled[uint32](n+1, noVertex)
	for i, u := range order {
		if err := poll(ctx, i); err != nil {
			return nil, err
		}
		for _, v := range c.Row(int(u)) {
			barredFor[colors[v]] = u
		}
		colors[u] = slices.IndexFunc(barredFor, func(last uint32) bool { return last != u })
	}
	return colors, nil
}
