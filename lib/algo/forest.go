package algo

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// SpanningForestOptions are the options of [SpanningForest].
type SpanningForestOptions struct {
	// Method is "kruskal", the default, or "prim". Where weights tie they can pick
	// different edges, of the same total.
	Method string
	// Maximum asks for the heaviest forest in place of the lightest.
	Maximum bool
	// Unweighted ignores the weights.
	Unweighted bool
}

// Forest is the result of [SpanningForest].
type Forest struct {
	// Slots lists the edges in ascending order; for an undirected edge, the slot
	// at its lower end.
	Slots []int
	// Total is their weight.
	Total float64
}

// SpanningForest returns the lightest edges that keep each component connected.
// Direction is ignored. Weights may be negative, but not NaN ([*WeightError]). Of
// parallel edges only the lightest can be in it, and no loop is.
//
// It costs O(V + E·log E), and Kruskal's method often little more than O(V+E).
func SpanningForest(ctx context.Context, g gci.Graph, opts ...SpanningForestOptions) (*Forest, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	if err := refuseWeight(c, "a spanning forest needs weights that can be compared", func(w float64) bool { return !math.IsNaN(w) }); err != nil {
		return nil, err
	}
	f, sign := &Forest{}, float64(1-2*oneIf(o.Maximum))
	switch o.Method {
	case "", "kruskal":
		f.Slots, err = kruskal(ctx, c, sign)
	case "prim":
		f.Slots, err = prim(ctx, c, sign)
	default:
		err = fmt.Errorf(`the option Method is %q: use "kruskal" or "prim"`, o.Method)
	}
	if err != nil {
		return nil, err
	}
	slices.Sort(f.Slots)
	for _, slot := range f.Slots {
		f.Total += weightAt(c.Weights(), slot)
	}
	if err := checkRange(c, "the total weight of the forest", f.Total); err != nil {
		return nil, err
	}
	return f, nil
}
