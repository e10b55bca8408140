package grb

// The types and functions in this file have no type parameters, because
// notebook cells cannot instantiate compiled generics.

// FloatMatrix is a [Matrix] of float64.
type FloatMatrix = Matrix[float64, uint32]

// FloatVector is a [Vector] of float64.
type FloatVector = Vector[float64, uint32]

// NewFloatMatrix is [NewMatrix] for float64.
func NewFloatMatrix(rows, cols int, hints ...Hint) (*FloatMatrix, error) {
	return NewMatrix[float64, uint32](rows, cols, hints...)
}

// NewFloatVector is [NewVector] for float64.
func NewFloatVector(size int, hints ...Hint) (*FloatVector, error) {
	return NewVector[float64, uint32](size, hints...)
}

// FloatOperator is [NewOperator] for float64.
func FloatOperator(f func(x, y float64) float64) Operator { return NewOperator(f) }

// FloatUnary is [NewUnary] from float64 to float64.
func FloatUnary(f func(row, col int, x float64) float64) Unary { return NewUnary(f) }

// FloatTest is [NewUnary] from float64 to bool.
func FloatTest(f func(row, col int, x float64) bool) Unary { return NewUnary(f) }

// IntMatrix is a [Matrix] of int64.
type IntMatrix = Matrix[int64, uint32]

// IntVector is a [Vector] of int64.
type IntVector = Vector[int64, uint32]

// NewIntMatrix is [NewMatrix] for int64.
func NewIntMatrix(rows, cols int, hints ...Hint) (*IntMatrix, error) {
	return NewMatrix[int64, uint32](rows, cols, hints...)
}

// NewIntVector is [NewVector] for int64.
func NewIntVector(size int, hints ...Hint) (*IntVector, error) {
	return NewVector[int64, uint32](size, hints...)
}

// IntOperator is [NewOperator] for int64.
func IntOperator(f func(x, y int64) int64) Operator { return NewOperator(f) }

// IntUnary is [NewUnary] from int64 to int64.
func IntUnary(f func(row, col int, x int64) int64) Unary { return NewUnary(f) }

// IntTest is [NewUnary] from int64 to bool.
func IntTest(f func(row, col int, x int64) bool) Unary { return NewUnary(f) }

// BoolMatrix is a [Matrix] of bool.
type BoolMatrix = Matrix[bool, uint32]

// BoolVector is a [Vector] of bool.
type BoolVector = Vector[bool, uint32]

// NewBoolMatrix is [NewMatrix] for bool.
func NewBoolMatrix(rows, cols int, hints ...Hint) (*BoolMatrix, error) {
	return NewMatrix[bool, uint32](rows, cols, hints...)
}

// NewBoolVector is [NewVector] for bool.
func NewBoolVector(size int, hints ...Hint) (*BoolVector, error) {
	return NewVector[bool, uint32](size, hints...)
}

// BoolOperator is [NewOperator] for bool.
func BoolOperator(f func(x, y bool) bool) Operator { return NewOperator(f) }

// BoolUnary is [NewUnary] from bool to bool.
func BoolUnary(f func(row, col int, x bool) bool) Unary { return NewUnary(f) }
