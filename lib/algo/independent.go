package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// IndependentSetOptions are the options of [MaximalIndependentSet].
type IndependentSetOptions struct {
	// Seed picks the order in which vertices are tried.
	Seed int
}

// MaximalIndependentSet returns, in ascending order, vertices of which no two are
// neighbors, and to which no other can be added. It need not be the largest such
// set. Direction, weights, loops and parallel edges are ignored.
//
// It costs O(V+E).
func MaximalIndependentSet(ctx context.Context, g gci.Graph, opts ...IndependentSetOptions) ([]int, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if c, err = c.Simple(ctx); err != nil {
		return nil, err
	}
	order, barred, random := allVertices(c.NumVertices()), newBitmap(c.NumVertices()), newRandomStream(o.Seed, 0)
	random.shuffle(order)
	for i, u := range order {
		if err := poll(ctx, i); err != nil {
			return nil, err
		}
		if barred.bit(u) == 0 {
			for _, v := range c.Row(int(u)) {
				barred.add(v)
			}
		}
	}
	set := []int{}
	for u := range order {
		if barred.bit(uint32(u)) == 0 {
			set = append(set, u)
		}
	}
	return set, nil
}
