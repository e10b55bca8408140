package grb

import "iter"

// Matrix is a sparse matrix with values of type T, whose indexes are stored as
// I. The zero value is 0×0. Many goroutines may read a matrix that none changes.
type Matrix[T any, I Index] struct{ c container[T, I] }

// NewMatrix returns a matrix without entries. It takes memory for each row.
func NewMatrix[T any, I Index](rows, cols int, hints ...Hint) (*Matrix[T, I], error) {
	m := new(Matrix[T, I])
	return made(m, m.c.init(extent{rows: rows, cols: cols}, hints))
}

func made[T any](value *T, err error) (*T, error) {
	if err != nil {
		return nil, err
	}
	return value, nil
}

func (m *Matrix[T, I]) extent() extent { return m.c.extent(false) }
func (m *Matrix[T, I]) view() *View    { return m.c.view(false) }

// Shape returns the numbers of rows and columns.
func (m *Matrix[T, I]) Shape() (rows, cols int) { return m.extent().shown() }

// NumEntries is the number of stored values.
func (m *Matrix[T, I]) NumEntries() int { return m.c.count }

// Build replaces the entries: values[t] goes to (rows[t], cols[t]). Values for
// one position are combined in order, and without an operator are an error.
func (m *Matrix[T, I]) Build(rows, cols []int, values []T, combine ...Operator) error {
	return m.c.build(m.extent(), rows, cols, values, combine)
}

// All yields the position and value of each entry, by row and then by column.
func (m *Matrix[T, I]) All() iter.Seq2[[2]int, T] { return m.c.all() }

// Tuples returns the entries in the order of All.
func (m *Matrix[T, I]) Tuples() (rows, cols []int, values []T) {
	for at, value := range m.All() {
		rows, cols, values = append(rows, at[0]), append(cols, at[1]), append(values, value)
	}
	return rows, cols, values
}

// Find returns the value at a position, if one is stored there.
func (m *Matrix[T, I]) Find(row, col int) (value T, found bool) { return m.c.get(m.extent(), row, col) }

// At returns the value at a position, or an error if none is stored there.
func (m *Matrix[T, I]) At(row, col int) (T, error) { return m.c.at(m.extent(), row, col) }

// Set stores a value, in place of any that is there.
func (m *Matrix[T, I]) Set(row, col int, value T) error {
	_, err := m.c.change(m.extent(), row, col, edit[T]{value: value}, true)
	return err
}

// Insert stores a value unless one is there, and reports whether it did.
func (m *Matrix[T, I]) Insert(row, col int, value T) (inserted bool, err error) {
	existed, err := m.c.change(m.extent(), row, col, edit[T]{value: value}, false)
	return !existed && err == nil, err
}

// Erase removes an entry, and reports whether there was one.
func (m *Matrix[T, I]) Erase(row, col int) (erased bool, err error) {
	return m.c.change(m.extent(), row, col, edit[T]{erased: true}, true)
}

// Clear removes every entry.
func (m *Matrix[T, I]) Clear() { m.c.clear(m.extent()) }

// Reshape changes the shape. Entries stay where they are, and those outside
// the new shape are removed.
func (m *Matrix[T, I]) Reshape(rows, cols int) error {
	return m.c.reshape(extent{rows: rows, cols: cols}, window{bottom: rows, right: cols})
}

// Clone returns a matrix with the same entries and hints. They share a sparse
// form until one of them changes.
func (m *Matrix[T, I]) Clone() (*Matrix[T, I], error) {
	clone := new(Matrix[T, I])
	return made(clone, m.c.copyTo(&clone.c, m.extent()))
}

// Reduce combines all values by a monoid. With none it returns the identity.
func (m *Matrix[T, I]) Reduce(monoid Operator) (T, error) { return reduceAll[T](m, monoid) }

// Floats is All with values as float64, for charts and files.
func (m *Matrix[T, I]) Floats() iter.Seq2[[2]int, float64] { return m.view().Floats() }

// String shows the shape and the first entries.
func (m *Matrix[T, I]) String() string { return m.view().String() }

// HTML is String for a notebook.
func (m *Matrix[T, I]) HTML() string { return m.view().HTML() }
