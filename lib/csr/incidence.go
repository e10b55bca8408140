package csr

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Incidence returns the V×E matrix B whose column e has -1 in the row of the
// edge's source and +1 in that of its target. Edges are numbered and oriented
// as in PackedCoordinates, and weights are left out. Entries 2e and 2e+1 are
// those of edge e; a self-loop has both in one place, where they add up to 0.
//
// B·Bᵀ is the Laplacian of the graph taken as undirected, not its adjacency matrix.
func (g *Graph) Incidence() (Coordinates, error) {
	if g.edges > MaxVertices {
		return Coordinates{}, fmt.Errorf("an incidence matrix has at most %s, and the graph has %s", phrase.Count(MaxVertices, "column"), phrase.Count(g.edges, "edge"))
	}
	edges := g.Unweighted().PackedCoordinates()
	b := Coordinates{g.NumVertices(), g.edges, make([]uint32, 2*g.edges), make([]uint32, 2*g.edges), make([]float64, 2*g.edges)}
	for e, source := range edges.Rows {
		b.Rows[2*e], b.Columns[2*e], b.Values[2*e] = source, uint32(e), -1
		b.Rows[2*e+1], b.Columns[2*e+1], b.Values[2*e+1] = edges.Columns[e], uint32(e), 1
	}
	return b, nil
}

// FromIncidence is the inverse of [Graph.Incidence]. Each column needs one -1
// and one +1, or for an undirected graph two entries of either sign.
func FromIncidence(ctx context.Context, b Coordinates, opts ...MatrixOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err := errors.Join(err, b.check()); err != nil {
		return nil, err
	}
	if len(b.Rows)%2 != 0 || len(b.Rows)/2 != b.NumColumns {
		return nil, fmt.Errorf("an incidence matrix has two entries in each column, and this one has %s in %s", phrase.Count(len(b.Rows), "entry"), phrase.Count(b.NumColumns, "column"))
	}
	const unset = MaxVertices
	sources, targets := slices.Repeat([]uint32{unset}, b.NumColumns), slices.Repeat([]uint32{unset}, b.NumColumns)
	for i, e := range b.Columns {
		sign, end := b.value(i), &targets[e]
		if opt.Undirected && sources[e] == unset || !opt.Undirected && sign < 0 {
			end = &sources[e]
		}
		if sign != 1 && sign != -1 || *end != unset {
			return nil, fmt.Errorf("column %d of the incidence matrix is not an edge: it needs one -1 and one +1, and has an extra %v in row %d", e, sign, b.Rows[i])
		}
		*end = b.Rows[i]
	}
	return Build(ctx, b.NumRows, sources, targets, Options{Undirected: opt.Undirected})
}
