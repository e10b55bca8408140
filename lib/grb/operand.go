package grb

import (
	"iter"

	"github.com/edgewise-graph/edgewise/internal/argument"
)

// Operand is a matrix or a vector: one of this package, a [View], or a type of
// your own that is a [MatrixRange] or [VectorRange] of float64, int64 or bool.
// For other scalar types see [AdaptMatrix].
type Operand interface {
	// Shape returns the numbers of rows and columns. A vector has one column.
	Shape() (rows, cols int)
}

// MatrixRange is what a type needs in order to be read as a matrix.
type MatrixRange[T any] interface {
	Operand
	// All yields each entry once, in any order.
	All() iter.Seq2[[2]int, T]
}

// MutableMatrixRange is what a type needs in order to be an output.
type MutableMatrixRange[T any] interface {
	MatrixRange[T]
	Set(row, col int, value T) error
	Clear()
}

// VectorRange is what a type needs in order to be read as a vector.
type VectorRange[T any] interface {
	Operand
	// All yields each entry once, in any order.
	All() iter.Seq2[int, T]
}

// MutableVectorRange is what a type needs in order to be an output vector.
type MutableVectorRange[T any] interface {
	VectorRange[T]
	Set(i int, value T) error
	Clear()
}

// viewOf returns any operand as a view, and fails if it is not fit for use.
func viewOf(x Operand) *View {
	if argument.IsNil(x) {
		failf("a matrix or vector is nil: check the error of the call that made it")
	}
	var v *View
	if own, ok := x.(interface{ view() *View }); ok {
		v = own.view()
	}
	for _, adapt := range []func(Operand) *View{adapted[float64], adapted[int64], adapted[bool]} {
		if v == nil {
			v = adapt(x)
		}
	}
	if v == nil || v.err == nil && v.evaluate == nil {
		failf("a %T is not a matrix or vector: it needs the method All, and AdaptMatrix or AdaptVector unless its values are float64, int64 or bool", x)
	}
	check(v.err)
	return v
}

func adapted[T any](x Operand) *View {
	switch x := x.(type) {
	case MatrixRange[T]:
		return AdaptMatrix(x)
	case VectorRange[T]:
		return AdaptVector(x)
	}
	return nil
}

// AdaptMatrix makes an operand of your own matrix type. Each operation reads it
// once. If it is a [MutableMatrixRange] it can be an output, which is cleared
// and set anew. If it has the method Find(row, col int) (T, bool), a view of it
// finds one entry that way.
func AdaptMatrix[T any](m MatrixRange[T]) *View {
	rows, cols := m.Shape()
	a := adapter[T]{extent: extent{rows: rows, cols: cols}, all: m.All}
	if finder, ok := m.(interface{ Find(row, col int) (T, bool) }); ok {
		a.find = finder.Find
	}
	if mutable, ok := m.(MutableMatrixRange[T]); ok {
		a.set, a.clear = mutable.Set, mutable.Clear
	}
	return a.view()
}

// AdaptVector is [AdaptMatrix] for a vector type.
func AdaptVector[T any](v VectorRange[T]) *View {
	size, _ := v.Shape()
	a := adapter[T]{extent: vectorExtent(size), all: func() iter.Seq2[[2]int, T] {
		return func(yield func([2]int, T) bool) {
			v.All()(func(i int, value T) bool { return yield([2]int{0, i}, value) })
		}
	}}
	if finder, ok := v.(interface{ Find(i int) (T, bool) }); ok {
		a.find = func(_, i int) (T, bool) { return finder.Find(i) }
	}
	if mutable, ok := v.(MutableVectorRange[T]); ok {
		a.set, a.clear = func(_, i int, value T) error { return mutable.Set(i, value) }, mutable.Clear
	}
	return a.view()
}

// adapter is a user's type, by stored positions. All but all may be nil.
type adapter[T any] struct {
	extent
	all   func() iter.Seq2[[2]int, T]
	find  func(i, k int) (T, bool)
	set   func(i, k int, value T) error
	clear func()
}

func (a adapter[T]) view() *View {
	v := &View{extent: a.extent, scalar: typeOf[T]{}, evaluate: a.evaluate}
	v.err = run(unstoppable.ctx, func(job) { checkDimensions[uint64](a.rows, a.cols) })
	if a.set != nil {
		v.write = a.write
	}
	return v
}

func (a adapter[T]) evaluate(j job, w window) data {
	if a.find == nil || cells(w.size()) != 1 {
		return a.read(j).window(j, w)
	}
	if value, found := a.find(w.top, w.left); found {
		return uniform(fullPattern[uint64](1, 1), value)
	}
	return emptyStore[T, uint64](1, 1)
}

func (a adapter[T]) read(j job) *store[T, uint64] {
	var rows, cols []int
	var values []T
	for at, value := range a.all() {
		rows, cols, values = append(rows, at[0]), append(cols, at[1]), append(values, value)
	}
	s := fromTuples[T, uint64](j, a.extent, rows, cols, values)
	if i, k, repeated := s.firstRepeat(); repeated {
		i, k = a.outward(i, k)
		failf("the method All yields position (%d, %d) more than once", i, k)
	}
	return s
}

func (a adapter[T]) write(o *operation, result data) {
	s := a.read(o.job).updated(o, result)
	a.clear()
	s.walk(func(i, k, slot int) bool {
		check(a.set(i, k, s.at(slot)))
		return true
	})
}
