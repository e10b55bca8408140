package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// inside opens a Graph to the readers, writers and charts of this module.
type inside struct{}

type access = graphparts.Access[Graph, inside]

func (inside) Context(g *Graph) context.Context { return g.context() }

func (inside) Disassemble(g *Graph) graphparts.Parts {
	return graphparts.Parts{
		Name: g.name, CSR: g.csr, Keys: g.keys, Partitions: g.partitions, PartitionColumn: g.partitionColumn,
		Weight: g.weight, WholeWeights: g.wholeWeights, Ends: g.ends, Bipartite: g.bipartite, Notes: g.notes,
		VertexAttributes: newTable("", g.vertexAttributes...), EdgeAttributes: newTable("", g.edgeAttributes...),
	}
}

// Assemble makes a graph of parts that may come from a damaged file.
func (inside) Assemble(ctx context.Context, p graphparts.Parts) (*Graph, error) {
	if p.CSR == nil || p.Keys == nil {
		return nil, errors.New("the edges or the keys are missing")
	}
	g := &Graph{
		name: p.Name, csr: p.CSR, keys: table.Plain(p.Keys), ends: p.Ends, bipartite: p.Bipartite && len(p.Partitions) == 2, notes: p.Notes,
		vertexAttributes: fieldsOf(p.VertexAttributes), edgeAttributes: fieldsOf(p.EdgeAttributes),
	}
	if g.Weighted() {
		g.weight, g.wholeWeights = cmp.Or(p.Weight, weightColumn), p.WholeWeights
	}
	if len(p.Partitions) > 0 {
		g.partitions, g.partitionColumn = p.Partitions, cmp.Or(p.PartitionColumn, partitionColumn)
	}
	if g.bipartite {
		g.scope.column = g.partitionColumn
	}
	switch n := g.NumVertices(); {
	case len(g.partitions) != len(p.CSR.PartitionStarts()):
		return nil, fmt.Errorf("%d partitions have %d names", len(p.CSR.PartitionStarts()), len(g.partitions))
	case len(slices.Compact(slices.Sorted(slices.Values(g.partitions)))) < len(g.partitions):
		return nil, errors.New("two partitions have one name")
	case g.keys.Len() != n:
		return nil, fmt.Errorf("%d vertices have %d keys", n, g.keys.Len())
	case g.keys.Type() != table.Int64 && g.keys.Type() != table.String:
		return nil, fmt.Errorf("the keys are of type %s, not int64 or string", g.keys.Type())
	case len(g.vertexAttributes) > 0 && p.VertexAttributes.NumRows() != n:
		return nil, fmt.Errorf("%d vertices have %d rows of attributes", n, p.VertexAttributes.NumRows())
	}
	if err := g.checkKeys(ctx); err != nil {
		return nil, err
	}
	if len(g.edgeAttributes) > 0 {
		ids, rows := p.CSR.EdgeIDs(), uint64(p.EdgeAttributes.NumRows())
		if ids.Len() != p.CSR.NumSlots() || len(ids.Narrow) > 0 && uint64(slices.Max(ids.Narrow)) >= rows || len(ids.Wide) > 0 && slices.Max(ids.Wide) >= rows {
			return nil, errors.New("some edges have no row of attributes")
		}
	}
	return g, nil
}

// checkKeys checks what look-up by binary search relies on.
func (g *Graph) checkKeys(ctx context.Context) error {
	compare := keyOrder(g.keys)
	return parallel.Each(ctx, parallel.Chunks(g.NumVertices(), rowGrain), func(_, chunk int) error {
		for u := chunk * rowGrain; u < min((chunk+1)*rowGrain, g.NumVertices()); u++ {
			if g.keys.IsNull(u) || u > 0 && compare(u-1, u) >= 0 && g.csr.PartitionOf(u-1) == g.csr.PartitionOf(u) {
				return fmt.Errorf("the key of vertex %d is null, repeated or out of order", u)
			}
		}
		return nil
	})
}
