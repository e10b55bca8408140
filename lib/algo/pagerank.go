package algo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// PageRankOptions are the options of [PageRank].
type PageRankOptions struct {
	// Damping is the chance of following an edge, above 0 and at most 1. The
	// default is 0.85.
	Damping float64
	// Tolerance ends the iteration once a step changes the ranks by less than
	// this in total (the L1 norm). The default is 1e-8.
	Tolerance float64
	// MaxIterations is the most steps to take before giving up. The default is
	// 1,000, or more if Damping needs it.
	MaxIterations int
	// Iterations, if set, is the exact number of plain power steps to take,
	// converged or not.
	Iterations int
	// Personalization holds each vertex's share of the random jumps, at any
	// scale. The default is equal shares.
	Personalization []float64
	// Unweighted ignores the weights.
	Unweighted bool
}

// Ranks is the result of [PageRank].
type Ranks struct {
	// Values holds the rank of each vertex. They add up to 1.
	Values []float64
	// Iterations is the number of steps taken.
	Iterations int
	// Converged reports whether the last change was below the tolerance. It can
	// be false only with a fixed number of iterations.
	Converged bool
}

// PageRank returns the share of time that a random walk spends at each vertex.
// The walk follows edge direction, in proportion to weight. Parallel edges add
// up, and an undirected loop is followed once. From a vertex with no weight
// going out, the walk jumps as the personalization says. A negative weight is a
// [*WeightError], and a tolerance not reached wraps [ErrNotConverged].
//
// A step costs O(V+E), on all cores. The total error is at most about
// Tolerance/(1-Damping).
func PageRank(ctx context.Context, g gci.Graph, opts ...PageRankOptions) (*Ranks, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if err := o.complete(c.NumVertices()); err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	if err := checkWeights(ctx, c, "PageRank"); err != nil {
		return nil, err
	}
	if c.NumVertices() == 0 {
		return &Ranks{Values: []float64{}, Converged: true}, nil
	}
	w, err := newRankWalk(ctx, c, o)
	if err != nil {
		return nil, err
	}
	return w.iterate(ctx, o)
}

// complete checks the options, and fills in the defaults.
func (o *PageRankOptions) complete(n int) error {
	o.Damping, o.Tolerance = cmp.Or(o.Damping, 0.85), cmp.Or(o.Tolerance, 1e-8)
	switch {
	case !(o.Damping > 0 && o.Damping <= 1):
		return fmt.Errorf("the option Damping is %v: use a number above 0 and at most 1", o.Damping)
	case !(o.Tolerance > 0):
		return fmt.Errorf("the option Tolerance is %v: use a number above 0", o.Tolerance)
	case o.Iterations < 0 || o.MaxIterations < 0:
		return fmt.Errorf("the number of iterations is %d: use a positive number", min(o.Iterations, o.MaxIterations))
	case o.Iterations > 0 && o.MaxIterations > 0:
		return errors.New("both Iterations and MaxIterations are set: use one of them")
	case o.Iterations > 0:
		o.MaxIterations = o.Iterations
	case o.MaxIterations == 0:
		// A step shrinks a bound on the change by Damping.
		damping := min(o.Damping, 0.9999)
		needed := (math.Log(min(o.Tolerance, 1)/2) + 2*math.Log(1-damping)) / math.Log(damping)
		o.MaxIterations = max(1000, int(needed)*oneIf(o.Damping < 1)+2)
	}
	if o.Personalization == nil {
		return nil
	}
	if len(o.Personalization) != n {
		return fmt.Errorf("the personalization has %s for %s", phrase.Count(len(o.Personalization), "value"), phrase.Count(n, "vertex"))
	}
	if sum := total(o.Personalization); !(sum > 0) || math.IsInf(sum, 0) || slices.Min(o.Personalization) < 0 {
		return errors.New("the personalization needs finite values of 0 or more, and at least one above 0")
	}
	return nil
}

// iterate steps until the options say to stop.
//
// On an undirected graph the eigenvalues of a step are real and within
// ±Damping, so where plain steps turn out slow, Chebyshev's recurrence (Golub
// and Varga, 1961) cuts the factor of 0.85 a step to 0.56.
func (w *rankWalk) iterate(ctx context.Context, o PageRankOptions) (*Ranks, error) {
	const coarseLimit = 1e-6 // well above the noise of float32
	task := progress.Start(ctx, "PageRank", int64(o.Iterations))
	defer task.Finish()
	fixed, squared := o.Iterations > 0, o.Damping*o.Damping
	acceleratedRate := (1 - math.Sqrt(1-squared)) / o.Damping
	boost, previous := 1.0, math.Inf(1)
	for steps := 1; ; steps++ {
		change, err := w.step(ctx, boost)
		if err != nil {
			return nil, err
		}
		task.Add(1)
		converged := change < o.Tolerance && (w.coarse == nil || o.Tolerance >= coarseLimit)
		switch {
		case converged && !fixed, steps == o.Iterations:
			values, err := w.result(ctx, boost)
			return &Ranks{values, steps, converged}, err
		case steps == o.MaxIterations:
			return nil, notConverged("PageRank", steps, change, o.Tolerance)
		case boost > 1:
			boost = 1 / (1 - squared*boost/4)
		case !w.g.Directed() && !fixed && o.Damping < 1 && change > acceleratedRate*previous:
			if w.phases == 1 {
				boost = 1 / (1 - squared/2)
			}
			w.phases = 1
		}
		if previous = change; w.coarse != nil && change < coarseLimit {
			if err := w.refine(ctx); err != nil {
				return nil, err
			}
		}
	}
}
