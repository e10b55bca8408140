package collect

import (
	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/extensions"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

// Leaf is what the values at a leaf of a column's type mean, where their Arrow type does not tell.
type Leaf int

// Arrow's C interface gives these as bytes or text.
const (
	AsIs Leaf = iota
	Bool
	Int128 // as every sum of integers is
	Uint128
	UUID
	JSON
)

// interpret gives each leaf of an array its own type.
func interpret(values arrow.Array, leaves []Leaf) arrow.Array {
	return arrowcol.Replace(values, func(i int, stored arrow.Array) arrow.Array {
		switch leaves[i] {
		case Bool:
			if bytes, ok := stored.(*array.Int8); ok {
				return boolsOf(bytes)
			}
		case Int128, Uint128:
			if bytes, ok := stored.(*array.FixedSizeBinary); ok {
				return arrowcol.WideIntegers(bytes, leaves[i] == Int128)
			}
		case UUID:
			if stored.DataType().ID() == arrow.FIXED_SIZE_BINARY {
				return array.NewExtensionArrayWithStorage(extensions.NewUUIDType(), stored)
			}
		case JSON:
			if kind, err := extensions.NewJSONType(stored.DataType()); err == nil {
				return array.NewExtensionArrayWithStorage(kind, stored)
			}
		}
		return stored
	})
}

func boolsOf(bytes *array.Int8) arrow.Array {
	bools := array.NewBooleanBuilder(arrowcol.Allocator)
	for row, value := range bytes.Values() {
		if bytes.IsNull(row) {
			bools.AppendNull()
		} else {
			bools.Append(value != 0)
		}
	}
	return bools.NewArray()
}
