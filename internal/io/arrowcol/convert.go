package arrowcol

import (
	"encoding/binary"
	"unsafe"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/decimal128"
	"github.com/apache/arrow-go/v18/arrow/decimal256"
	"github.com/apache/arrow-go/v18/arrow/extensions"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// UnsupportedError is about data that is valid, but cannot be read here.
type UnsupportedError string

func (e UnsupportedError) Error() string { return string(e) }

// Retype returns the same storage as another type of the same layout.
func Retype(values arrow.Array, kind arrow.DataType) arrow.Array {
	data := values.Data()
	return array.MakeFromData(array.NewData(kind, data.Len(), data.Buffers(), nil, data.NullN(), data.Offset()))
}

// Map makes an array of a fixed-width type, laid out as T is, with the nulls of another.
func Map[T any](from arrow.Array, kind arrow.DataType, value func(row int) T) arrow.Array {
	values := make([]T, from.Len())
	for row := range values {
		if from.IsValid(row) {
			values[row] = value(row)
		}
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(*new(T))))
	return Wrap(kind, len(values), nullsOf(len(values), []arrow.Array{from}), bytes)
}

// AsText returns the values as strings.
func AsText(values arrow.Array) arrow.Array {
	texts := array.NewLargeStringBuilder(Allocator)
	for row := range values.Len() {
		if value := valueAt(values, row); value == nil {
			texts.AppendNull()
		} else {
			texts.Append(table.Text(value))
		}
	}
	return texts.NewArray()
}

// wideInteger holds every integer of 128 bits, signed or not.
var wideInteger = &arrow.Decimal256Type{Precision: 39}

// WideIntegers reads the 128-bit integers of Polars, for which Arrow has no type.
// They are little-endian even in Parquet. From narrows the result.
func WideIntegers(values *array.FixedSizeBinary, signed bool) arrow.Array {
	return Map(values, wideInteger, func(row int) decimal256.Num {
		low, high := binary.LittleEndian.Uint64(values.Value(row)), binary.LittleEndian.Uint64(values.Value(row)[8:])
		var sign uint64
		if signed {
			sign = uint64(int64(high) >> 63)
		}
		return decimal256.New(sign, sign, high, low)
	})
}

// narrowed gives wide integers the first type that holds them all: int64, the widest usual decimal, or text.
func narrowed(_ int, values arrow.Array) arrow.Array {
	if values.DataType() != wideInteger {
		return values
	}
	wide, areSmall, areDecimal := values.(*array.Decimal256), true, true
	decimals := Map(wide, &arrow.Decimal128Type{Precision: decimal128.MaxPrecision}, func(row int) decimal128.Num {
		value := wide.Value(row)
		areSmall, areDecimal = areSmall && value.BigInt().IsInt64(), areDecimal && value.FitsInPrecision(decimal128.MaxPrecision)
		return decimal128.New(int64(value.Array()[1]), value.Array()[0])
	})
	switch {
	case areSmall:
		return Map(wide, arrow.PrimitiveTypes.Int64, func(row int) int64 { return int64(wide.Value(row).Array()[0]) })
	case areDecimal:
		return decimals
	}
	return AsText(wide)
}

// usual returns values in the layouts that every operation and every writer
// of Arrow's takes: without views, runs, dictionaries or narrow decimals.
func usual(values arrow.Array) arrow.Array {
	return Replace(values, func(_ int, values arrow.Array) arrow.Array {
		switch values := values.(type) {
		case *array.StringView:
			return AsText(values)
		case *extensions.JSONArray:
			if values.Storage().DataType().ID() == arrow.STRING_VIEW {
				kind, _ := extensions.NewJSONType(arrow.BinaryTypes.LargeString)
				return array.NewExtensionArrayWithStorage(kind, AsText(values.Storage()))
			}
		case *array.BinaryView:
			bytes := array.NewBinaryBuilder(Allocator, arrow.BinaryTypes.LargeBinary)
			for row := range values.Len() {
				if values.IsNull(row) {
					bytes.AppendNull()
				} else {
					bytes.Append(values.Value(row))
				}
			}
			return bytes.NewArray()
		case *array.Decimal32:
			return Map(values, widened(values), func(row int) decimal128.Num { return decimal128.FromI64(int64(values.Value(row))) })
		case *array.Decimal64:
			return Map(values, widened(values), func(row int) decimal128.Num { return decimal128.FromI64(int64(values.Value(row))) })
		case *array.Dictionary:
			return pick(values.Dictionary(), values, values.GetValueIndex)
		case *array.RunEndEncoded:
			return pick(values.Values(), values, values.GetPhysicalIndex)
		case *array.ListView, *array.LargeListView:
			return unviewed(values.(array.ListLike))
		}
		return values
	})
}

func widened(decimals arrow.Array) arrow.DataType {
	kind := decimals.DataType().(arrow.DecimalType)
	return &arrow.Decimal128Type{Precision: kind.GetPrecision(), Scale: kind.GetScale()}
}

// pick returns, for each row of coded, a row of entries.
func pick(entries, coded arrow.Array, entry func(row int) int) arrow.Array {
	mustFit(8 * coded.Len())
	rows := repeated(-1, coded.Len())
	for row := range rows {
		if coded.IsValid(row) {
			rows[row] = entry(row)
		}
	}
	return mustTake(entries, rows)
}

func mustTake(values arrow.Array, rows []int) arrow.Array {
	taken, err := (&carried{usual(values), rows}).array()
	if err != nil {
		panic(err) // join recovers
	}
	return taken
}

func unviewed(views array.ListLike) arrow.Array {
	rows, offsets := []int{}, []int64{0}
	for row := range views.Len() {
		if start, end := views.ValueOffsets(row); views.IsValid(row) {
			mustFit(16 * (len(rows) + int(end-start)))
			for ; start < end; start++ {
				rows = append(rows, int(start))
			}
		}
		offsets = append(offsets, int64(len(rows)))
	}
	items := mustTake(views.ListValues(), rows)
	own := Wrap(arrow.PrimitiveTypes.Int64, views.Len(), nullsOf(views.Len(), []arrow.Array{views}), arrow.GetBytes(offsets)).Data()
	return array.MakeFromData(array.NewData(arrow.LargeListOf(items.DataType()), own.Len(), own.Buffers(), []arrow.ArrayData{items.Data()}, own.NullN(), 0))
}
