//go:build cgo

package embedded

/*
#include <stdint.h>
#include <stdlib.h>

// The bindings link these, but wrap them only under a build tag. Every handle is a pointer.
void *duckdb_to_arrow_schema(void *options, void **types, char **names, uint64_t count, void *schema);
void *duckdb_data_chunk_to_arrow(void *options, void *chunk, void *array);
void *duckdb_schema_from_arrow(void *connection, void *schema, void **converted);
void *duckdb_data_chunk_from_arrow(void *connection, void *array, void *converted, void **chunk);
void duckdb_destroy_arrow_converted_schema(void **converted);
*/
import "C"

import (
	"errors"
	"unsafe"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/cdata"
	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

func allocate[T any]() *T {
	var zero T
	return (*T)(C.calloc(1, C.size_t(unsafe.Sizeof(zero))))
}

func freeSchema(schema *cdata.CArrowSchema) {
	cdata.ReleaseCArrowSchema(schema)
	C.free(unsafe.Pointer(schema))
}

func freeArray(values *cdata.CArrowArray) {
	cdata.ReleaseCArrowArray(values)
	C.free(unsafe.Pointer(values))
}

func errorOf(pointer unsafe.Pointer) error {
	data := duckdb.ErrorData{Ptr: pointer}
	defer duckdb.DestroyErrorData(&data)
	if pointer == nil || !duckdb.ErrorDataHasError(data) {
		return nil
	}
	return errors.New(duckdb.ErrorDataMessage(data))
}

func schemaOf(result *duckdb.Result, options duckdb.ArrowOptions) (*arrow.Schema, error) {
	count := duckdb.ColumnCount(result)
	types, names := make([]unsafe.Pointer, count+1), make([]*C.char, count+1) // never empty
	for i := range count {
		kind := duckdb.ColumnLogicalType(result, i)
		defer duckdb.DestroyLogicalType(&kind)
		types[i], names[i] = kind.Ptr, C.CString(duckdb.ColumnName(result, i))
		defer C.free(unsafe.Pointer(names[i]))
	}
	schema := allocate[cdata.CArrowSchema]()
	defer freeSchema(schema)
	if err := errorOf(C.duckdb_to_arrow_schema(options.Ptr, &types[0], &names[0], C.uint64_t(count), unsafe.Pointer(schema))); err != nil {
		return nil, err
	}
	imported, err := cdata.ImportCArrowSchema(schema)
	if err != nil {
		return nil, err
	}
	// The metadata names DuckDB's own forms of values, which they are about to lose.
	return arrow.NewSchema(arrowcol.WithoutMetadata(imported.Fields()), nil), nil
}

// toArrow copies a chunk into memory of DuckDB's, which releasing the batch frees.
func toArrow(chunk duckdb.DataChunk, schema *arrow.Schema, options duckdb.ArrowOptions) (arrow.RecordBatch, error) {
	values := allocate[cdata.CArrowArray]()
	defer freeArray(values)
	if err := errorOf(C.duckdb_data_chunk_to_arrow(options.Ptr, chunk.Ptr, unsafe.Pointer(values))); err != nil {
		return nil, err
	}
	return cdata.ImportCRecordBatchWithSchema(values, schema)
}

// fromArrow returns a chunk of one column. Only the first column of a chunk would keep its array alive.
func fromArrow(connection duckdb.Connection, column arrow.Array) (duckdb.DataChunk, error) {
	fields := []arrow.Field{{Name: "column", Type: column.DataType(), Nullable: true}}
	batch := array.NewRecordBatch(arrow.NewSchema(fields, nil), []arrow.Array{column}, int64(column.Len()))
	schema, values := allocate[cdata.CArrowSchema](), allocate[cdata.CArrowArray]()
	defer freeSchema(schema)
	defer freeArray(values)
	cdata.ExportArrowRecordBatch(batch, values, schema)

	var converted, chunk unsafe.Pointer
	if err := errorOf(C.duckdb_schema_from_arrow(connection.Ptr, unsafe.Pointer(schema), &converted)); err != nil {
		return duckdb.DataChunk{}, err
	}
	defer C.duckdb_destroy_arrow_converted_schema(&converted)
	err := errorOf(C.duckdb_data_chunk_from_arrow(connection.Ptr, unsafe.Pointer(values), converted, &chunk))
	return duckdb.DataChunk{Ptr: chunk}, err
}
