package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Scores is the result of an iterative centrality.
type Scores struct {
	// Values holds the score of each vertex.
	Values []float64
	// Iterations is the number of steps that it took to reach the tolerance.
	Iterations int
}

// stopRule says when an iteration has succeeded, and when it has failed.
type stopRule struct {
	method    string
	tolerance float64
	limit     int
}

func newStopRule(method string, tolerance float64, limit int) (stopRule, error) {
	switch {
	case !(tolerance >= 0):
		return stopRule{}, fmt.Errorf("the option Tolerance is %v: use a number above 0", tolerance)
	case limit < 0:
		return stopRule{}, fmt.Errorf("the option MaxIterations is %d: use a positive number", limit)
	}
	return stopRule{method, cmp.Or(tolerance, 1e-10), cmp.Or(limit, 10_000)}, nil
}

// done reports whether to stop after so many steps, with an error if the change
// is still too large.
func (r stopRule) done(steps int, change float64) (bool, error) {
	if change < r.tolerance || steps < r.limit {
		return change < r.tolerance, nil
	}
	return true, notConverged(r.method, steps, change, r.tolerance)
}

// adjacency multiplies vectors, indexed by place, by a graph's matrix.
type adjacency struct {
	*layout
	bounds []int
	// unit scales the heaviest edge to 1, which keeps squares of sums in range.
	unit     float64
	heaviest float64 // in the graph
}

// adjacencyOf returns the matrix whose rows are the out-edges of g, or the
// in-edges if reversed is set. It refuses negative weights.
func adjacencyOf(ctx context.Context, g *csr.Graph, reversed bool, method string) (*adjacency, error) {
	if err := checkTotalWeight(ctx, g, method); err != nil {
		return nil, err
	}
	weights, err := rangeOfWeights(ctx, g)
	if err != nil {
		return nil, err
	}
	l, err := layoutOf(ctx, g, reversed)
	if err != nil {
		return nil, err
	}
	return &adjacency{l, l.rowRanges(), min(1/weights.most, 1e300), weights.most}, nil
}

// nearOne returns a multiple of the matrix whose products do not vanish before
// unit can scale them. It copies the weights only if they are tiny.
func (a *adjacency) nearOne() *adjacency {
	if a.heaviest > 1e-50 || a.heaviest == 0 {
		return a
	}
	scaled := *a.layout
	scaled.weights = make([]float64, len(a.weights))
	for i, weight := range a.weights {
		scaled.weights[i] = weight / a.heaviest
	}
	return &adjacency{&scaled, a.bounds, 1, a.heaviest}
}

// times sets out to factor times the product of the matrix and x.
func (a *adjacency) times(ctx context.Context, out, x []float64, factor float64) error {
	return parallel.For(ctx, len(a.bounds)-1, 1, func(_, i, _ int) {
		sums := out[a.bounds[i]:a.bounds[i+1]]
		a.rowSums(sums, a.bounds[i], x)
		rescale(sums, factor)
	})
}

func rescale(x []float64, factor float64) {
	for i := range x {
		x[i] *= factor
	}
}

func dot(x, y []float64) (sum float64) {
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}

// addMultiple adds factor times y to x.
func addMultiple(x []float64, factor float64, y []float64) {
	for i, value := range y {
		x[i] += factor * value
	}
}

// normalize scales x to length 1, unless it is all 0, and returns its old length.
func normalize(x []float64) float64 {
	length, most := math.Sqrt(dot(x, x)), 1.0
	if !(length > 1e-100 && length < 1e100) { // squares may have left the range of a float
		most = 0
		for _, value := range x {
			most = max(most, math.Abs(value))
		}
		if most == 0 {
			return 0
		}
		for i := range x {
			x[i] /= most
		}
		length = math.Sqrt(dot(x, x))
	}
	rescale(x, 1/length)
	return length * most
}
