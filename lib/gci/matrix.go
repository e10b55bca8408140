package gci

import (
	"fmt"
	"iter"
)

// FromMatrix returns the directed, weighted graph of a square matrix, which has
// an edge from u to v wherever rows[u][v] is not 0. The result is an
// [AdjacencyMatrix]. Nothing is copied.
func FromMatrix(rows [][]float64) (Graph, error) {
	for u, row := range rows {
		if len(row) != len(rows) {
			return nil, fmt.Errorf("an adjacency matrix is square, but row %d of %d has length %d", u, len(rows), len(row))
		}
	}
	return matrix(rows), nil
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
