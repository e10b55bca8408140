// Why it is fast: joining each vertex to just two of its neighbors already
// builds most of a giant component, whose other edges are then never read
// (Sutton, Ben-Nun and Barak, "Optimizing Parallel Graph Connectivity
// Computation via Subgraph Sampling", 2018: Afforest). The first
// neighbors are joined in one pass without branches or atomics.

package algo

import (
	"context"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Components finds the connected components, or the weak components of a
// directed graph. Weights, loops and parallel edges make no difference.
//
// It costs about O(V+E) on all cores, and often O(V) on an undirected graph.
func Components(ctx context.Context, g gci.Graph) (*Groups, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	n := c.NumVertices()
	leads, err := leadsOf(ctx, c)
	if err != nil {
		return nil, err
	}
	f := rootedForest(hugepage.Make[uint32](n))
	var giant uint32
	passes := []func(lo, hi int){
		func(lo, hi int) { f.plant(leads, lo, hi) },
		f.flatten,
		func(lo, hi int) {
			for u := lo; u < hi; u++ {
				f.join(uint32(u), leads[u].second)
			}
		},
		f.flatten,
		func(lo, hi int) { f.joinRest(c, giant, lo, hi) },
		f.flatten,
	}
	for _, pass := range passes {
		giant = f.commonParent()
		if err := parallel.For(ctx, n, 4*vertexGrain, func(_, lo, hi int) { pass(lo, hi) }); err != nil {
			return nil, err
		}
	}
	return f.partition(ctx)
}

// rootedForest holds each vertex's parent, which is never above the vertex, so
// the root of a tree is its lowest vertex. Many cores may change it at once.
type rootedForest []uint32

func (f rootedForest) parent(u uint32) uint32 { return atomic.LoadUint32(&f[u]) }

// plant hangs each vertex under its first neighbor if that is lower, and under
// that one's parent if it is known already.
func (f rootedForest) plant(leads []lead, lo, hi int) {
	for u := uint32(lo); u < uint32(hi); u++ {
		parent := min(leads[u].first, u)
		near := max(parent, uint32(lo)) // the parents before lo may be another core's
		f[u] = u
		f[u] = parent ^ (parent^f[near])&-uint32(oneIf(near == parent))
	}
}

// root finds the root of u, and halves the way there.
func (f rootedForest) root(u uint32) uint32 {
	for {
		parent := f.parent(u)
		above := f.parent(parent)
		if above == parent {
			return parent
		}
		atomic.CompareAndSwapUint32(&f[u], parent, above)
		u = above
	}
}

func (f rootedForest) join(u, v uint32) {
	for u, v = f.parent(u), f.parent(v); u != v; {
		u, v = f.root(u), f.root(v)
		if u == v || atomic.CompareAndSwapUint32(&f[max(u, v)], max(u, v), min(u, v)) {
			return
		}
	}
}

// flatten hangs each vertex directly under its root.
func (f rootedForest) flatten(lo, hi int) {
	for u := lo; u < hi; u++ {
		parent := f.parent(uint32(u))
		if above := f.parent(parent); above != parent {
			atomic.StoreUint32(&f[u], f.root(above))
		}
	}
}

// joinRest joins along all edges that may still matter. An undirected edge out
// of the giant tree is seen from its other end; a directed one is not.
func (f rootedForest) joinRest(g *csr.Graph, giant uint32, lo, hi int) {
	directed := oneIf(g.Directed())
	for u := lo; u < hi; u++ {
		row := g.Row(u)
		if (oneIf(f.parent(uint32(u)) != giant)|directed)&oneIf(len(row) > 0) == 0 {
			continue
		}
		for _, v := range row {
			if f.parent(uint32(u)) != f.parent(v) {
				f.join(uint32(u), v)
			}
		}
	}
}

// commonParent guesses the root of the largest tree from a sample.
func (f rootedForest) commonParent() (best uint32) {
	const samples = 256
	count := map[uint32]int{}
	for u := 0; u < len(f); u += len(f)/samples | 1 {
		if count[f[u]]++; count[f[u]] > count[best] {
			best = f[u]
		}
	}
	return best
}

// partition numbers the trees of a flat forest.
func (f rootedForest) partition(ctx context.Context) (*Groups, error) {
	count, roots, trees := hugepage.Make[uint32](len(f)), hugepage.Make[uint32](len(f)), 0
	for u, root := range f {
		count[root]++
		roots[trees] = uint32(u)
		trees += oneIf(root == uint32(u))
	}
	sortBySize(roots[:trees], count)
	p := &Groups{hugepage.Make[int](len(f)), make([]int, trees)}
	for number, root := range roots[:trees] {
		p.Sizes[number], count[root] = int(count[root]), uint32(number)
	}
	return p, parallel.For(ctx, len(f), 8*vertexGrain, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			p.Labels[u] = int(count[f[u]])
		}
	})
}
