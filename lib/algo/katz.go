package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// KatzOptions are the options of [Katz].
type KatzOptions struct {
	// Alpha is what each edge of a walk multiplies its worth by. It must be below
	// 1 over the graph's largest eigenvalue. The default is 0.1.
	Alpha float64
	// Tolerance ends the iteration once a step adds less than this share to every
	// score. The default is 1e-10.
	Tolerance float64
	// MaxIterations is the most steps to take before giving up. The default is
	// 10,000.
	MaxIterations int
	// Unnormalized returns the sums themselves, not scaled to length 1.
	Unnormalized bool
	// Weighted uses the weights, as strengths. By default each edge counts 1.
	Weighted bool
}

// Katz scores each vertex by the walks that end at it, one of k edges being worth
// Alpha^k, from k = 0. The squares of the scores add up to 1. Parallel edges add
// up, and an undirected loop counts once. A negative weight is a [*WeightError].
// If Alpha is too large for the sums to end, the error wraps [ErrNotConverged]
// and says how small it must be. Without a cycle any Alpha will do, as long as
// the sums fit in a float64.
//
// A step costs O(V+E), on all cores.
func Katz(ctx context.Context, g gci.Graph, opts ...KatzOptions) (*Scores, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if !(o.Alpha >= 0) || math.IsInf(o.Alpha, 0) {
		return nil, fmt.Errorf("the option Alpha is %v: use a finite number above 0", o.Alpha)
	}
	rule, err := newStopRule("Katz centrality", o.Tolerance, o.MaxIterations)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, o.Weighted)
	in, err := adjacencyOf(ctx, c, true, rule.method)
	if err != nil {
		return nil, err
	}
	scores, err := sumWalks(ctx, c, in, cmp.Or(o.Alpha, 0.1), rule)
	if err != nil {
		return nil, err
	}
	if !o.Unnormalized {
		normalize(scores.Values)
	}
	scores.Values, err = byVertex(ctx, in.renumbering, scores.Values)
	return scores, err
}

// sumWalks adds the walks of one more edge at each step.
func sumWalks(ctx context.Context, g *csr.Graph, in *adjacency, alpha float64, rule stopRule) (*Scores, error) {
	suspect := 1e100
	task := progress.Start(ctx, rule.method, 0)
	defer task.Finish()
	n := in.numVertices()
	sums, walks, longer := filled(n, 1.0), filled(n, 1.0), make([]float64, n)
	last, beforeLast := float64(n), float64(n)
	for steps := 1; ; steps++ {
		if err := in.times(ctx, longer, walks, alpha); err != nil {
			return nil, err
		}
		task.Add(1)
		walks, longer = longer, walks
		change, added := 0.0, 0.0
		for u, worth := range walks {
			sums[u] += worth
			change, added = max(change, worth/sums[u]), added+worth
		}
		done, err := rule.done(steps, change)
		// Growth is taken over two steps, since in a bipartite graph it alternates.
		if growth := math.Sqrt(added / beforeLast); !(added < suspect) || err != nil && growth >= 1 {
			if err := checkAlpha(ctx, g, alpha, growth, rule); err != nil {
				return nil, err
			}
			if suspect = math.MaxFloat64 / 2; !(total(sums) < suspect) {
				return nil, fmt.Errorf("the sums of %s do not fit in a float64: lower Alpha, which is %v, or the weights", rule.method, alpha)
			}
		}
		if done {
			return &Scores{sums, steps}, err
		}
		last, beforeLast = added, last
	}
}

// checkAlpha tells why walks grew by a factor at each step. In a directed graph
// they can do so along a path and then end, so only its cycles can tell.
func checkAlpha(ctx context.Context, g *csr.Graph, alpha, growth float64, rule stopRule) error {
	limit := alpha / growth
	if g.Directed() {
		r, err := newRadii(ctx, g)
		if err != nil || len(r.leaders) == 0 {
			return err
		}
		known, err := r.narrow(ctx, rule.limit, func() bool { return alpha*r.high < 1 || alpha*r.low >= 1 && r.high < 1.0001*r.low })
		if err != nil || alpha*r.high < 1 {
			return err
		}
		if known {
			limit = 1 / r.high
		}
	}
	return fmt.Errorf("%s %w, because Alpha is %v: for this graph it must be below about %.3g", rule.method, ErrNotConverged, alpha, limit)
}
