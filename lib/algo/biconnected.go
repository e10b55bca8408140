package algo

import (
	"cmp"
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// ArticulationPoints returns, in ascending order, the vertices whose removal
// would split their component. Direction, weights, loops and parallel edges make
// no difference. It costs O(V+E).
func ArticulationPoints(ctx context.Context, g gci.Graph) ([]int, error) {
	t, err := newLowTree(ctx, g)
	if err != nil {
		return nil, err
	}
	blocks := make([]uint32, len(t.parent)) // the number that each vertex is in
	for v, parent := range t.parent {
		if parent != noVertex {
			blocks[v]++
			blocks[parent] += uint32(oneIf(t.startsBlock(uint32(v))))
		}
	}
	points := []int{}
	for u, count := range blocks {
		if count > 1 {
			points = append(points, u)
		}
	}
	return points, nil
}

// Bridges returns, in ascending order, the slots of the edges whose removal
// would split their component; for an undirected edge, the slot at its lower
// end. Direction and weights are ignored. A loop is no bridge, and neither is an
// edge with another beside it, whichever way that points. It costs O(V+E).
func Bridges(ctx context.Context, g gci.Graph) ([]int, error) {
	t, err := newLowTree(ctx, g)
	if err != nil {
		return nil, err
	}
	slots := []int{}
	for v, parent := range t.parent {
		if parent == noVertex || t.low[v] <= t.arrival[parent] {
			continue
		}
		a, b := min(v, int(parent)), max(v, int(parent))
		lo, hi := t.g.EdgeRange(a, b)
		backLo, backHi := 0, 0
		if t.g.Directed() {
			backLo, backHi = t.g.EdgeRange(b, a)
		}
		switch {
		case hi-lo+backHi-backLo > 1:
		case hi > lo:
			slots = append(slots, lo)
		default:
			slots = append(slots, backLo)
		}
	}
	slices.Sort(slots)
	return slots, nil
}

// Blocks is the result of [BiconnectedComponents].
type Blocks struct {
	// Labels holds the component of the edge in each slot, or -1 for a loop.
	Labels []int
	// Sizes holds the number of edges in each component, which falls.
	Sizes []int
}

// BiconnectedComponents groups the edges so that no group can be split by
// removing one vertex. Articulation points are where groups meet, and a bridge is
// a group alone. Direction and weights are ignored, parallel edges share a
// group, and a loop is in none. It costs O(V+E), and a sort of the groups.
func BiconnectedComponents(ctx context.Context, g gci.Graph) (*Blocks, error) {
	t, err := newLowTree(ctx, g)
	if err != nil {
		return nil, err
	}
	// A block is named after its first vertex below the one that it hangs from.
	block := make([]uint32, len(t.parent))
	for _, v := range t.preorder {
		if block[v] = v; t.parent[v] != noVertex && !t.startsBlock(v) {
			block[v] = block[t.parent[v]]
		}
	}
	blockOf := func(u, v uint32) uint32 {
		if t.arrival[u] > t.arrival[v] {
			return block[u]
		}
		return block[v]
	}
	size, names := make([]int, len(block)), []uint32{}
	for _, e := range properEdges(t.g) {
		name := blockOf(e.u, e.v)
		if size[name]++; size[name] == 1 {
			names = append(names, name)
		}
	}
	slices.SortStableFunc(names, func(a, b uint32) int { return cmp.Compare(size[b], size[a]) })
	b, number := &Blocks{filled(t.g.NumSlots(), -1), make([]int, len(names))}, make([]int, len(block))
	for i, name := range names {
		b.Sizes[i], number[name] = size[name], i
	}
	for slot, u := range slotSources(t.g) {
		if v := t.g.Targets()[slot]; v != u {
			b.Labels[slot] = number[blockOf(u, v)]
		}
	}
	return b, context.Cause(ctx)
}

// lowTree is a depth-first forest of the simple form of g. low holds the
// earliest arrival that one back edge reaches from a vertex or from below it
// (Hopcroft and Tarjan, 1973).
type lowTree struct {
	g                              *csr.Graph
	preorder, parent, arrival, low []uint32
}

func newLowTree(ctx context.Context, g gci.Graph) (*lowTree, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	simple, err := c.Simple(ctx)
	if err != nil {
		return nil, err
	}
	n := c.NumVertices()
	t := &lowTree{g: c, preorder: make([]uint32, 0, n), parent: make([]uint32, n), low: make([]uint32, n)}
	walk := newDepthWalk(simple, n, func(e Event) Step {
		switch {
		case e.Kind == Discover:
			t.preorder = append(t.preorder, uint32(e.Vertex))
			t.parent[e.Vertex], t.low[e.Vertex] = uint32(e.From), t.arrival[e.Vertex]
		case e.Kind == BackEdge:
			t.low[e.From] = min(t.low[e.From], t.arrival[e.Vertex])
		case e.Kind == Finish && e.From >= 0:
			t.low[e.From] = min(t.low[e.From], t.low[e.Vertex])
		}
		return Continue
	})
	t.arrival = walk.arrival
	return t, walk.fromAll(ctx)
}

// startsBlock reports whether every path from v to the rest of the tree passes
// through its parent.
func (t *lowTree) startsBlock(v uint32) bool { return t.low[v] >= t.arrival[t.parent[v]] }
