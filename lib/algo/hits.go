package algo

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// HITSOptions are the options of [HITS].
type HITSOptions struct {
	// Tolerance ends the iteration once a step would move the authorities by less
	// than this share of their length. The default is 1e-10.
	Tolerance float64
	// MaxIterations is the most steps to take before giving up. The default is
	// 10,000.
	MaxIterations int
	// Unweighted ignores the weights.
	Unweighted bool
}

// HubsAndAuthorities is the result of [HITS].
type HubsAndAuthorities struct {
	// Hubs and Authorities each hold a score for each vertex, and add up to 1.
	Hubs, Authorities []float64
	// Iterations is the number of steps that it took to reach the tolerance.
	Iterations int
}

// HITS scores each vertex as a hub, which points to good authorities, and as an
// authority, to which good hubs point (Kleinberg, 1999). Edges count by weight,
// and parallel ones add up. An undirected edge points both ways, and such a loop
// counts once. Without any weight all scores are equal. A negative weight is a
// [*WeightError], and a tolerance not reached wraps [ErrNotConverged].
//
// A step, of Lanczos, costs O(V+E), on all cores.
func HITS(ctx context.Context, g gci.Graph, opts ...HITSOptions) (*HubsAndAuthorities, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	rule, err := newStopRule("HITS", o.Tolerance, o.MaxIterations)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	out, err := adjacencyOf(ctx, c, false, rule.method)
	if err != nil {
		return nil, err
	}
	in, err := adjacencyOf(ctx, c, true, rule.method)
	if err != nil {
		return nil, err
	}
	out, in = out.nearOne(), in.nearOne()
	hubs := make([]float64, c.NumVertices())
	authorities, err := leadingEigenvector(ctx, len(hubs), rule, func(next, x []float64) error {
		if err := out.times(ctx, hubs, x, out.unit); err != nil {
			return err
		}
		return in.times(ctx, next, hubs, in.unit)
	})
	if err != nil {
		return nil, err
	}
	// One plain step more leaves exactly 0 where no edge goes out, or comes in.
	result := &HubsAndAuthorities{Iterations: authorities.Iterations}
	if result.Hubs, err = out.sharesOfProduct(ctx, hubs, authorities.Values); err != nil {
		return nil, err
	}
	result.Authorities, err = in.sharesOfProduct(ctx, authorities.Values, hubs)
	return result, err
}

// sharesOfProduct sets out to the product with x, scaled to add up to 1, and
// returns a copy by vertex.
func (a *adjacency) sharesOfProduct(ctx context.Context, out, x []float64) ([]float64, error) {
	if err := a.times(ctx, out, x, a.unit); err != nil {
		return nil, err
	}
	if total(out) == 0 {
		fill(out, 1)
	}
	rescale(out, 1/total(out))
	return byVertex(ctx, a.renumbering, slices.Clone(out))
}
