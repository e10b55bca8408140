package algo

import (
	"context"
	"iter"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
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
		return rebuild(ctx, g, func(u int, add func(u, v uint32, slot int)) {
			for v, slots := range parallelEdges(g, u) {
				if int(v) > u || int(v) < u && g.Directed() {
					lightest := slots.lo
					if weights != nil {
						lightest += slices.Index(weights[slots.lo:slots.hi], slices.Min(weights[slots.lo:slots.hi]))
					}
					add(uint32(u), v, lightest)
				}
			}
		})
	})
}

// rebuild makes a graph like g, of the edges that list adds for each vertex.
// An edge takes the weight in the given slot of g.
func rebuild(ctx context.Context, g *csr.Graph, list func(u int, add func(u, v uint32, slot int))) (*csr.Graph, error) {
	if err := memory.Check("a rearranged copy of the graph", int64(g.NumEdges()), int64(8+8*oneIf(g.Weighted()))); err != nil {
		return nil, err
	}
	sources, targets := hugepage.Make[uint32](g.NumEdges())[:0], hugepage.Make[uint32](g.NumEdges())[:0]
	o := csr.Options{Undirected: !g.Directed()}
	if g.Weighted() {
		o.Weights = hugepage.Make[float64](g.NumEdges())[:0]
	}
	add := func(u, v uint32, slot int) {
		if sources, targets = append(sources, u), append(targets, v); o.Weights != nil {
			o.Weights = append(o.Weights, g.Weights()[slot])
		}
	}
	for u := range g.NumVertices() {
		if err := poll(ctx, u); err != nil {
			return nil, err
		}
		list(u, add)
	}
	return csr.Build(ctx, g.NumVertices(), sources, targets, o)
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
