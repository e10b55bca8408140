package algo

import (
	"context"
	"errors"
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
// highest score 0. A directed graph that has edges but no cycle has no such
// scores, which is an error. So is a negative weight ([*WeightError]), and a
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
	solve := leadingEigenvector
	if c.Directed() && c.NumEdges() > 0 {
		if err := requireCycle(ctx, c); err != nil {
			return nil, err
		}
		solve = powerIteration
	}
	scores, err := solve(ctx, c.NumVertices(), rule, func(out, x []float64) error { return in.times(ctx, out, x, in.unit) })
	if err != nil {
		return nil, err
	}
	scores.Values, err = byVertex(ctx, in.renumbering, scores.Values)
	return scores, err
}

func requireCycle(ctx context.Context, g *csr.Graph) error {
	strong, err := StrongComponents(ctx, g)
	if err != nil || strong.Sizes[0] > 1 {
		return err
	}
	for u := range g.NumVertices() {
		if g.HasEdge(u, u) {
			return nil
		}
	}
	return errors.New("a directed graph without a cycle has no eigenvector centrality: use Katz or PageRank")
}

// powerIteration is leadingEigenvector for a matrix that is not symmetric. Each
// step keeps part of the old vector, or the scores would go round a cycle for ever.
func powerIteration(ctx context.Context, n int, rule stopRule, multiply func(out, x []float64) error) (*Scores, error) {
	const stride = 0.75
	task := progress.Start(ctx, rule.method, 0)
	defer task.Finish()
	x, step := filled(n, 1/math.Sqrt(float64(n))), make([]float64, n)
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
