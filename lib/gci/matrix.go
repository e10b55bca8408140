package gci

import (
	"fmt"
	"iter"
)

// FromMatrix returns the directed, weighted graph of a matrix, which has an edge
// from row u to column v wherever rows[u][v] is not 0. A square matrix gives an
// [AdjacencyMatrix]. Any other gives a bipartite graph: the rows are partition 0,
// and the columns follow as partition 1. Nothing is copied.
func FromMatrix(rows [][]float64) (Graph, error) {
	for u, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("the rows of a matrix have one length, but row %d of %d has length %d, and row 0 has %d", u, len(rows), len(row), len(rows[0]))
		}
	}
	if len(rows) > 0 && len(rows[0]) != len(rows) {
		return rectangle(rows), nil
	}
	return matrix(rows), nil
}

// rectangle is the matrix of a bipartite graph. It has at least one row.
type rectangle [][]float64

func (r rectangle) NumVertices() int              { return len(r) + len(r[0]) }
func (r rectangle) NumPartitions() int            { return 2 }
func (r rectangle) PartitionOf(u int) int         { return min(u/len(r), 1) }
func (r rectangle) Neighbors(u int) iter.Seq[int] { return targetsOf(r.OutEdges(u)) }

func (r rectangle) WeightedNeighbors(u int) iter.Seq2[int, float64] { return weightsOf(r.OutEdges(u)) }

func (r rectangle) PartitionRange(p int) (lo, hi int) {
	if p == 0 {
		return 0, len(r)
	}
	return len(r), r.NumVertices()
}

func (r rectangle) OutEdges(u int) iter.Seq[Edge] {
	return transform(matrix(r).block(u, min(u+1, len(r)), 0, len(r[0])), func(e Edge) Edge {
		e.Target += len(r)
		return e
	})
}

type matrix [][]float64

func (m matrix) NumVertices() int              { return len(m) }
func (m matrix) At(u, v int) float64           { return m[u][v] }
func (m matrix) HasEdge(u, v int) bool         { return m[u][v] != 0 }
func (m matrix) Neighbors(u int) iter.Seq[int] { return targetsOf(m.OutEdges(u)) }
func (m matrix) OutEdges(u int) iter.Seq[Edge] { return m.block(u, u+1, 0, len(m)) }
func (m matrix) InEdges(v int) iter.Seq[Edge]  { return m.block(0, len(m), v, v+1) }

func (m matrix) EdgesBetween(u, v int) iter.Seq[Edge] { return m.block(u, u+1, v, v+1) }

func (m matrix) WeightedNeighbors(u int) iter.Seq2[int, float64] { return weightsOf(m.OutEdges(u)) }

func (m matrix) block(top, bottom, left, right int) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for u := top; u < bottom; u++ {
			for v := left; v < right; v++ {
				if m[u][v] != 0 && !yield(Edge{u, v, m[u][v], v}) {
					return
				}
			}
		}
	}
}

func targetsOf(edges iter.Seq[Edge]) iter.Seq[int] {
	return transform(edges, func(e Edge) int { return e.Target })
}

func weightsOf(edges iter.Seq[Edge]) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for e := range edges {
			if !yield(e.Target, e.Weight) {
				return
			}
		}
	}
}
