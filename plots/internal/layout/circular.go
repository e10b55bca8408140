package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Circular moves points to the unit circle, evenly spaced and clockwise from the top, with
// each group on one arc. Within a group they keep the order of their bearings, so neighbors stay close.
func Circular(points []scene.Point, groups []int) {
	Fit(points, scene.Box{X: -1, Y: -1, W: 2, H: 2}, 1)
	bearings, order := make([]float64, len(points)), upTo(len(points))
	for u, p := range points {
		bearings[u] = math.Atan2(p.Y, p.X)
	}
	slices.SortFunc(order, func(u, v int) int {
		return cmp.Or(cmp.Compare(groups[u], groups[v]), cmp.Compare(bearings[u], bearings[v]), u-v)
	})
	for i, u := range order {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[u] = scene.Point{X: sin, Y: -cos}
	}
}
