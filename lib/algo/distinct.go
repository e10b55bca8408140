package algo

import (
	"context"
	"iter"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

type distinctKey struct{}

// distinctEdges returns g without its loops, and with only the lightest of
// parallel edges: the edges that a shortest path can use.
func distinctEdges(ctx context.Context, g *csr.Graph) (*csr.Graph, error) {
	weights := g.Weights()
	return csr.Derived(ctx, g, distinctKey{}, func(ctx context.Context) (*csr.Graph, error) {
		spare, err := sumOver(ctx, g.NumVertices(), func(lo, hi int) (count int) {
			for u := lo; u < hi; u++ {
				previous := uint32(noVertex)
				for _, v := range g.Row(u) {
					count += oneIf(v == previous) | oneIf(int(v) == u)
					previous = v
				}
			}
			return count
		})
		if err != nil || spare == 0 {
			return g, err
		}
		var sources, targets []uint32
		var lightest []float64
		for u := range g.NumVertices() {
			if err := poll(ctx, u); err != nil {
				return nil, err
			}
			for v, slots := range parallelEdges(g, u) {
				if int(v) > u || int(v) < u && g.Directed() {
					sources, targets = append(sources, uint32(u)), append(targets, v)
					if weights != nil {
						lightest = append(lightest, slices.Min(weights[slots.lo:slots.hi]))
					}
				}
			}
		}
		return csr.Build(ctx, g.NumVertices(), sources, targets, csr.Options{Undirected: !g.Directed(), Weights: lightest})
	})
}

type slotRange struct{ lo, hi int }

// parallelEdges yields each neighbor of u once, with the slots that lead to it.
func parallelEdges(g *csr.Graph, u int) iter.Seq2[uint32, slotRange] {
	return func(yield func(uint32, slotRange) bool) {
		targets := g.Targets()
		for lo, end := g.Span(u); lo < end; {
			hi := lo + 1
			for hi < end && targets[hi] == targets[lo] {
				hi++
			}
			if !yield(targets[lo], slotRange{lo, hi}) {
				return
			}
			lo = hi
		}
	}
}
