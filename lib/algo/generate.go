package algo

import (
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// GeneratorOptions are the options of the graph generators.
type GeneratorOptions struct {
	// Seed picks one graph of the family.
	Seed int
	// Directed gives the edges a direction. Each generator says which.
	Directed bool
	// MaxWeight, if set, gives each edge a random whole weight from 1 to this.
	MaxWeight int
}

// checkGenerator returns the options, or an error if a graph of this size
// cannot be made. The sizes are floats so that no product overflows.
func checkGenerator(vertices, edges float64, opts ...GeneratorOptions) (GeneratorOptions, error) {
	o, err := argument.Options(opts)
	switch {
	case err != nil:
		return o, err
	case o.MaxWeight < 0 || o.MaxWeight > 1<<53:
		return o, fmt.Errorf("the option MaxWeight is %d: use a number from 1 to 2^53, or 0 for no weights", o.MaxWeight)
	case vertices < 0 || vertices > csr.MaxVertices:
		return o, fmt.Errorf("a graph has from 0 to %s, not %.0f", phrase.Count(csr.MaxVertices, "vertex"), vertices)
	}
	// An edge is in the list, in two rows, and once more in a copy of either.
	size := 12*vertices + edges*float64(24+16*oneIf(o.MaxWeight > 0))
	return o, memory.Check(fmt.Sprintf("a graph of %.3g vertices and %.3g edges", vertices, edges), int64(min(size/1024, math.MaxInt64/2)), 1024)
}

func checkProbability(name string, p float64) error {
	if !(p >= 0 && p <= 1) {
		return fmt.Errorf("the probability %s is %v: use a number from 0 to 1", name, p)
	}
	return nil
}

// edgeList is the two ends of each edge.
type edgeList struct{ sources, targets []uint32 }

// newEdgeList returns an empty list with room for so many edges.
func newEdgeList(room int) edgeList {
	return edgeList{hugepage.Make[uint32](room)[:0], hugepage.Make[uint32](room)[:0]}
}

func (e *edgeList) add(u, v int) {
	e.sources, e.targets = append(e.sources, uint32(u)), append(e.targets, uint32(v))
}

// build makes the graph that the options ask for.
func (e edgeList) build(ctx context.Context, n int, o GeneratorOptions) (*csr.Graph, error) {
	g, err := csr.Build(ctx, n, e.sources, e.targets, csr.Options{Undirected: !o.Directed})
	if err != nil {
		return nil, err
	}
	return withRandomWeights(ctx, g, o)
}

// withRandomWeights draws each weight from the ends of its edge, so that both
// slots of an undirected edge agree without looking at each other.
func withRandomWeights(ctx context.Context, g *csr.Graph, o GeneratorOptions) (*csr.Graph, error) {
	if o.MaxWeight == 0 {
		return g, nil
	}
	weights := hugepage.Make[float64](g.NumSlots())
	err := parallel.For(ctx, g.NumVertices(), vertexGrain, func(_, first, last int) {
		for u := first; u < last; u++ {
			lo, _ := g.Span(u)
			for i, v := range g.Row(u) {
				a, b := u, int(v)
				if !g.Directed() {
					a, b = min(a, b), max(a, b)
				}
				random := newRandomStream(^o.Seed, a<<32|b)
				weights[lo+i] = float64(1 + random.below(o.MaxWeight))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return g.WithWeights(ctx, weights)
}
