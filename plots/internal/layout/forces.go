package layout

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Forces is [graph.Graph.Layout].
func Forces(ctx context.Context, g Graph, seed int) ([]scene.Point, error) {
	sources, targets := make([]uint32, len(g.Edges)), make([]uint32, len(g.Edges))
	for i, e := range g.Edges {
		sources[i], targets[i] = uint32(e.U), uint32(e.V)
	}
	c, err := csr.BuildInPlace(ctx, g.N, sources, targets, csr.Options{Undirected: true})
	if err != nil {
		return nil, err
	}
	keyed, err := graph.From(c)
	if err != nil {
		return nil, err
	}
	placed, err := keyed.WithContext(ctx).Layout(graph.LayoutOptions{Seed: seed})
	if err != nil {
		return nil, err
	}
	x, _ := placed.Floats("x")
	y, _ := placed.Floats("y")
	points := make([]scene.Point, g.N)
	for u := range points {
		points[u] = scene.Point{X: x[u], Y: -y[u]}
	}
	return points, nil
}
