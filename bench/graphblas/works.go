package main

import (
	"errors"

	"github.com/edgewise-graph/edgewise/lib/grb"
)

// work is written once here and once in suitesparse.py, with the same steps.
type work struct {
	name      string
	run       func(in *input) (grb.Operand, error)
	tolerance float64 // relative
}

var works = []work{
	{name: "matrix-vector", run: matrixVector},
	{name: "masked matrix-matrix", run: maskedProduct},
	{name: "BFS", run: bfs},
	{name: "SSSP", run: shortestPaths},
	{name: "PageRank", run: pageRank, tolerance: 1e-9},
	{name: "triangles", run: triangles},
}

const damping, rankSteps = 0.85, 20

func matrixVector(in *input) (grb.Operand, error) {
	y := must(grb.NewFloatVector(in.n))
	return y, grb.Multiply(y, in.a, in.x, grb.PlusTimes)
}

func maskedProduct(in *input) (grb.Operand, error) {
	c := must(grb.NewFloatMatrix(in.n, in.n))
	return c, grb.Multiply(c, in.batch, in.a, grb.PlusTimes, grb.Options{Mask: grb.Structure(in.batch)})
}

func bfs(in *input) (grb.Operand, error) {
	level, frontier := must(grb.NewIntVector(in.n)), must(grb.NewBoolVector(in.n))
	unseen := grb.Options{Mask: grb.Complement(grb.Structure(level)), Replace: true}
	err := frontier.Set(in.source, true)
	for depth := 0; err == nil && frontier.NumEntries() > 0; depth++ {
		err = errors.Join(
			grb.Fill(level, depth, grb.Options{Mask: grb.Structure(frontier)}),
			grb.Multiply(frontier, frontier, in.a, grb.AnyPair, unseen),
		)
	}
	return level, err
}

// shortestPaths is Bellman-Ford, from the vertices that have just come nearer.
func shortestPaths(in *input) (grb.Operand, error) {
	distance, changed, stale := must(grb.NewFloatVector(in.n)), must(grb.NewFloatVector(in.n)), must(grb.NewBoolVector(in.n))
	err := changed.Set(in.source, 0)
	for err == nil && changed.NumEntries() > 0 {
		err = errors.Join(
			grb.Assign(distance, changed, grb.Options{Accumulate: grb.Min}),
			grb.Multiply(changed, changed, in.a, grb.MinPlus),
			grb.Intersect(stale, changed, distance, grb.GreaterOrEqual),
			grb.Assign(changed, changed, grb.Options{Mask: grb.Complement(stale), Replace: true}),
		)
	}
	return distance, err
}

// pageRank ignores weights, and lets the rank of isolated vertices go.
func pageRank(in *input) (grb.Operand, error) {
	rank, degree, share := must(grb.NewFloatVector(in.n)), must(grb.NewFloatVector(in.n)), must(grb.NewFloatVector(in.n))
	err := errors.Join(
		grb.Fill(rank, 1/float64(in.n)),
		grb.Multiply(degree, in.a, rank, grb.PlusPair),
		grb.Apply(degree, degree, grb.Divide.Right(damping)),
		grb.Fill(degree, 1, grb.Options{Accumulate: grb.Max}),
	)
	for step := 0; err == nil && step < rankSteps; step++ {
		err = errors.Join(
			grb.Intersect(share, rank, degree, grb.Divide),
			grb.Fill(rank, (1-damping)/float64(in.n)),
			grb.Multiply(rank, grb.Transpose(in.a), share, grb.PlusSecond, grb.Options{Accumulate: grb.Plus}),
		)
	}
	return rank, err
}

// triangles counts, for each edge from a vertex to one of higher degree, the
// triangles of which it is a given side.
func triangles(in *input) (grb.Operand, error) {
	upper, counts := must(grb.NewBoolMatrix(in.n, in.n)), must(grb.NewIntMatrix(in.n, in.n))
	return counts, errors.Join(
		grb.Extract(upper, grb.Structure(in.a), grb.Options{Rows: in.byDegree, Columns: in.byDegree}),
		grb.Select(upper, upper, grb.Upper),
		grb.Multiply(counts, upper, grb.Transpose(upper), grb.PlusPair, grb.Options{Mask: grb.Structure(upper)}),
	)
}
