package layout

import (
	"math"
	"math/rand/v2"
	"slices"
)

// sketch places a level by its hop counts to a few far-apart vertices (pivot MDS,
// Graph Drawing 2006). Forces that start from it do not have to untangle meshes
// and roads, which they often fail to do from a random start.
func sketch(l *level, random *rand.Rand) []point {
	n := l.size()
	rows := centeredDistances(l, random.IntN(n))
	xs := principalAxis(rows, make([]float64, n), random)
	ys := principalAxis(rows, xs, random)
	points := make([]point, n)
	for u := range points {
		// Vertices with the same neighbors get the same place, and no force would part them.
		const jitter = 0.05
		scale := 0.3 * float64(n)
		points[u] = point{float32(scale*xs[u]) + jitter*(random.Float32()-0.5), float32(scale*ys[u]) + jitter*(random.Float32()-0.5)}
	}
	return points
}

// centeredDistances has a row of squared hop counts for each pivot. Every row and column sums to zero.
func centeredDistances(l *level, pivot int) [][]float64 {
	n := l.size()
	rows := make([][]float64, min(n, 30))
	hops, nearest, columnMean := make([]int32, n), slices.Repeat([]int32{math.MaxInt32}, n), make([]float64, n)
	for i := range rows {
		l.search(pivot, hops)
		rows[i] = make([]float64, n)
		mean := 0.0
		for u, h := range hops {
			nearest[u], mean = min(nearest[u], h), mean+float64(h*h)/float64(n)
		}
		for u, h := range hops {
			rows[i][u] = float64(h*h) - mean
		}
		addScaled(columnMean, rows[i], 1/float64(len(rows)))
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
	axis, next := make([]float64, len(other)), make([]float64, len(other))
	for u := range axis {
		axis[u] = random.Float64() - 0.5
	}
	for range 40 {
		clear(next)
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
