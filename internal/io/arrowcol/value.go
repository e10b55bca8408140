package arrowcol

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"time"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/extensions"

	"github.com/edgewise-graph/edgewise/internal/build/naive"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// valueAt is a time.Time for a timestamp, a []byte for binary data, a uint64, or else text.
func valueAt(values arrow.Array, row int) any {
	if values.IsNull(row) {
		return nil
	}
	switch values := values.(type) {
	case *array.Uint64:
		return values.Value(row)
	case *array.Timestamp:
		kind := values.DataType().(*arrow.TimestampType)
		zone, err := kind.GetZone()
		if kind.TimeZone == "" {
			zone = naive.Zone
		} else if err != nil {
			zone = time.UTC
		}
		return values.Value(row).ToTime(kind.Unit).In(zone)
	case *array.Decimal128:
		return values.Value(row).ToString(values.DataType().(arrow.DecimalType).GetScale())
	case *array.Decimal256:
		return values.Value(row).ToString(values.DataType().(arrow.DecimalType).GetScale())
	case interface{ Value(int) []byte }:
		return bytes.Clone(values.Value(row))
	case array.ListLike, *array.Struct:
		return string(appendJSON(nil, values, row))
	}
	return values.ValueStr(row)
}

// appendJSON differs from Arrow's in that it takes a NaN, and gives no zone to a time without one.
func appendJSON(out []byte, values arrow.Array, row int) []byte {
	if values.IsNull(row) {
		return append(out, "null"...)
	}
	switch values := values.(type) {
	case array.ListLike:
		out = append(out, '[')
		start, end := values.ValueOffsets(row)
		for at := start; at < end; at++ {
			out = appendJSON(append(out, ","[:min(at-start, 1)]...), values.ListValues(), int(at))
		}
		return append(out, ']')
	case *array.Struct:
		out = append(out, '{')
		for i, field := range parts(values.DataType()) {
			out = appendMarshaled(append(out, ","[:min(i, 1)]...), field.Name)
			out = appendJSON(append(out, ':'), values.Field(i), row)
		}
		return append(out, '}')
	case *extensions.JSONArray:
		return append(out, values.ValueStr(row)...)
	case *array.Timestamp:
		return appendMarshaled(out, table.Text(valueAt(values, row)))
	case *array.Float64:
		if x := values.Value(row); math.IsNaN(x) || math.IsInf(x, 0) {
			return strconv.AppendQuote(out, table.Text(x))
		}
	}
	return appendMarshaled(out, values.GetOneForMarshal(row))
}

func appendMarshaled(out []byte, value any) []byte {
	text, err := json.Marshal(value)
	if err != nil {
		text, _ = json.Marshal(table.Text(value))
	}
	return append(out, text...)
}
