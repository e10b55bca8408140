package algo

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Reciprocity returns the share of edges that have an edge coming back. Parallel
// edges count as one, a loop counts as an edge without an answer, and weights are
// ignored. The result is NaN without edges, and otherwise 1 if g is undirected.
//
// It costs O(V + E·log V), on all cores.
func Reciprocity(ctx context.Context, g gci.Graph) (float64, error) {
	c, err := compressed(ctx, g)
	switch {
	case err != nil:
		return 0, err
	case c.NumEdges() == 0:
		return math.NaN(), nil
	case !c.Directed():
		return 1, nil
	}
	var edges atomic.Int64
	mutual, err := sumOver(ctx, c.NumVertices(), func(lo, hi int) (mutual int) {
		distinct := int64(0)
		for u := lo; u < hi; u++ {
			for v := range parallelEdges(c, u) {
				distinct++
				mutual += oneIf(int(v) > u && c.HasEdge(int(v), u))
			}
		}
		edges.Add(distinct)
		return mutual
	})
	return 2 * float64(mutual) / float64(edges.Load()), err
}
