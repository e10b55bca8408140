package store

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
)

// maxEdges lets an edge be listed at both its ends with 32-bit positions.
const maxEdges = math.MaxInt32

type rowsKey struct {
	types     *Types
	codes     string
	direction syntax.Direction
}

// Rows returns the edges of some types, or all if codes is nil, by the end from which
// they are followed. Those that leave a vertex are the CSR itself. Any other
// rows are built once for the graph, in O(V+E) time.
func (g *Graph) Rows(ctx context.Context, types *Types, codes []uint32, direction syntax.Direction) (*Rows, error) {
	if g.CSR.NumEdges() > maxEdges {
		return nil, fmt.Errorf("a query can match at most %s, and the graph has %s", phrase.Count(maxEdges, "edge"), phrase.Int(g.CSR.NumEdges()))
	}
	if !g.CSR.Directed() {
		direction = syntax.Out
	}
	return csr.Derived(ctx, g.CSR, rowsKey{types, fmt.Sprint(codes), direction}, func(ctx context.Context) (*Rows, error) {
		if direction == syntax.Out && codes == nil {
			return g.ownRows()
		}
		if direction == syntax.Out {
			all, err := g.Rows(ctx, nil, nil, syntax.Out)
			if err != nil {
				return nil, err
			}
			return all.Filter(ctx, g.All(), func(_ int, _, edge, _ uint32) bool { return slices.Contains(codes, types.codes[edge]) })
		}
		out, err := g.Rows(ctx, types, codes, syntax.Out)
		if err != nil {
			return nil, err
		}
		back, err := out.Reversed(ctx)
		if err != nil || direction == syntax.In {
			return back, err
		}
		return out.merged(ctx, back)
	})
}

func (g *Graph) ownRows() (*Rows, error) {
	r := &Rows{offsets: g.CSR.Offsets().Narrow, Targets: g.CSR.Targets()}
	if len(r.offsets) == 0 {
		r.offsets = make([]uint32, g.CSR.NumVertices()+1)
		for u, offset := range g.CSR.Offsets().Wide {
			r.offsets[u] = uint32(offset)
		}
	}
	if g.CSR.Directed() {
		return r.survey(), nil
	}
	if err := checkRoom(r.Vertices(), len(r.Targets)/2); err != nil {
		return nil, err
	}
	// Going through the lower ends in order fills each row from its start, since parallel edges are in one order at both ends.
	r.edges = make([]uint32, len(r.Targets))
	next := slices.Clone(r.offsets)
	for u := range r.Vertices() {
		for slot := next[u]; slot < r.offsets[u+1]; slot++ {
			r.edges[slot] = slot
			if v := r.Targets[slot]; int(v) != u {
				r.edges[next[v]] = slot
				next[v]++
			}
		}
	}
	return r.survey(), nil
}
