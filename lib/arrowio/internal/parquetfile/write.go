package parquetfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"math"
	"reflect"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"
	"github.com/apache/arrow-go/v18/parquet/schema"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

// NewWriter returns a writer, and the record in the types to give it. note is told of a type that becomes text.
func NewWriter(w io.Writer, record arrow.RecordBatch, metadata map[string]string, groupRows int64, note func(string)) (*pqarrow.FileWriter, arrow.RecordBatch, error) {
	fields, stated := record.Schema().Fields(), record.Schema().Fields()
	columns := make([]arrow.Array, len(fields))
	hasOwnSchema := false
	for i, column := range record.Columns() {
		was := map[int]arrow.DataType{}
		columns[i] = arrowcol.Replace(column, func(at int, values arrow.Array) arrow.Array {
			stored := storable(values)
			if stored == nil {
				note(fmt.Sprintf("Parquet cannot hold the values of type %s in column %q, so they are written as text", values.DataType(), fields[i].Name))
				return arrowcol.AsText(values)
			}
			if values.DataType().ID() == arrow.DURATION {
				was[at] = values.DataType()
			} else if stored.DataType() == intervalKind {
				was[at] = intervalKind.Storage
			}
			return stored
		})
		fields[i].Type, hasOwnSchema = columns[i].DataType(), hasOwnSchema || len(was) > 0
		stated[i].Type = arrowcol.ReplaceTypes(fields[i].Type, func(at int, kind arrow.DataType) arrow.DataType {
			if was[at] != nil {
				return was[at]
			}
			return kind
		})
	}
	pairs, options := arrow.MetadataFrom(metadata), []pqarrow.WriterOption{pqarrow.WithStoreSchema()}
	if hasOwnSchema {
		all := map[string]string{arrowSchemaKey: encodeSchema(arrow.NewSchema(stated, &pairs))}
		maps.Copy(all, metadata)
		pairs, options = arrow.MetadataFrom(all), nil
	}
	record = array.NewRecordBatch(arrow.NewSchema(fields, &pairs), columns, record.NumRows())
	properties := parquet.NewWriterProperties(parquet.WithCompression(compress.Codecs.Snappy), parquet.WithMaxRowGroupLength(groupRows))
	writer, err := pqarrow.NewFileWriter(record.Schema(), w, properties, pqarrow.NewArrowWriterProperties(options...))
	return writer, record, err
}

// storable returns values in a type that Arrow's writer takes, or nil.
func storable(values arrow.Array) arrow.Array {
	switch values := values.(type) {
	case *array.Duration:
		return arrowcol.Retype(values, arrow.PrimitiveTypes.Int64)
	case *array.MonthDayNanoInterval:
		return intervals(values)
	}
	alone := arrow.NewSchema([]arrow.Field{{Name: "x", Type: values.DataType(), Nullable: true}}, nil)
	if guard(func() error { _, err := pqarrow.ToParquet(alone, nil, pqarrow.DefaultWriterProps()); return err }) != nil {
		return nil
	}
	return values
}

// intervals returns nil unless all fit Parquet's INTERVAL: unsigned months, days and milliseconds.
func intervals(values *array.MonthDayNanoInterval) arrow.Array {
	fit := true
	stored := arrowcol.Map(values, intervalKind.Storage, func(row int) (bytes [12]byte) {
		v := values.Value(row)
		for i, part := range []int64{int64(v.Months), int64(v.Days), v.Nanoseconds / 1e6} {
			fit = fit && 0 <= part && part <= math.MaxUint32 && v.Nanoseconds%1e6 == 0
			binary.LittleEndian.PutUint32(bytes[4*i:], uint32(part))
		}
		return bytes
	})
	if !fit {
		return nil
	}
	return array.NewExtensionArrayWithStorage(intervalKind, stored)
}

// intervalType exists since an extension type is the only way to have Arrow's writer annotate a column.
type intervalType struct{ arrow.ExtensionBase }

type intervalArray struct{ array.ExtensionArrayBase }

var intervalKind = &intervalType{arrow.ExtensionBase{Storage: &arrow.FixedSizeBinaryType{ByteWidth: 12}}}

func (*intervalType) ParquetLogicalType() schema.LogicalType           { return schema.IntervalLogicalType{} }
func (*intervalType) ArrayType() reflect.Type                          { return reflect.TypeFor[intervalArray]() }
func (*intervalType) ExtensionName() string                            { return "parquet.interval" }
func (*intervalType) Serialize() string                                { return "" }
func (t *intervalType) ExtensionEquals(other arrow.ExtensionType) bool { return other == t }

func (t *intervalType) Deserialize(arrow.DataType, string) (arrow.ExtensionType, error) {
	return t, nil
}
