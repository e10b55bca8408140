// Why it is fast: peeling a whole level at a time (Kabir and Madduri, "Parallel
// k-Core Decomposition on Multicore Platforms", 2017) needs no buckets. An edge
// costs one decrement and no branch, and the queue says which rows to prefetch.

package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// CoreNumber returns, for each vertex, the largest k for which it is in a
// subgraph whose vertices all have k neighbors or more. It works on the simple
// undirected graph: direction, weights, loops and parallel edges are ignored.
//
// It costs O(V+E).
func CoreNumber(ctx context.Context, g gci.Graph) ([]int, error) {
	simple, err := simpleOf(ctx, g)
	if err != nil {
		return nil, err
	}
	cores, _, err := peelCores(ctx, simple)
	return cores, err
}

// peelCores removes the vertices of a simple graph, those of least degree first.
// It returns their core numbers, and the order in which they went.
func peelCores(ctx context.Context, g *csr.Graph) (cores []int, order []uint32, err error) {
	const lookAhead = 8
	n, targets := g.NumVertices(), g.Targets()
	degree, left := hugepage.Make[uint32](n), allVertices(n)
	for u := range degree {
		degree[u] = uint32(g.Degree(u))
	}
	cores, order = hugepage.Make[int](n), hugepage.Make[uint32](n+1)
	for k, head, tail := uint32(0), 0, 0; tail < n; k++ {
		// A vertex stays in this list for no more levels than its degree.
		kept, least := 0, uint32(math.MaxUint32)
		for _, u := range left {
			d := degree[u]
			order[tail], left[kept] = u, u
			tail += oneIf(d == k)
			kept += oneIf(d > k)
			least = min(least, d-k-1)
		}
		left = left[:kept]
		if head == tail {
			k += least // no vertex has a degree between
		}
		for ; head < tail; head++ {
			if err := poll(ctx, head); err != nil {
				return nil, nil, err
			}
			cores[order[head]] = int(k)
			if tail == n {
				continue
			}
			if head+lookAhead < tail {
				if lo, hi := g.Span(int(order[head+lookAhead])); hi > lo {
					prefetch.Range(targets, lo, hi)
				}
			}
			tail += loseNeighbor(degree, g.Row(int(order[head])), k, order[tail:])
		}
	}
	return cores, order[:n], nil
}

// loseNeighbor lowers the degree of each vertex of row, lists those that reach k
// in queue, and counts them.
func loseNeighbor(degree, row []uint32, k uint32, queue []uint32) (count int) {
	for _, v := range row {
		d := degree[v] - 1
		degree[v], queue[count] = d, v
		count += oneIf(d == k)
	}
	return count
}
