package grb_test

import (
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

// A breadth-first search multiplies the frontier by the adjacency matrix, and
// masks out what it has seen.
func Example() {
	a, _ := grb.FromGraph(gci.Lists{{1, 2}, {3}, {3}, {0}, {0}})
	level, _ := grb.NewIntVector(5)
	frontier, _ := grb.NewBoolVector(5)
	unseen := grb.Options{Mask: grb.Complement(grb.Structure(level)), Replace: true}

	err := frontier.Set(0, true)
	for depth := 0; err == nil && frontier.NumEntries() > 0; depth++ {
		err = errors.Join(
			grb.Fill(level, depth, grb.Options{Mask: frontier}),
			grb.Multiply(frontier, frontier, a, grb.AnyPair, unseen),
		)
	}
	fmt.Println(level, err)
	// Output:
	// vector of size 5 of int64, 4 entries
	// index  0  1  2  3
	// value  0  1  1  2 <nil>
}

// The widest route of two edges is as wide as its narrower edge.
func ExampleSemiring() {
	a, _ := grb.NewFloatMatrix(4, 4)
	err := errors.Join(
		a.Build([]int{0, 1, 0, 2}, []int{1, 3, 2, 3}, []float64{9, 2, 5, 6}),
		grb.Multiply(a, a, a, grb.Semiring{Add: grb.Max, Multiply: grb.Min}),
	)
	fmt.Println(a.Tuples())
	fmt.Println(err)
	// Output:
	// [0] [3] [5]
	// <nil>
}
