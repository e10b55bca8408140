package algo

import (
	"cmp"
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// PlantedPartition generates a graph with known communities: groups of size
// vertices each, vertex u being in group u/size. Two vertices are joined with
// the chance inside if they share a group, and otherwise with the chance
// between. If it is directed, each ordered pair has its own chance. One group
// gives G(n, p). There are no loops or parallel edges.
//
// It costs O(V+E), on all cores.
func PlantedPartition(ctx context.Context, groups, size int, inside, between float64, opts ...GeneratorOptions) (*csr.Graph, error) {
	if groups < 0 || size < 0 {
		return nil, fmt.Errorf("%d groups of %d vertices were asked for: use numbers of 0 or more", groups, size)
	}
	if err := cmp.Or(checkProbability("inside groups", inside), checkProbability("between groups", between)); err != nil {
		return nil, err
	}
	n, directed := float64(groups)*float64(size), len(opts) > 0 && opts[0].Directed
	within := float64(groups) * pairsAmong(float64(size), directed)
	o, err := checkGenerator(n, inside*within+between*(pairsAmong(n, directed)-within), opts...)
	if err != nil {
		return nil, err
	}
	edges, err := choosePairs(ctx, groups*size, size, inside, between, directed, o.Seed)
	if err != nil {
		return nil, err
	}
	return edges.build(ctx, groups*size, o)
}
