package algo

import (
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// WattsStrogatz generates a small world: a ring in which each vertex is joined
// to its nearest neighbors, half on each side, and then the far end of each edge
// is moved to a random vertex with the chance rewiring. There are no loops or
// parallel edges. If it is directed, edges point away from the end that stays.
//
// It costs O(V+E), and O(neighbors) for each edge moved.
func WattsStrogatz(ctx context.Context, vertices, neighbors int, rewiring float64, opts ...GeneratorOptions) (*csr.Graph, error) {
	if neighbors < 0 || neighbors%2 != 0 || neighbors >= max(vertices, 1) {
		return nil, fmt.Errorf("each of %d vertices cannot have %d neighbors in a ring: use an even number below that of the vertices", vertices, neighbors)
	}
	if err := checkProbability("of rewiring", rewiring); err != nil {
		return nil, err
	}
	half := neighbors / 2
	o, err := checkGenerator(float64(vertices), float64(vertices)*float64(half), opts...)
	if err != nil {
		return nil, err
	}
	edges := newEdgeList(vertices * half)
	for u := range vertices {
		for step := 1; step <= half; step++ {
			edges.add(u, (u+step)%vertices)
		}
	}
	pointsTo := func(u, v uint32) bool { return slices.Contains(edges.targets[int(u)*half:][:half], v) }
	degree, random := filled(vertices, neighbors), newRandomStream(o.Seed, 0)
	for i, u := range edges.sources {
		if err := poll(ctx, i); err != nil {
			return nil, err
		}
		if random.fraction() > rewiring || degree[u] == vertices-1 {
			continue
		}
		v := u
		for v == u || pointsTo(u, v) || pointsTo(v, u) {
			v = uint32(random.below(vertices))
		}
		degree[edges.targets[i]]--
		degree[v]++
		edges.targets[i] = v
	}
	return edges.build(ctx, vertices, o)
}
