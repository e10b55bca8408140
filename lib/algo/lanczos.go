// Why it is fast: power iteration forgets all but its last vector. Lanczos takes
// the best mix of the last few, and needs far fewer products with the matrix
// where the two largest eigenvalues are close, as in roads and meshes.

package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// lanczosVectors is the number of steps between restarts.
const lanczosVectors = 20

// leadingEigenvector returns the unit eigenvector of the largest eigenvalue of a
// symmetric matrix without negative entries. Where several are tied, it is the
// one nearest to equal values. multiply sets out to the matrix times x.
func leadingEigenvector(ctx context.Context, n int, rule stopRule, multiply func(out, x []float64) error) (*Scores, error) {
	if err := memory.Check("the vectors of "+rule.method, int64(n), 8*(lanczosVectors+2)); err != nil {
		return nil, err
	}
	task := progress.Start(ctx, rule.method, 0)
	defer task.Finish()
	basis := [][]float64{filled(n, 1/math.Sqrt(float64(n)))}
	var diagonal, beside []float64
	for steps := 1; ; steps++ {
		k := len(diagonal)
		if len(basis) == k+1 {
			basis = append(basis, make([]float64, n))
		}
		next := basis[k+1]
		if err := multiply(next, basis[k]); err != nil {
			return nil, err
		}
		task.Add(1)
		if k > 0 {
			addMultiple(next, -beside[k-1], basis[k-1])
		}
		diagonal = append(diagonal, dot(next, basis[k]))
		addMultiple(next, -diagonal[k], basis[k])
		beside = append(beside, normalize(next))
		value, mix := leadingOfTridiagonal(diagonal, beside[:k])
		residual := 0.0
		if beside[k] > 0 {
			residual = beside[k] * math.Abs(mix[k]) / value
		}
		done, err := rule.done(steps, residual)
		if err != nil {
			return nil, err
		}
		if !done && k+1 < lanczosVectors {
			continue
		}
		best := basis[0]
		rescale(best, mix[0])
		for i := 1; i <= k; i++ {
			addMultiple(best, mix[i], basis[i])
		}
		if done {
			for u, score := range best {
				best[u] = max(score, 0) // rounding can leave a 0 just below
			}
			normalize(best)
			return &Scores{best, steps}, nil
		}
		normalize(best)
		diagonal, beside = diagonal[:0], beside[:0]
	}
}

// leadingOfTridiagonal returns the largest eigenvalue of a small symmetric
// tridiagonal matrix that is not below 0, and its unit eigenvector.
func leadingOfTridiagonal(diagonal, beside []float64) (value float64, vector []float64) {
	k := len(diagonal)
	pivots := make([]float64, k)
	// A number is above every eigenvalue if all pivots of number·I - T are positive.
	above := func(number float64) bool {
		for i := range pivots {
			if pivots[i] = number - diagonal[i]; i > 0 {
				pivots[i] -= beside[i-1] * beside[i-1] / pivots[i-1]
			}
			if !(pivots[i] > 0) {
				return false
			}
		}
		return true
	}
	lo, hi := 0.0, 1e-100
	for !above(hi) && hi < math.MaxFloat64 {
		lo, hi = hi, 16*hi
	}
	for hi-lo > 1e-14*hi && hi > 1e-100 {
		if middle := (lo + hi) / 2; above(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	// Inverse iteration, with a shift just above the eigenvalue.
	above(hi * (1 + 1e-12))
	vector = make([]float64, k)
	vector[0] = 1
	for range 3 {
		for i := 1; i < k; i++ {
			vector[i] += beside[i-1] / pivots[i-1] * vector[i-1]
		}
		vector[k-1] /= pivots[k-1]
		for i := k - 2; i >= 0; i-- {
			vector[i] = (vector[i] + beside[i]*vector[i+1]) / pivots[i]
		}
		normalize(vector)
	}
	return hi, vector
}
