package algo

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// pathTree recovers shortest paths from distances, when they are first asked
// for. Searches then need not record parents, and the paths do not depend on
// which core reached a vertex first.
type pathTree struct {
	g     *csr.Graph
	roots []uint32
	// tight reports whether the edge from u to v in slot lies on a shortest path.
	tight func(u, v uint32, slot int) bool

	mu      sync.Mutex
	parents []uint32 // a root is its own parent; noVertex marks the unreached
}

// Parents returns the vertex before each vertex on a shortest path, or -1 for a
// source and for a vertex that was not reached.
func (t *pathTree) Parents(ctx context.Context) ([]int, error) {
	if err := t.build(ctx); err != nil {
		return nil, err
	}
	parents := filled(len(t.parents), -1)
	for v, u := range t.parents {
		if u != noVertex && int(u) != v {
			parents[v] = int(u)
		}
	}
	return parents, nil
}

// PathTo returns the vertices of a shortest path to target, both ends included,
// or an error that wraps [ErrNoPath]. The first call costs O(V+E), and later
// ones the length of the path.
func (t *pathTree) PathTo(ctx context.Context, target int) ([]int, error) {
	if err := checkVertices(t.g, "target", target); err != nil {
		return nil, err
	}
	if err := t.build(ctx); err != nil {
		return nil, err
	}
	if t.parents[target] == noVertex {
		return nil, fmt.Errorf("%w to %d was found", ErrNoPath, target)
	}
	path := climb(t.parents, uint32(target))
	slices.Reverse(path)
	return path, nil
}

// build searches breadth first along tight edges, which cycles of zero weight
// cannot lead astray.
func (t *pathTree) build(ctx context.Context) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.parents != nil {
		return nil
	}
	parents, queue := filled[uint32](t.g.NumVertices(), noVertex), slices.Clone(t.roots)
	for _, root := range queue {
		parents[root] = root
	}
	for head := 0; head < len(queue); head++ {
		if err := poll(ctx, head); err != nil {
			return err
		}
		u := queue[head]
		lo, _ := t.g.Span(int(u))
		for i, v := range t.g.Row(int(u)) {
			if parents[v] == noVertex && t.tight(u, v, lo+i) {
				parents[v] = u
				queue = append(queue, v)
			}
		}
	}
	t.parents = parents
	return nil
}

// climb lists the vertices from u up to the root, which is its own parent.
func climb(parents []uint32, u uint32) []int {
	path := []int{int(u)}
	for ; parents[u] != u; u = parents[u] {
		path = append(path, int(parents[u]))
	}
	return path
}
