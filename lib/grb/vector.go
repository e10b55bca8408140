package grb

import "iter"

// Vector is a sparse vector with values of type T, whose indexes are stored as
// I. The zero value has size 0. Many goroutines may read a vector that none changes.
type Vector[T any, I Index] struct{ c container[T, I] }

// NewVector returns a vector without entries.
func NewVector[T any, I Index](size int, hints ...Hint) (*Vector[T, I], error) {
	v := new(Vector[T, I])
	return made(v, v.c.init(vectorExtent(size), hints))
}

func (v *Vector[T, I]) extent() extent { return v.c.extent(true) }
func (v *Vector[T, I]) view() *View    { return v.c.view(true) }

// Size is the number of positions.
func (v *Vector[T, I]) Size() int { return v.extent().cols }

// Shape returns the size, and 1.
func (v *Vector[T, I]) Shape() (rows, cols int) { return v.extent().shown() }

// NumEntries is the number of stored values.
func (v *Vector[T, I]) NumEntries() int { return v.c.count }

// Build replaces the entries: values[t] goes to indexes[t]. Values for one
// index are combined in order, and without an operator are an error.
func (v *Vector[T, I]) Build(indexes []int, values []T, combine ...Operator) error {
	return v.c.build(v.extent(), make([]int, len(indexes)), indexes, values, combine)
}

// All yields the index and value of each entry, by ascending index.
func (v *Vector[T, I]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		v.c.all()(func(at [2]int, value T) bool { return yield(at[1], value) })
	}
}

// Tuples returns the entries in the order of All.
func (v *Vector[T, I]) Tuples() (indexes []int, values []T) {
	for i, value := range v.All() {
		indexes, values = append(indexes, i), append(values, value)
	}
	return indexes, values
}

// Slice returns a value for every index, with absent where none is stored.
func (v *Vector[T, I]) Slice(absent T) (values []T, err error) {
	err = runInCell(func(job) {
		values = filled(v.Size(), absent)
		for i, value := range v.All() {
			values[i] = value
		}
	})
	return values, err
}

// Find returns the value at an index, if one is stored there.
func (v *Vector[T, I]) Find(i int) (value T, found bool) { return v.c.get(v.extent(), 0, i) }

// At returns the value at an index, or an error if none is stored there.
func (v *Vector[T, I]) At(i int) (T, error) { return v.c.at(v.extent(), 0, i) }

// Set stores a value, in place of any that is there.
func (v *Vector[T, I]) Set(i int, value T) error {
	_, err := v.c.change(v.extent(), 0, i, edit[T]{value: value}, true)
	return err
}

// Insert stores a value unless one is there, and reports whether it did.
func (v *Vector[T, I]) Insert(i int, value T) (inserted bool, err error) {
	existed, err := v.c.change(v.extent(), 0, i, edit[T]{value: value}, false)
	return !existed && err == nil, err
}

// Erase removes an entry, and reports whether there was one.
func (v *Vector[T, I]) Erase(i int) (erased bool, err error) {
	return v.c.change(v.extent(), 0, i, edit[T]{erased: true}, true)
}

// Clear removes every entry.
func (v *Vector[T, I]) Clear() { v.c.clear(v.extent()) }

// Reshape changes the size, and removes the entries beyond it.
func (v *Vector[T, I]) Reshape(size int) error {
	return v.c.reshape(vectorExtent(size), window{bottom: 1, right: size})
}

// Clone returns a vector with the same entries and hints.
func (v *Vector[T, I]) Clone() (*Vector[T, I], error) {
	clone := new(Vector[T, I])
	return made(clone, v.c.copyTo(&clone.c, v.extent()))
}

// Reduce combines all values by a monoid. With none it returns the identity.
func (v *Vector[T, I]) Reduce(monoid Operator) (T, error) { return reduceAll[T](v, monoid) }

// Dot is the product with another vector. If they share no index it is the
// identity of the semiring's Add.
func (v *Vector[T, I]) Dot(other Operand, semiring Semiring) (value T, err error) {
	err = runInCell(func(j job) {
		u, w := v.view(), viewOf(other)
		sameShape("the vector", u.extent, "the other", w.extent)
		x, y := u.whole(j), w.whole(j)
		r := newRing(semiring, u.scalar, x.scalar(), y.scalar())
		x, y = r.operands(x, y)
		value = total[T](j, r.Add.result(x.intersect(j.calling(r.Multiply), y, r.Multiply)), r.Add)
	})
	return value, err
}

// Floats yields the entries as those of a matrix of one column, with values as
// float64, for charts and files.
func (v *Vector[T, I]) Floats() iter.Seq2[[2]int, float64] { return v.view().Floats() }

// String shows the size and the first entries.
func (v *Vector[T, I]) String() string { return v.view().String() }

// HTML is String for a notebook.
func (v *Vector[T, I]) HTML() string { return v.view().HTML() }
