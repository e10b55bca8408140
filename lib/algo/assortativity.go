package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Assortativity returns the correlation, from -1 to 1, between the [Degree] at
// one end of an edge and that at the other (Newman, 2003). In a directed graph
// those are the source's out-degree and the target's in-degree. Each parallel
// edge counts. An undirected edge counts both ways, and a loop once. Weights are
// ignored. The result is NaN if the degrees at either end do not vary.
//
// It costs O(V+E), on all cores.
func Assortativity(ctx context.Context, g gci.Graph) (float64, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return 0, err
	}
	var centered [2][]float64
	var spread [2]float64
	for end, direction := range []string{"out", "in"} {
		degree, err := sumIncident[float64](ctx, c, direction, nil)
		if err != nil {
			return 0, err
		}
		centered[end], spread[end] = degree, centerOnEdges(c, degree)
	}
	covariance, err := sumOver(ctx, c.NumVertices(), func(lo, hi int) (sum float64) {
		for u := lo; u < hi; u++ {
			sum += centered[0][u] * sumAt(centered[1], c.Row(u))
		}
		return sum
	})
	if !(spread[0] > 0 && spread[1] > 0) {
		return math.NaN(), err
	}
	return max(-1, min(1, covariance/math.Sqrt(spread[0]*spread[1]))), err
}

// centerOnEdges takes from each degree their mean over the slots of g, and
// returns the sum of squares over the slots.
func centerOnEdges(g *csr.Graph, degree []float64) (squares float64) {
	slotsAt := func(u int) float64 {
		if g.Directed() {
			return degree[u]
		}
		return float64(g.Degree(u))
	}
	mean := 0.0
	for u, d := range degree {
		mean += slotsAt(u) * d
	}
	mean /= float64(g.NumSlots())
	for u, d := range degree {
		squares += slotsAt(u) * (d - mean) * (d - mean)
		degree[u] -= mean
	}
	return squares
}
