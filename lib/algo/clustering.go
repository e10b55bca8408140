package algo

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// ClusteringOptions are the options of [Clustering].
type ClusteringOptions struct {
	// Directed counts each direction of an edge between two neighbors apart, as
	// LDBC Graphalytics does. Neighbors are still those in either direction.
	Directed bool
}

// Clustering returns the local clustering coefficient of each vertex: the share
// of the pairs of its neighbors that are neighbors too, or 0 if there is no
// pair. It uses the simple undirected graph, and costs what [Triangles] does.
func Clustering(ctx context.Context, g gci.Graph, opts ...ClusteringOptions) ([]float64, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	simple, err := c.Simple(ctx)
	if err != nil {
		return nil, err
	}
	var closed []int
	perPair := 1.0
	if o.Directed && c.Directed() {
		perPair = 2
		closed, err = arcsAmongNeighbors(ctx, c, simple)
	} else {
		closed, err = Triangles(ctx, c)
	}
	if err != nil {
		return nil, err
	}
	coefficients := make([]float64, len(closed))
	for u, count := range closed {
		if count > 0 {
			coefficients[u] = float64(count) / (perPair * neighborPairs(simple, u))
		}
	}
	return coefficients, nil
}

// GlobalClustering returns the transitivity of the simple undirected graph: the
// share of all paths of two edges that a third edge closes, or 0 if there are
// none. It costs what [Triangles] does.
func GlobalClustering(ctx context.Context, g gci.Graph) (float64, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return 0, err
	}
	triangles, err := Triangles(ctx, c)
	if err != nil {
		return 0, err
	}
	simple, err := c.Simple(ctx)
	if err != nil {
		return 0, err
	}
	pairs := 0.0
	for u := range triangles {
		pairs += neighborPairs(simple, u)
	}
	return float64(total(triangles)) / max(pairs, 1), nil
}

func neighborPairs(simple *csr.Graph, u int) float64 {
	degree := float64(len(simple.Row(u)))
	return degree * (degree - 1) / 2
}

// arcsAmongNeighbors counts, for each vertex, the ordered pairs of its
// neighbors that an edge of g joins.
func arcsAmongNeighbors(ctx context.Context, g, simple *csr.Graph) ([]int, error) {
	arcs, err := distinctEdges(ctx, g.Unweighted())
	if err != nil {
		return nil, err
	}
	counts := make([]int, g.NumVertices())
	return counts, parallel.For(ctx, len(counts), 16, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			for _, v := range simple.Row(u) {
				short, long := simple.Row(u), arcs.Row(int(v))
				if len(short) > len(long) {
					short, long = long, short
				}
				for _, w := range short {
					at, found := slices.BinarySearch(long, w)
					counts[u] += oneIf(found)
					long = long[at:]
				}
			}
		}
	})
}
