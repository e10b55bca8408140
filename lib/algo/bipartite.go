package algo

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// OddCycleError is the proof that a graph is not bipartite.
type OddCycleError struct {
	// Cycle lists an odd number of vertices, each joined to the next, and the last
	// to the first, in either direction.
	Cycle []int
}

func (e *OddCycleError) Error() string { return e.Describe(strconv.Itoa) }

// Describe words the error with the given names for the vertices.
func (e *OddCycleError) Describe(name func(u int) string) string {
	const mostNamed = 9
	text := "the graph is not bipartite, because of a cycle of " + phrase.Count(len(e.Cycle), "edge") + " through"
	for i, u := range e.Cycle {
		if i == mostNamed {
			return text + " ..."
		}
		text += " " + name(u) + ","
	}
	return strings.TrimSuffix(text, ",")
}

// IsBipartite reports whether the graph has a [Bipartition]. It costs O(V+E).
func IsBipartite(ctx context.Context, g gci.Graph) (bool, error) {
	_, err := Bipartition(ctx, g)
	if odd := (*OddCycleError)(nil); errors.As(err, &odd) {
		return false, nil
	}
	return err == nil, err
}

// Bipartition returns a side, 0 or 1, for each vertex, such that every edge
// joins the two sides. The lowest vertex of each component is on side 0. If there
// is no such split, as when there is a loop, the error is an [*OddCycleError].
// Direction, weights and parallel edges make no difference. It costs O(V+E).
func Bipartition(ctx context.Context, g gci.Graph) ([]int, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	if c, err = withoutDirection(ctx, c.Unweighted()); err != nil {
		return nil, err
	}
	n := c.NumVertices()
	sides, parent, queue := filled(n, -1), make([]uint32, n), make([]uint32, 0, n)
	for root, head := 0, 0; root < n; root++ {
		if sides[root] < 0 {
			sides[root], queue = 0, append(queue, uint32(root))
		}
		for ; head < len(queue); head++ {
			if err := poll(ctx, head); err != nil {
				return nil, err
			}
			u := queue[head]
			for _, v := range c.Row(int(u)) {
				if sides[v] == sides[u] {
					return nil, &OddCycleError{cycleThroughAncestor(parent, u, v)}
				}
				if sides[v] < 0 {
					sides[v], parent[v], queue = 1-sides[u], u, append(queue, v)
				}
			}
		}
	}
	return sides, nil
}

// cycleThroughAncestor joins two vertices of equal depth through the tree.
func cycleThroughAncestor(parent []uint32, u, v uint32) []int {
	var down, up []int
	for ; u != v; u, v = parent[u], parent[v] {
		down, up = append(down, int(u)), append(up, int(v))
	}
	down = append(down, int(u))
	slices.Reverse(down)
	return append(down, up...)
}
