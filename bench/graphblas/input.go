package main

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

// Whole weights make every sum exact, in whichever order it is taken.
const maxWeight = 255

// batchStep picks the rows of the masked product: one in so many.
const batchStep = 32

type family struct {
	name     string
	generate func(ctx context.Context, scale int) (*csr.Graph, error)
}

var families = []family{
	{"Kronecker", func(ctx context.Context, scale int) (*csr.Graph, error) {
		return algo.Kronecker(ctx, scale, algo.KroneckerOptions{MaxWeight: maxWeight})
	}},
	{"uniform", func(ctx context.Context, scale int) (*csr.Graph, error) {
		return algo.ErdosRenyi(ctx, 1<<scale, 16<<scale, algo.GeneratorOptions{MaxWeight: maxWeight})
	}},
	{"grid", func(ctx context.Context, scale int) (*csr.Graph, error) {
		return algo.Grid(ctx, 1<<(scale/2), 1<<(scale-scale/2), algo.GeneratorOptions{MaxWeight: maxWeight})
	}},
}

// input is what both sides have before the clock starts. The graph is undirected.
type input struct {
	n        int
	a        *grb.FloatMatrix
	batch    *grb.FloatMatrix // some rows of a
	x        *grb.FloatVector // full
	source   int
	byDegree []int // the vertices, by ascending degree
}

func prepare(f family, scale int, peer *peer) (*input, error) {
	g, err := f.generate(context.Background(), scale)
	if err != nil {
		return nil, err
	}
	in := &input{n: g.NumVertices()}
	for u := range in.n {
		in.byDegree = append(in.byDegree, u)
	}
	slices.SortStableFunc(in.byDegree, func(u, v int) int { return cmp.Compare(g.Degree(u), g.Degree(v)) })
	in.source = in.byDegree[in.n*3/4]
	if in.a, err = grb.FromGraph(g); err != nil {
		return nil, err
	}
	in.batch, in.x = must(grb.NewFloatMatrix(in.n, in.n)), must(grb.NewFloatVector(in.n))
	return in, errors.Join(
		grb.Select(in.batch, in.a, grb.FloatTest(func(row, _ int, _ float64) bool { return row%batchStep == 0 })),
		grb.Fill(in.x, 0),
		grb.Apply(in.x, in.x, grb.RowIndex),
		peer.load(g, in),
	)
}

// must is for making matrices and vectors, whose shapes are valid here.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
