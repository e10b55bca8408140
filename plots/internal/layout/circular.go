package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Circular spaces the vertices on the unit circle, clockwise from the top, with
// each group on one arc. Within a group they follow their bearing in a force
// layout, which keeps neighbors close.
func Circular(ctx context.Context, g Graph, groups []int, seed int) ([]scene.Point, error) {
	points, err := Forces(ctx, g, seed)
	if err != nil {
		return nil, err
	}
	Fit(points, scene.Box{X: -1, Y: -1, W: 2, H: 2}, 1)
	bearing := func(u int) float64 { return math.Atan2(points[u].Y, points[u].X) }
	order := upTo(g.N)
	slices.SortStableFunc(order, func(u, v int) int {
		return cmp.Or(cmp.Compare(groups[u], groups[v]), cmp.Compare(bearing(u), bearing(v)))
	})
	for i, u := range order {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(g.N))
		points[u] = scene.Point{X: sin, Y: -cos}
	}
	return points, nil
}
