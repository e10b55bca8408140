package algo

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// EigenvectorOptions are the options of [Eigenvector].
type EigenvectorOptions struct {
	// Tolerance ends the iteration once a step would move the scores by less than
	// this share of their length. The default is 1e-10.
	Tolerance float64
	// MaxIterations is the most steps to take before giving up. The default is
	// 10,000.
	MaxIterations int
	// Weighted uses the weights, as strengths. By default each edge counts 1.
	Weighted bool
}

// Eigenvector returns scores in proportion to the sum of the scores of each
// vertex's in-neighbors. Their squares add up to 1. Parallel edges add up, and an
// undirected loop counts once. Components with a lower eigenvalue than the
// highest score 0 unless that one reaches them, and so does one that reaches its
// equal. A directed graph that has edges but no cycle of weights above 0 has no
// such scores, which is an error. So is a negative weight ([*WeightError]), and a
// tolerance not reached ([ErrNotConverged]).
//
// A step costs O(V+E), on all cores: one of Lanczos if the graph is undirected,
// and otherwise one of power iteration.
func Eigenvector(ctx context.Context, g gci.Graph, opts ...EigenvectorOptions) (*Scores, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	rule, err := newStopRule("eigenvector centrality", o.Tolerance, o.MaxIterations)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, o.Weighted)
	in, err := adjacencyOf(ctx, c, true, rule.method)
	if err != nil {
		return nil, err
	}
	in = in.nearOne()
	multiply := func(out, x []float64) error { return in.times(ctx, out, x, in.unit) }
	var scores *Scores
	if !c.Directed() || c.NumEdges() == 0 {
		scores, err = leadingEigenvector(ctx, c.NumVertices(), rule, multiply)
	} else {
		var start []float64
		if start, err = startOfIteration(ctx, c, in, rule); err == nil {
			scores, err = powerIteration(ctx, start, rule, multiply)
		}
	}
	if err != nil {
		return nil, err
	}
	scores.Values, err = byVertex(ctx, in.renumbering, scores.Values)
	return scores, err
}

// startOfIteration returns the first vector for a directed graph, by place.
func startOfIteration(ctx context.Context, g *csr.Graph, in *adjacency, rule stopRule) ([]float64, error) {
	r, err := newRadii(ctx, g)
	switch {
	case err != nil:
		return nil, err
	case len(r.leaders) == 0:
		return nil, errors.New("a directed graph without a cycle has no eigenvector centrality, and an edge of weight 0 closes none: use Katz or PageRank")
	case r.heaviest/in.heaviest < 1e-200:
		return nil, fmt.Errorf("%s cannot weigh cycles whose edges are at most %v against an edge of %v: bring the weights closer together", rule.method, r.heaviest, in.heaviest)
	}
	byPlace := filled(g.NumVertices(), 1.0)
	if decided, err := r.narrow(ctx, rule.limit, r.decided); err != nil || !decided {
		return byPlace, err
	}
	start, err := r.start(ctx)
	for u, x := range start {
		byPlace[in.place(u)] = x
	}
	return byPlace, err
}

// powerIteration is leadingEigenvector for a matrix that is not symmetric. Each
// step keeps part of the old vector, or the scores would go round a cycle for ever.
func powerIteration(ctx context.Context, x []float64, rule stopRule, multiply func(out, x []float64) error) (*Scores, error) {
	const stride = 0.75
	task := progress.Start(ctx, rule.method, 0)
	defer task.Finish()
	step := make([]float64, len(x))
	normalize(x)
	for steps := 1; ; steps++ {
		if err := multiply(step, x); err != nil {
			return nil, err
		}
		task.Add(1)
		if normalize(step) == 0 {
			return &Scores{x, steps}, nil
		}
		addMultiple(step, -1, x)
		addMultiple(x, stride, step)
		normalize(x)
		if done, err := rule.done(steps, math.Sqrt(dot(step, step))); done {
			return &Scores{x, steps}, err
		}
	}
}
