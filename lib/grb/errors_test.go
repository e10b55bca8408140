package grb

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func errorOf[T any](_ T, err error) error { return err }

func TestErrorsSayWhatIsWrongAndChangeNothing(t *testing.T) {
	out, wide := matrixOf([]float64{1, none}, []float64{none, 2}), must(NewFloatMatrix(2, 3))
	v, huge := must(NewFloatVector(2)), must(NewFloatMatrix(1<<20, 1<<31))
	words := must(NewMatrix[string, uint32](2, 2))
	ok(words.Set(0, 0, "x"))
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		err, kind error
		want      string
	}{
		{Multiply(out, wide, out, PlusTimes), ErrShape, "a 2×3 matrix by a 2×2 matrix"},
		{Multiply(out, out, wide, PlusTimes), ErrShape, "the result is a 2×3 matrix, but the output is a 2×2 matrix"},
		{Multiply(v, wide, v, PlusTimes), ErrShape, "a 2×3 matrix by a vector of size 2"},
		{Union(out, out, wide, Plus), ErrShape, "is a 2×2 matrix, but the second is a 2×3 matrix"},
		{Assign(out, out, Options{Mask: v}), ErrShape, "the mask is a vector of size 2, but the output is a 2×2 matrix"},
		{Assign(out, Mask(out, wide)), ErrShape, "2×3"},
		{Reduce(out, wide, Plus), ErrShape, "a vector of size 2"},
		{Kronecker(out, out, out, Times), ErrShape, "4×4"},
		{errorOf(v.Dot(must(NewFloatVector(3)), PlusTimes)), ErrShape, "size 2, but the other is a vector of size 3"},
		{errorOf(NewFloatMatrix(-1, 2)), ErrShape, "not -1"},
		{errorOf(NewFloatVector(1 << 32)), ErrShape, "not 4294967296"},
		{errorOf(ToGraph(v)), ErrShape, "a vector of size 2"},
		{out.Set(2, 0, 1), ErrIndex, "(2, 0) is outside a 2×2 matrix"},
		{errorOf(v.Erase(-1)), ErrIndex, "-1 is outside a vector of size 2"},
		{out.Build([]int{0, 1}, []int{0, 5}, []float64{1, 1}), ErrIndex, "(1, 5)"},
		{Extract(v, out, Options{Columns: []int{7}}), ErrIndex, "column 7"},
		{Assign(out, out, Options{Rows: []int{1, 1}}), ErrIndex, "repeats"},
		{Assign(out, hashMatrix[bool]{{2, 2}: true}), ErrIndex, "(2, 2)"},
		{Submatrix(out, 1, 0, 0, 1).Err(), ErrIndex, "rows 1 to 0"},
		{errorOf(out.At(0, 1)), nil, "no value is stored at (0, 1)"},
		{out.Build([]int{0, 0}, []int{1, 1}, []float64{1, 1}), nil, "(0, 1) has more than one value"},
		{out.Build([]int{0}, nil, []float64{1}), nil, "one index for each"},
		{Multiply(out, out, out, Semiring{}), nil, "operator is missing"},
		{Multiply(out, out, out, Semiring{Minus, Times}), nil, "Minus is not a monoid"},
		{Apply(out, out, Unary{}), nil, "operator is missing"},
		{Assign(Transpose(out), out), nil, "not a view"},
		{Assign(out, (*FloatMatrix)(nil)), nil, "is nil"},
		{Assign(out, new(View)), nil, "is not a matrix"},
		{Assign(out, hashMatrix[string]{}), nil, "AdaptMatrix"},
		{Assign(out, words), nil, "string cannot be converted to float64"},
		{Union(words, words, words, Plus), nil, "Plus does not work on values of type string"},
		{Fill(out, nil), nil, "nil is not a value"},
		{Fill(huge, 1), nil, "of memory"},
		{Fill(out, 1, Options{Context: canceled}), context.Canceled, ""},
		{errorOf(NewFloatVector(1, Sparse, Dense)), nil, "contradict"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) || c.kind != nil && !errors.Is(c.err, c.kind) {
			t.Errorf("got %v, want %v with %q", c.err, c.kind, c.want)
		}
	}
	expect(t, out, "0 0 1", "1 1 2")
}

func TestProductStoppedMidwayLeavesNoTrace(t *testing.T) {
	a, c := must(NewFloatMatrix(60, 60)), must(NewFloatMatrix(60, 60))
	ok(Fill(a, 1))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopping := Semiring{Plus, FloatOperator(func(x, _ float64) float64 { cancel(); return x })}
	if err := Multiply(c, a, a, stopping, Options{Context: ctx}); !errors.Is(err, context.Canceled) || c.NumEntries() > 0 {
		t.Fatalf("got %v and %d entries", err, c.NumEntries())
	}
	if ok(Multiply(c, a, a, PlusTimes)); must(c.Reduce(Plus)) != 60*60*60 {
		t.Errorf("the next product is %v", c)
	}
}

// Sums of these values round, so any change in the order of terms would show.
func TestRoundingDependsOnNeitherCoresNorHints(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const n = 3000
	var want []string
	for trial, hints := range [][]Hint{nil, {ByRow}, {ByColumn}, {Sparse}} {
		runtime.GOMAXPROCS(1 + trial)
		r := rand.New(rand.NewPCG(5, 6))
		var rows, cols []int
		var values []float64
		for range 30 * n {
			rows, cols, values = append(rows, r.IntN(n)), append(cols, r.IntN(n)), append(values, r.NormFloat64())
		}
		a, x, y := must(NewFloatMatrix(n, n, hints...)), must(NewFloatVector(n, hints...)), must(NewFloatVector(n, hints...))
		ok(a.Build(rows, cols, values, Plus))
		ok(x.Build(rows[:n], values[:n], Plus))
		ok(Multiply(y, x, a, PlusTimes))
		ok(Multiply(y, a, y, PlusTimes))
		ok(y.Set(0, must(a.Reduce(Plus))))
		ok(Multiply(a, a, a, PlusTimes, Options{Mask: Structure(a), Replace: true}))
		got := append(entriesOf(y), entriesOf(a)...)
		if trial > 0 && !slices.Equal(got, want) {
			t.Errorf("%d cores with hints %v give another result", 1+trial, hints)
		}
		want = got
	}
}

func TestMinPassesOverNaNButKeepsItsEntry(t *testing.T) {
	a := matrixOf([]float64{1, 1, 1, 1}, []float64{1, none, none, 1}, []float64{none, none, none, 1})
	x, y := must(NewFloatVector(4, Dense)), must(NewFloatVector(3))
	ok(x.Build([]int{0, 1, 2}, []float64{none, 5, 4}))
	ok(Multiply(y, a, x, MinPlus))
	expect(t, y, "0 0 5", "1 0 NaN")
}
