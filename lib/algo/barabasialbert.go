package algo

import (
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// BarabasiAlbert generates a graph by preferential attachment. It starts as a
// star of links+1 vertices, and each later vertex joins links different earlier
// ones, chosen in proportion to their degree. That makes links·(vertices-links)
// edges. If it is directed, they point from the later vertex to the earlier.
//
// It costs O(V+E).
func BarabasiAlbert(ctx context.Context, vertices, links int, opts ...GeneratorOptions) (*csr.Graph, error) {
	if links < 1 || links >= max(vertices, 2) {
		return nil, fmt.Errorf("each of %d vertices cannot bring %d links: use at least 1, and fewer than there are vertices", vertices, links)
	}
	o, err := checkGenerator(float64(vertices), float64(vertices)*float64(links), opts...)
	if err != nil {
		return nil, err
	}
	edges, random := newEdgeList(vertices*links), newRandomStream(o.Seed, 0)
	for u := 1; u <= links && u < vertices; u++ {
		edges.add(u, 0)
	}
	chosenBy := make([]uint32, vertices)
	for u := links + 1; u < vertices; u++ {
		if err := poll(ctx, u); err != nil {
			return nil, err
		}
		// A vertex is the end of as many edges as its degree.
		ends := [2][]uint32{edges.sources, edges.targets}
		for len(edges.sources) < len(ends[0])+links {
			pick := random.below(2 * len(ends[0]))
			if v := ends[pick%2][pick/2]; chosenBy[v] != uint32(u) {
				chosenBy[v] = uint32(u)
				edges.add(u, int(v))
			}
		}
	}
	return edges.build(ctx, vertices, o)
}
