package grb

import (
	"iter"
	"maps"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// hashMatrix is a user's own type.
type hashMatrix[T any] map[[2]int]T

func (h hashMatrix[T]) Shape() (int, int)         { return 2, 2 }
func (h hashMatrix[T]) All() iter.Seq2[[2]int, T] { return maps.All(h) }
func (h hashMatrix[T]) Clear()                    { clear(h) }
func (h hashMatrix[T]) Set(row, col int, x T) error {
	h[[2]int{row, col}] = x
	return nil
}

func (h hashMatrix[T]) Find(row, col int) (T, bool) {
	x, found := h[[2]int{row, col}]
	return x, found
}

type sliceVector []float64

func (s sliceVector) Shape() (int, int)            { return len(s), 1 }
func (s sliceVector) All() iter.Seq2[int, float64] { return slices.All(s) }

func TestOwnTypesAreOperandsMasksAndOutputs(t *testing.T) {
	a, out := hashMatrix[float64]{{0, 0}: 1, {0, 1}: 2, {1, 1}: 3}, hashMatrix[int64]{{0, 1}: 100, {1, 1}: 7}
	ok(Multiply(out, a, a, PlusTimes, Options{Mask: hashMatrix[bool]{{0, 1}: true, {0, 0}: true}, Accumulate: Plus}))
	expect(t, out, "0 0 1", "0 1 108", "1 1 7")

	y := must(NewFloatVector(2))
	ok(Multiply(y, a, sliceVector{10, 1}, PlusTimes))
	expect(t, y, "0 0 12", "1 0 3")
	if got := must(Transpose(a).Find(1, 0)); got != 2.0 {
		t.Errorf("found %v", got)
	}
}

func TestOwnSemiringOnOwnScalar(t *testing.T) {
	// Joining is not commutative, so this also pins the order of operands and terms.
	routes := Semiring{
		Add:      NewOperator(func(x, y string) string { return x + "|" + y }).WithIdentity(""),
		Multiply: NewOperator(func(x, y string) string { return x + y }),
	}
	a := AdaptMatrix(hashMatrix[string]{{0, 0}: "a", {0, 1}: "b", {1, 0}: "c"})
	c := must(NewMatrix[string, uint64](2, 2))
	ok(Multiply(c, a, a, routes))
	expect(t, c, "0 0 aa|bc", "0 1 ab", "1 0 ca", "1 1 cb")
	ok(Multiply(c, a, Transpose(a), routes, Options{Mask: Structure(a), Replace: true}))
	expect(t, c, "0 0 aa|bb", "0 1 ac", "1 0 ca")

	u, w := must(NewVector[string, uint32](2)), must(NewVector[string, uint32](2))
	ok(u.Build([]int{0, 1}, []string{"x", "y"}))
	ok(Multiply(w, a, u, routes))
	expect(t, w, "0 0 ax|by", "1 0 cx")
	ok(Multiply(w, u, a, routes))
	expect(t, w, "0 0 xa|yc", "1 0 xb")
}

func TestMaskedProductsSkipMaskedWork(t *testing.T) {
	const n = 200
	a, c, mask := must(NewFloatMatrix(n, n)), must(NewFloatMatrix(n, n)), must(NewBoolMatrix(n, n))
	x, y, wanted := must(NewFloatVector(n)), must(NewFloatVector(n)), must(NewBoolVector(n))
	ok(Fill(a, 1))
	ok(Fill(x, 1))
	ok(mask.Set(3, 4, true))
	ok(wanted.Set(3, true))
	terms := 0
	counting := Semiring{Plus, FloatOperator(func(x, y float64) float64 { terms++; return x * y })}
	ok(Multiply(c, a, a, counting, Options{Mask: mask}))
	ok(Multiply(y, a, x, counting, Options{Mask: wanted}))
	ok(Multiply(y, x, a, counting, Options{Mask: wanted}))
	if terms != 3*n {
		t.Errorf("%d terms were multiplied for three sums of %d", terms, n)
	}
}

func TestGraphIsAMatrixWithoutACopy(t *testing.T) {
	g := must(csr.Build(t.Context(), 3, []uint32{0, 0, 2}, []uint32{2, 1, 2}, csr.Options{Weights: []float64{5, 0, 7}}))
	a := must(FromGraph(g))
	expect(t, Transpose(a), "1 0 0", "2 0 5", "2 2 7")
	back := must(ToGraph(a))
	if &back.Targets()[0] != &g.Targets()[0] || &back.Weights()[0] != &g.Weights()[0] {
		t.Error("the arrays were copied")
	}
	ok(a.Set(0, 2, 9))
	ok(Apply(a, a, Negate, Options{Accumulate: Plus}))
	if !slices.Equal(g.Weights(), []float64{0, 5, 7}) {
		t.Errorf("the graph's weights became %v", g.Weights())
	}
}

func TestParallelEdgesNeedAnOperator(t *testing.T) {
	g := gci.Lists{{1, 1, 0}, {}}
	if _, err := FromGraph(g); err == nil {
		t.Error("parallel edges were merged unasked")
	}
	expect(t, must(FromGraph(g, GraphOptions{Parallel: Plus})), "0 0 1", "0 1 2")
}

func TestRectangularMatrixIsBipartite(t *testing.T) {
	g := must(ToGraph(matrixOf([]float64{none, 2, 0}, []float64{4, none, none})))
	want := []gci.Edge{{Source: 0, Target: 3, Weight: 2}, {Source: 0, Target: 4, ID: 1}, {Source: 1, Target: 2, Weight: 4, ID: 2}}
	if got := slices.Collect(gci.Edges(g)); !slices.Equal(got, want) || !slices.Equal(g.PartitionStarts(), []int{0, 2}) || g.NumVertices() != 5 {
		t.Errorf("got %v with edges %v and partitions %v", g, got, g.PartitionStarts())
	}
}
