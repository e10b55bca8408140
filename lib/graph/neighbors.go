package graph

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// NeighborOptions choose which edges of a vertex to follow.
type NeighborOptions struct {
	// Direction is "out" (the default), "in" or "both". An undirected graph ignores it.
	Direction string
	// Partition follows only the edges whose other end is in the named partition.
	Partition string
}

// reach is NeighborOptions, resolved.
type reach struct {
	out, in *csr.Graph // nil if not followed
	lo, hi  uint32     // the vertices that may be reached
}

func (g *Graph) reachOf(ctx context.Context, opts []NeighborOptions) (r reach, err error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return r, err
	}
	direction := cmp.Or(opt.Direction, "out")
	if !slices.Contains([]string{"out", "in", "both"}, direction) {
		return r, fmt.Errorf(`unknown Direction %q: use "out", "in" or "both"`, direction)
	}
	if r.hi = uint32(g.NumVertices()); opt.Partition != "" {
		p, err := g.partitionIndex(opt.Partition)
		if err != nil {
			return r, err
		}
		lo, hi := g.csr.PartitionRange(p)
		r.lo, r.hi = uint32(lo), uint32(hi)
	}
	if direction != "in" || !g.Directed() {
		r.out = g.csr
	}
	if direction != "out" && g.Directed() {
		r.in, err = g.csr.Unweighted().Transpose(ctx)
	}
	return r, err
}

// row returns the part of a row of c that may be reached, and its place in the row.
func (r reach) row(c *csr.Graph, u int) (row []uint32, at int) {
	if c == nil {
		return nil, 0
	}
	row = c.Row(u)
	from, _ := slices.BinarySearch(row, r.lo)
	to, _ := slices.BinarySearch(row, r.hi)
	return row[from:to], from
}

// incidentEdge is an edge seen from one end.
type incidentEdge struct{ other, slot int }

// incident lists the chosen edges of a vertex in order of their other end. A self-loop is listed once.
func (g *Graph) incident(key any, opts []NeighborOptions) (u int, edges []incidentEdge, r reach, err error) {
	if u, err = g.ID(key); err != nil {
		return 0, nil, r, err
	}
	if r, err = g.reachOf(g.context(), opts); err != nil {
		return 0, nil, r, err
	}
	first, _ := g.csr.Span(u)
	row, at := r.row(r.out, u)
	for i, v := range row {
		edges = append(edges, incidentEdge{int(v), first + at + i})
	}
	row, _ = r.row(r.in, u)
	for i, v := range row {
		if (i == 0 || v != row[i-1]) && (int(v) != u || r.out == nil) {
			for slot, end := g.csr.EdgeRange(int(v), u); slot < end; slot++ {
				edges = append(edges, incidentEdge{int(v), slot})
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b incidentEdge) int { return a.other - b.other })
	return u, edges, r, nil
}

// hiddenEdges notes the in-edges of a vertex that was found to have no out-edges.
func (g *Graph) hiddenEdges(u int, r reach) []string {
	if g.Directed() && r.in == nil && g.csr.Degree(u) == 0 && isTarget(g.csr)[u] {
		return []string{g.label(u) + ` has only incoming edges; follow them with graph.NeighborOptions{Direction: "in"}`}
	}
	return nil
}

// Neighbors returns a row for each vertex that an edge of a vertex leads to: the
// total weight of the edges to it (or their number, without weights), and its
// attributes. It takes time in the degree, after one O(V+E) pass for in-edges.
func (g *Graph) Neighbors(key any, opts ...NeighborOptions) (*Result, error) {
	u, edges, r, err := g.incident(key, opts)
	if err != nil {
		return nil, err
	}
	var ids, counts []int
	var totals []float64
	for i, e := range edges {
		if i == 0 || e.other != edges[i-1].other {
			ids, counts, totals = append(ids, e.other), append(counts, 0), append(totals, 0)
		}
		if counts[len(ids)-1]++; g.Weighted() {
			totals[len(ids)-1] += g.csr.Weights()[e.slot]
		}
	}
	if err := g.checkSums(totals); err != nil {
		return nil, err
	}
	strength := field{"edges", ints(counts)}
	if g.Weighted() {
		strength = field{g.weight, g.weightsAsColumn(totals)}
	}
	result := g.resultFor(ids, "Neighbors of "+g.label(u), append(attributes{strength}, g.vertexAttributes.take(ids)...)...)
	result.Table = result.WithNotes(g.hiddenEdges(u, r)...)
	return result, nil
}

// EdgesOf returns the edges of a vertex, with the columns of [Graph.Edges]. The
// vertex is the source of each undirected edge.
func (g *Graph) EdgesOf(key any, opts ...NeighborOptions) (*table.Table, error) {
	u, edges, r, err := g.incident(key, opts)
	if err != nil {
		return nil, err
	}
	slots := make([]int, len(edges))
	for i, e := range edges {
		slots[i] = e.slot
	}
	return g.edgeTable("Edges of "+g.label(u), slots).WithNotes(g.hiddenEdges(u, r)...), nil
}

// EdgesBetween returns the edges from one vertex to another, with the columns
// of [Graph.Edges]: none, one, or several that are parallel.
func (g *Graph) EdgesBetween(source, target any) (*table.Table, error) {
	ends, err := g.ids([]any{source, target})
	if err != nil {
		return nil, err
	}
	var slots []int
	for slot, end := g.csr.EdgeRange(ends[0], ends[1]); slot < end; slot++ {
		slots = append(slots, slot)
	}
	return g.edgeTable("", slots), nil
}

// HasEdge reports whether an edge goes from one vertex to another. It is false
// if either key is unknown. A key that partitions share stands for any of its vertices.
func (g *Graph) HasEdge(source, target any) bool {
	targets := g.find(target)
	return slices.ContainsFunc(g.find(source), func(u int) bool {
		return slices.ContainsFunc(targets, func(v int) bool { return g.csr.HasEdge(u, v) })
	})
}

// Attributes returns the rows of [Graph.Vertices] for one key, a slice of keys,
// or the vertices of a table or result, in that order.
func (g *Graph) Attributes(keys any) (*table.Table, error) {
	ids, err := g.ids(keys)
	if err != nil {
		return nil, err
	}
	if ids == nil {
		ids = []int{}
	}
	return partitionedTable("", attributes{{vertexColumn, g.keysOf(ids)}}, g.partitionField(ids), g.vertexAttributes.take(ids)), nil
}
