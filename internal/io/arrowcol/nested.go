package arrowcol

import (
	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
)

// The leaves of a type are what is left when its lists, maps and structs are
// taken apart. They are numbered in order, as Parquet numbers its columns.

// CountLeaves also counts those within extension types, which Replace does not enter.
func CountLeaves(kind arrow.DataType) (count int) {
	switch kind := kind.(type) {
	case arrow.ExtensionType:
		return CountLeaves(kind.StorageType())
	case *arrow.DictionaryType:
		return CountLeaves(kind.ValueType)
	case arrow.NestedType:
		for _, field := range kind.Fields() {
			count += CountLeaves(field.Type)
		}
		return count
	}
	return 1
}

// parts returns the fields of a list, a map or a struct.
func parts(kind arrow.DataType) []arrow.Field {
	switch kind.ID() {
	case arrow.LIST, arrow.LARGE_LIST, arrow.FIXED_SIZE_LIST, arrow.MAP, arrow.STRUCT:
		return kind.(arrow.NestedType).Fields()
	}
	return nil
}

func withParts(kind arrow.DataType, fields []arrow.Field) arrow.DataType {
	switch kind := kind.(type) {
	case *arrow.ListType:
		return arrow.ListOfField(fields[0])
	case *arrow.LargeListType:
		return arrow.LargeListOfField(fields[0])
	case *arrow.FixedSizeListType:
		return arrow.FixedSizeListOfField(kind.Len(), fields[0])
	case *arrow.MapType:
		entry := parts(fields[0].Type)
		changed := arrow.MapOfFields(entry[0], entry[1])
		changed.KeysSorted = kind.KeysSorted
		return changed
	}
	return arrow.StructOf(fields...)
}

// WithoutMetadata takes the metadata out of fields, at every depth, and returns them.
func WithoutMetadata(fields []arrow.Field) []arrow.Field {
	for i, field := range fields {
		if inner := parts(field.Type); len(inner) > 0 {
			fields[i].Type = withParts(field.Type, WithoutMetadata(inner))
		}
		fields[i].Metadata = arrow.Metadata{}
	}
	return fields
}

// ReplaceTypes returns a type with each leaf replaced.
func ReplaceTypes(kind arrow.DataType, change func(leaf int, kind arrow.DataType) arrow.DataType) arrow.DataType {
	next := 0
	var replace func(arrow.DataType) arrow.DataType
	replace = func(kind arrow.DataType) arrow.DataType {
		fields := parts(kind)
		if len(fields) == 0 {
			leaf := next
			next += CountLeaves(kind)
			return change(leaf, kind)
		}
		for i := range fields {
			fields[i].Type = replace(fields[i].Type)
		}
		return withParts(kind, fields)
	}
	return replace(kind)
}

// Replace returns an array with each leaf replaced by an array of the same length.
func Replace(values arrow.Array, change func(leaf int, values arrow.Array) arrow.Array) arrow.Array {
	next := 0
	var replace func(arrow.Array) arrow.Array
	replace = func(values arrow.Array) arrow.Array {
		data, fields := values.Data(), parts(values.DataType())
		if len(fields) == 0 {
			leaf := next
			next += CountLeaves(values.DataType())
			return change(leaf, values)
		}
		children, changed := make([]arrow.ArrayData, len(fields)), false
		for i, child := range data.Children() {
			before := array.MakeFromData(child)
			defer before.Release()
			after := replace(before)
			children[i], fields[i].Type, changed = after.Data(), after.DataType(), changed || after != before
		}
		if !changed {
			return values
		}
		return array.MakeFromData(array.NewData(withParts(data.DataType(), fields), data.Len(), data.Buffers(), children, data.NullN(), data.Offset()))
	}
	return replace(values)
}
