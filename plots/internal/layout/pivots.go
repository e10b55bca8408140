package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// pivotMDS sketches a connected graph from the hop counts to a few far-apart
// vertices (pivot MDS, Graph Drawing 2006). Forces that start from it do not have to
// untangle meshes and roads, which they often fail to do from a random start.
func pivotMDS(g Graph, random *rand.Rand) []scene.Point {
	points := make([]scene.Point, g.N)
	if g.N > 2 {
		rows := centeredDistances(g, random.IntN(g.N))
		xs := principalAxis(rows, make([]float64, g.N), random)
		for u, y := range principalAxis(rows, xs, random) {
			points[u] = scene.Point{X: xs[u], Y: y}
		}
	}
	// Vertices with the same neighbors get the same place, and no force would part them.
	jitter := 0.2 / math.Sqrt(float64(g.N))
	for u, p := range points {
		points[u] = scene.Point{X: p.X + jitter*(random.Float64()-0.5), Y: p.Y + jitter*(random.Float64()-0.5)}
	}
	return points
}

// centeredDistances has a row of squared hop counts for each pivot. Every row and column sums to zero.
func centeredDistances(g Graph, pivot int) [][]float64 {
	rows := make([][]float64, min(g.N, 30))
	neighbors, nearest, columnMean := g.neighbors(), slices.Repeat([]int{g.N}, g.N), make([]float64, g.N)
	for i := range rows {
		hops, mean := slices.Repeat([]int{-1}, g.N), 0.0
		search(neighbors, pivot, hops)
		for u, h := range hops {
			nearest[u], mean = min(nearest[u], h), mean+float64(h*h)/float64(g.N)
		}
		for u, h := range hops {
			rows[i] = append(rows[i], float64(h*h)-mean)
			columnMean[u] += rows[i][u] / float64(len(rows))
		}
		pivot = slices.Index(nearest, slices.Max(nearest))
	}
	for _, row := range rows {
		addScaled(row, columnMean, -1)
	}
	return rows
}

// principalAxis finds by power iteration the unit vector, at right angles to
// another, along which the rows vary most.
func principalAxis(rows [][]float64, other []float64, random *rand.Rand) []float64 {
	axis := make([]float64, len(other))
	for u := range axis {
		axis[u] = random.Float64() - 0.5
	}
	for range 40 {
		next := make([]float64, len(axis))
		for _, row := range rows {
			addScaled(next, row, dot(row, axis))
		}
		addScaled(next, other, -dot(next, other))
		clear(axis)
		addScaled(axis, next, 1/(math.Sqrt(dot(next, next))+1e-12))
	}
	return axis
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func addScaled(to, from []float64, factor float64) {
	for i := range to {
		to[i] += factor * from[i]
	}
}
