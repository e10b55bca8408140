package grb

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
)

// matrixOf stores every value but NaN.
func matrixOf(rows ...[]float64) *FloatMatrix {
	m := must(NewFloatMatrix(len(rows), len(rows[0])))
	for i, row := range rows {
		for k, x := range row {
			if !math.IsNaN(x) {
				ok(m.Set(i, k, x))
			}
		}
	}
	return m
}

var none = math.NaN()

func expect(t *testing.T, x Operand, want ...string) {
	t.Helper()
	if got := entriesOf(x); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMatrixActsLikeAMap(t *testing.T) {
	for _, hints := range storages {
		r, m, model := rand.New(rand.NewPCG(1, 2)), must(NewIntMatrix(5, 6, hints...)), map[[2]int]int64{}
		var clone *IntMatrix
		var cloned map[[2]int]int64
		for step := range 4000 {
			rows, cols := m.Shape()
			i, k, x := r.IntN(rows), r.IntN(cols), r.Int64N(3)
			old, had := model[[2]int{i, k}]
			if got, found := m.Find(i, k); found != had || found && got != old {
				t.Fatalf("%v, step %d: found %v %v, want %v %v", hints, step, got, found, old, had)
			}
			switch action := r.IntN(100); {
			case action < 30:
				ok(m.Set(i, k, x))
				model[[2]int{i, k}] = x
			case action < 60:
				if must(m.Insert(i, k, x)) == had {
					t.Fatalf("%v, step %d: Insert misreports", hints, step)
				} else if !had {
					model[[2]int{i, k}] = x
				}
			case action < 85:
				if delete(model, [2]int{i, k}); must(m.Erase(i, k)) != had {
					t.Fatalf("%v, step %d: Erase misreports", hints, step)
				}
			case action < 87:
				rows, cols = 1+r.IntN(7), 1+r.IntN(7)
				ok(m.Reshape(rows, cols))
				maps.DeleteFunc(model, func(at [2]int, _ int64) bool { return at[0] >= rows || at[1] >= cols })
			case action == 87:
				m.Clear()
				clear(model)
			case action < 91:
				clone, cloned = must(m.Clone()), maps.Clone(model)
			case !maps.Equal(maps.Collect(m.All()), model) || clone != nil && !maps.Equal(maps.Collect(clone.All()), cloned):
				t.Fatalf("%v, step %d: got %v, want %v; the clone has %v, want %v", hints, step, m, model, clone, cloned)
			}
			if m.NumEntries() != len(model) {
				t.Fatalf("%v, step %d: %d entries, want %d", hints, step, m.NumEntries(), len(model))
			}
		}
	}
}

func TestVectorEdits(t *testing.T) {
	for _, hints := range storages {
		v := must(NewFloatVector(5, hints...))
		ok(v.Build([]int{4, 1, 4, 0}, []float64{8, 0, 3, 2}, Minus))
		if must(v.Insert(1, 9)) || !must(v.Insert(2, 9)) || !must(v.Erase(0)) || must(v.Erase(0)) {
			t.Error("Insert or Erase misreports")
		}
		clone := must(v.Clone())
		ok(v.Reshape(3))
		ok(v.Set(2, 1))
		expect(t, v, "1 0 0", "2 0 1")
		if got := must(clone.Slice(-1)); !slices.Equal(got, []float64{-1, 0, 9, -1, 5}) {
			t.Errorf("the clone has %v", got)
		}
	}
}

// Each operation may take over or change arrays in place, but never another's.
func TestOutputsShareNothingThatChanges(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var vectors []*IntVector
	for i := range 6 {
		vectors = append(vectors, must(NewIntVector(6, storages[i%3]...)))
	}
	g := generator{Rand: r}
	for step := range 5000 {
		out, a, b := pick(g, vectors...), pick(g, vectors...), pick(g, vectors...)
		opt := Options{Accumulate: pick(g, Operator{}, Operator{}, Plus), Replace: r.IntN(2) == 0}
		mask := pick(g, vectors...)
		wrap := pick(g, func(Operand) Operand { return nil }, func(m Operand) Operand { return m }, func(m Operand) Operand { return Complement(Structure(m)) })
		i, x := r.IntN(6), r.Int64N(3)
		operation := pick(g,
			func(out, _, _ *IntVector, _ Options) error { return out.Set(i, x) },
			func(out, _, _ *IntVector, _ Options) error { _, err := out.Erase(i); return err },
			func(out, _, _ *IntVector, opt Options) error { return Fill(out, x, opt) },
			func(out, a, _ *IntVector, opt Options) error { return Assign(out, a, opt) },
			func(out, a, _ *IntVector, opt Options) error { return Apply(out, a, Negate, opt) },
			func(out, a, _ *IntVector, opt Options) error { return Select(out, a, Greater.Right(0), opt) },
			func(out, a, b *IntVector, opt Options) error { return Union(out, a, b, Minus, opt) },
			func(out, a, b *IntVector, opt Options) error { return Intersect(out, a, b, Minus, opt) },
		)
		rebuilt := func(v *IntVector) *IntVector {
			fresh := must(NewIntVector(6, Sparse))
			ok(fresh.Build(v.Tuples()))
			return fresh
		}
		var want []*IntVector
		for _, v := range vectors {
			want = append(want, rebuilt(v))
		}
		opt.Mask = wrap(rebuilt(mask))
		ok(operation(want[slices.Index(vectors, out)], rebuilt(a), rebuilt(b), opt))
		opt.Mask = wrap(mask)
		ok(operation(out, a, b, opt))
		for k, v := range vectors {
			if expect(t, v, entriesOf(want[k])...); t.Failed() {
				t.Fatalf("step %d, vector %d", step, k)
			}
		}
	}
}

// These vectors are long enough for their arrays to be reused, and for the work
// to be shared out. Plain slices do the same steps.
func TestIterationOnLongVectors(t *testing.T) {
	const n = 2*flatGrain + 7
	a, x, y, step := must(NewFloatMatrix(n, n)), must(NewFloatVector(n)), must(NewFloatVector(n)), must(NewFloatVector(n))
	var rows, cols []int
	want := make([]float64, n)
	for i := range n {
		if want[i] = float64(i); i%5 != 0 {
			rows, cols = append(rows, i), append(cols, i*7%n)
		}
	}
	ok(a.Build(rows, cols, slices.Repeat([]float64{2}, len(rows))))
	ok(Fill(x, 0))
	ok(Apply(x, x, RowIndex))
	first := must(x.Clone())
	for round := range 4 {
		ok(Fill(step, round))
		ok(Intersect(y, x, step, Minus))
		ok(Fill(x, 1))
		ok(Multiply(x, a, y, PlusTimes, Options{Accumulate: Minus}))
		next := slices.Repeat([]float64{1}, n)
		for e, i := range rows {
			next[i] -= 2 * (want[cols[e]] - float64(round))
		}
		want = next
	}
	for i, value := range x.All() { // the loop sees the entries that it started with
		if i < 2 {
			ok(Union(x, y, y, Plus))
		}
		if value != want[i] || must(first.At(i)) != float64(i) {
			t.Fatalf("entry %d is %v, want %v; the clone has %v", i, value, want[i], must(first.At(i)))
		}
	}
}

func TestReadersShareAMatrixWithPendingEdits(t *testing.T) {
	a := matrixOf([]float64{1, 2}, []float64{none, 3})
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			c := must(NewFloatMatrix(2, 2))
			ok(Multiply(c, Transpose(a), a, PlusTimes))
			expect(t, c, "0 0 1", "0 1 2", "1 0 2", "1 1 13")
		})
	}
	readers.Wait()
}
