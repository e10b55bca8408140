package csr

import (
	"reflect"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/gci"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

func TestRepresentationsConvertBothWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		opt := MatrixOptions{Undirected: rapid.Bool().Draw(t, "undirected")}
		g := s.build(t, Options{Undirected: opt.Undirected, Weights: s.weights})
		packed := g.PackedCoordinates()
		s.check(t, must(FromCoordinates(background, g.Coordinates(), opt)))
		s.check(t, must(Build(background, s.n, packed.Rows, packed.Columns, Options{Undirected: opt.Undirected, Weights: packed.Values})))
		s.check(t, must(FromIncidence(background, must(g.Incidence()), opt)))
	})
}

func TestDenseAddsParallelEdges(t *testing.T) {
	g := must(Build(background, 2, []uint32{0, 1, 1}, []uint32{1, 0, 1}, Options{Undirected: true, Weights: []float64{2, 3, 4}}))
	dense := must(g.Coordinates().Dense())
	back := must(From(background, gci.AsUndirected(must(gci.FromMatrix(dense)))))
	if !reflect.DeepEqual(dense, [][]float64{{0, 5}, {5, 4}}) || !reflect.DeepEqual(back.PackedCoordinates().Values, []float64{5, 4}) {
		t.Errorf("got %v, and back %v", dense, back.PackedCoordinates())
	}
}

// P3127 says that B·Bᵀ is the adjacency matrix A. It is the Laplacian, D - A.
func TestIncidenceTimesItsTransposeIsTheLaplacian(t *testing.T) {
	for seed := range uint64(20) {
		s := randomSample(seed, 12, 30)
		b := mat.NewDense(s.n, len(s.sources), nil)
		for u, row := range must(must(s.build(t, Options{Undirected: seed%2 == 0}).Incidence()).Dense()) {
			b.SetRow(u, row)
		}
		var product mat.Dense
		product.Mul(b, b.T())

		adjacency, degrees := mat.NewDense(s.n, s.n, nil), mat.NewDense(s.n, s.n, nil)
		for _, e := range s.naive(true) {
			adjacency.Set(e.u, e.v, adjacency.At(e.u, e.v)+1)
			degrees.Set(e.u, e.u, degrees.At(e.u, e.u)+1)
		}
		var laplacian mat.Dense
		if laplacian.Sub(degrees, adjacency); !mat.Equal(&product, &laplacian) || mat.Equal(&product, adjacency) {
			t.Fatalf("seed %d: B·Bᵀ is\n%v\nand the Laplacian\n%v", seed, mat.Formatted(&product), mat.Formatted(&laplacian))
		}
	}
}

func TestARectangularMatrixIsABipartiteGraph(t *testing.T) {
	dense := [][]float64{{0, 5, 0}, {7, 0, 2}}
	entries := Coordinates{2, 3, []uint32{0, 1, 1}, []uint32{1, 0, 2}, []float64{5, 7, 2}}
	want := Coordinates{5, 5, []uint32{0, 1, 1}, []uint32{3, 2, 4}, []float64{5, 7, 2}}
	for _, g := range []*Graph{
		must(FromCoordinates(background, entries)), must(FromCoordinates(background, entries, MatrixOptions{Undirected: true})),
		must(From(background, must(gci.FromMatrix(dense)))),
	} {
		if !reflect.DeepEqual(g.PackedCoordinates(), want) || !reflect.DeepEqual(g.PartitionStarts(), []int{0, 2}) {
			t.Errorf("got %v, with partitions at %v", g.PackedCoordinates(), g.PartitionStarts())
		}
	}
}

type evenAndOdd struct{ gci.Lists }

func (evenAndOdd) NumPartitions() int    { return 2 }
func (evenAndOdd) PartitionOf(u int) int { return u % 2 }

func TestFromSaysWhenItLeavesPartitionsOut(t *testing.T) {
	for vertices, want := range map[int]int{2: 0, 3: 1} {
		notes := 0
		g := must(From(ambient.WithNotes(background, func(string) { notes++ }), evenAndOdd{make(gci.Lists, vertices)}))
		if notes != want || g.NumPartitions() != 2-want {
			t.Errorf("%d vertices: got %d notes and %d partitions", vertices, notes, g.NumPartitions())
		}
	}
}
