package graph

import (
	"cmp"
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/lib/table"
)

type typeCount struct {
	name  string
	edges int
}

// typeCounts counts the edges of each type in a graph of kinds, the most common first.
func (g *Graph) typeCounts() []typeCount {
	at := slices.Index(g.edgeAttributes.names(), typeColumn)
	if g.kinds() == nil || at < 0 || g.edgeAttributes[at].column.Type() != table.String {
		return nil
	}
	types, err := dense.Number(context.Background(), g.edgeAttributes[at].column)
	if err != nil {
		return nil
	}
	counts, ids, directed := make([]typeCount, types.Keys.Len()), g.csr.EdgeIDs(), g.Directed()
	for u := range g.NumVertices() {
		lo, _ := g.csr.Span(u)
		for i, v := range g.csr.Row(u) {
			if code := types.IDs[0][ids.At(lo+i)]; code != dense.Missing && (directed || int(v) >= u) {
				counts[code].edges++
			}
		}
	}
	for code := range counts {
		counts[code].name = table.Text(types.Keys.Value(code))
	}
	slices.SortStableFunc(counts, func(a, b typeCount) int { return cmp.Compare(b.edges, a.edges) })
	return slices.DeleteFunc(counts, func(c typeCount) bool { return c.edges == 0 })
}
