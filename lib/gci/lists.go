package gci

import (
	"iter"
	"slices"
)

// Lists is a directed graph in which element u lists the neighbors of u.
// Convert a [][]int to use it without a copy: gci.Lists(rows).
type Lists [][]int

// NumVertices is the number of lists.
func (l Lists) NumVertices() int { return len(l) }

// Neighbors yields the list of u.
func (l Lists) Neighbors(u int) iter.Seq[int] { return slices.Values(l[u]) }

// Degree is the length of the list of u.
func (l Lists) Degree(u int) int { return len(l[u]) }

// Arc is an out-edge with a weight.
type Arc struct {
	Target int
	Weight float64
}

// WeightedLists is a directed graph in which element u lists the out-edges of u.
type WeightedLists [][]Arc

// NumVertices is the number of lists.
func (l WeightedLists) NumVertices() int { return len(l) }

// Neighbors yields the targets in the list of u.
func (l WeightedLists) Neighbors(u int) iter.Seq[int] {
	return transform(slices.Values(l[u]), func(a Arc) int { return a.Target })
}

// WeightedNeighbors yields the list of u.
func (l WeightedLists) WeightedNeighbors(u int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, a := range l[u] {
			if !yield(a.Target, a.Weight) {
				return
			}
		}
	}
}

// Degree is the length of the list of u.
func (l WeightedLists) Degree(u int) int { return len(l[u]) }

// FromLists returns the directed graph in which rows[u] lists the out-edges of
// u as values of any type. Each element is the [EdgeValue] of its edge; to use
// one of its fields as the weight, see [WithWeights]. Nothing is copied.
func FromLists[T any](rows [][]T, target func(T) int) Graph { return valueLists[T]{rows, target} }

type valueLists[T any] struct {
	rows   [][]T
	target func(T) int
}

func (l valueLists[T]) NumVertices() int   { return len(l.rows) }
func (l valueLists[T]) Degree(u int) int   { return len(l.rows[u]) }
func (l valueLists[T]) EdgeValue(e Edge) T { return l.rows[e.Source][e.ID] }

func (l valueLists[T]) Neighbors(u int) iter.Seq[int] {
	return transform(slices.Values(l.rows[u]), l.target)
}
