// Package arrowcol turns Arrow arrays into the columns of package table, and back.
//
// Integers, floats, strings and bools become built-in columns. Any other type
// stays in its Arrow form, and so reaches an output file unchanged.
package arrowcol

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/extensions"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// From copies chunks of one type into a column, which outlives their release.
func From(kind arrow.DataType, chunks ...arrow.Array) (table.Column, error) {
	rows := 0
	for _, chunk := range chunks {
		rows += chunk.Len()
	}
	if err := memory.Check("its values", int64(rows), 8); err != nil {
		return nil, err
	}
	switch id := kind.ID(); {
	case id == arrow.NULL:
		return table.Strings("").Take(repeated(-1, rows)), nil
	case id == arrow.DICTIONARY:
		return fromDictionaries(kind.(*arrow.DictionaryType), chunks)
	case arrow.IsInteger(id) && fitsInt64(chunks):
		return table.Ints(numbers[int64](rows, chunks)...).WithNulls(nullsOf(rows, chunks)), nil
	case arrow.IsFloating(id):
		return table.Floats(numbers[float64](rows, chunks)...).WithNulls(nullsOf(rows, chunks)), nil
	case id == arrow.BOOL:
		values := make([]bool, 0, rows)
		for _, chunk := range chunks {
			for row := range chunk.Len() {
				values = append(values, chunk.(*array.Boolean).Value(row))
			}
		}
		return table.Bools(values...).WithNulls(nullsOf(rows, chunks)), nil
	case id == arrow.STRING, id == arrow.LARGE_STRING, id == arrow.STRING_VIEW:
		return fromStrings(rows, chunks)
	}
	joined, err := join(kind, chunks)
	if err != nil {
		return nil, UnsupportedError(fmt.Sprintf("values of type %s cannot be read (%v)", kind, err))
	}
	if joined.DataType().ID() != kind.ID() {
		return From(joined.DataType(), joined)
	}
	return &carried{values: joined}, nil
}

func join(kind arrow.DataType, chunks []arrow.Array) (joined arrow.Array, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	if len(chunks) == 0 {
		chunks = []arrow.Array{array.MakeArrayOfNull(Allocator, kind, 0)}
	}
	plain := make([]arrow.Array, len(chunks))
	for i, chunk := range chunks {
		plain[i] = usual(chunk)
	}
	if joined, err = array.Concatenate(plain, Allocator); err != nil {
		return nil, err
	}
	ReplaceTypes(joined.DataType(), func(_ int, leaf arrow.DataType) arrow.DataType {
		largest := map[arrow.Type]int32{arrow.DECIMAL128: 38, arrow.DECIMAL256: 76}[leaf.ID()]
		if decimal, ok := leaf.(arrow.DecimalType); ok && (decimal.GetScale() > largest || decimal.GetScale() < -largest) {
			err = errors.New("its scale is out of range")
		}
		return leaf
	})
	return Replace(Replace(joined, narrowed), textOrBinary), err
}

// textOrBinary does for nested text and JSON what To does for strings: Arrow allows only UTF-8 in them.
func textOrBinary(_ int, values arrow.Array) arrow.Array {
	stored := values
	if json, ok := values.(*extensions.JSONArray); ok {
		stored = json.Storage()
	}
	binary := map[arrow.Type]arrow.DataType{arrow.STRING: arrow.BinaryTypes.Binary, arrow.LARGE_STRING: arrow.BinaryTypes.LargeBinary}[stored.DataType().ID()]
	if binary != nil && Check(stored) != nil {
		return Retype(stored, binary)
	}
	return values
}

func repeated(row, count int) []int {
	rows := make([]int, count)
	for i := range rows {
		rows[i] = row
	}
	return rows
}

func nullsOf(rows int, chunks []arrow.Array) (nulls []bool) {
	start := 0
	for _, chunk := range chunks {
		if chunk.NullN() > 0 {
			if nulls == nil {
				nulls = make([]bool, rows)
			}
			for row := range chunk.Len() {
				nulls[start+row] = chunk.IsNull(row)
			}
		}
		start += chunk.Len()
	}
	return nulls
}

func fitsInt64(chunks []arrow.Array) bool {
	for _, chunk := range chunks {
		if unsigned, ok := chunk.(*array.Uint64); ok {
			for row, value := range unsigned.Values() {
				if value > math.MaxInt64 && unsigned.IsValid(row) {
					return false
				}
			}
		}
	}
	return true
}

type number interface {
	arrow.IntType | arrow.UintType | float32 | float64
}

func numbers[T number](rows int, chunks []arrow.Array) []T {
	values := hugepage.Make[T](rows)
	rest := values
	for _, chunk := range chunks {
		switch chunk := chunk.(type) {
		case *array.Int8:
			convert(rest, chunk.Values())
		case *array.Int16:
			convert(rest, chunk.Values())
		case *array.Int32:
			convert(rest, chunk.Values())
		case *array.Int64:
			convert(rest, chunk.Values())
		case *array.Uint8:
			convert(rest, chunk.Values())
		case *array.Uint16:
			convert(rest, chunk.Values())
		case *array.Uint32:
			convert(rest, chunk.Values())
		case *array.Uint64:
			convert(rest, chunk.Values())
		case *array.Float32:
			convert(rest, chunk.Values())
		case *array.Float64:
			convert(rest, chunk.Values())
		case *array.Float16:
			for row, value := range chunk.Values() {
				rest[row] = T(value.Float32())
			}
		}
		rest = rest[chunk.Len():]
	}
	return values
}

func convert[To, From number](out []To, values []From) {
	out = out[:len(values)]
	for i, value := range values {
		out[i] = To(value)
	}
}

func fromStrings(rows int, chunks []arrow.Array) (table.Column, error) {
	offsets := make([]int64, 1, rows+1)
	for _, chunk := range chunks {
		for row, text := 0, chunk.(array.StringLike); row < chunk.Len(); row++ {
			end := offsets[len(offsets)-1]
			if chunk.IsValid(row) {
				end += int64(text.ValueLen(row))
			}
			offsets = append(offsets, end)
		}
	}
	if err := memory.Check("its text", offsets[rows], 1); err != nil {
		return nil, err
	}
	data := make([]byte, 0, offsets[rows])
	for _, chunk := range chunks {
		for row, text := 0, chunk.(array.StringLike); row < chunk.Len(); row++ {
			if chunk.IsValid(row) {
				data = append(data, text.Value(row)...)
			}
		}
	}
	column, err := table.PackedStrings(data, offsets)
	if err != nil {
		return nil, err
	}
	return column.WithNulls(nullsOf(rows, chunks)), nil
}

// fromDictionaries codes all rows against the chunks' dictionaries, laid end to end.
func fromDictionaries(kind *arrow.DictionaryType, chunks []arrow.Array) (table.Column, error) {
	var dictionaries []arrow.Array
	var codes []uint32
	first, entries := 0, 0
	for _, chunk := range chunks {
		coded := chunk.(*array.Dictionary)
		values := coded.Dictionary()
		if n := len(dictionaries); n == 0 || !array.Equal(dictionaries[n-1], values) {
			dictionaries, first, entries = append(dictionaries, values), entries, entries+values.Len()
		}
		if entries >= int(compact.Null) {
			return nil, fmt.Errorf("its dictionaries have over %d entries, which is the limit", compact.Null)
		}
		for row, index := range numbers[int64](chunk.Len(), []arrow.Array{coded.Indices()}) {
			switch {
			case coded.IsNull(row):
				codes = append(codes, compact.Null)
			case index < 0 || index >= int64(values.Len()):
				return nil, fmt.Errorf("it is damaged: a row has entry %d of a dictionary of %d", index, values.Len())
			default:
				codes = append(codes, uint32(first)+uint32(index))
			}
		}
	}
	dictionary, err := From(kind.ValueType, dictionaries...)
	return &compact.Coded{Codes: codes, Dictionary: dictionary}, err
}

// View is From without a copy, for an array that To made and whose storage stays.
func View(values arrow.Array) (table.Column, error) {
	nulls := nullsOf(values.Len(), []arrow.Array{values})
	switch values := values.(type) {
	case *array.Int64:
		return table.Ints(values.Values()...).WithNulls(nulls), nil
	case *array.Float64:
		return table.Floats(values.Values()...).WithNulls(nulls), nil
	case *array.LargeString:
		if values.Len() == 0 {
			return table.Strings(), nil
		}
		var data []byte
		if buffer := values.Data().Buffers()[2]; buffer != nil {
			data = buffer.Bytes()
		}
		texts, err := table.PackedStrings(data, values.ValueOffsets())
		if err != nil {
			return nil, err
		}
		return texts.WithNulls(nulls), nil
	}
	if err := Check(values); err != nil {
		return nil, err
	}
	return From(values.DataType(), values)
}

// Check returns an error if reading some value of an array would go out of bounds.
func Check(values arrow.Array) error { return exceptNulls(array.ValidateFull(values)) }

// CheckLayout is Check without a look at each value.
func CheckLayout(values arrow.Array) error { return exceptNulls(array.Validate(values)) }

// exceptNulls passes the arrays of type null that Arrow's readers make, and its validator refuses.
func exceptNulls(err error) error {
	if err != nil && strings.Contains(err.Error(), "buffers for null,") {
		return nil
	}
	return err
}
