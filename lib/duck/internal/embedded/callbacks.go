//go:build cgo

package embedded

/*
#include <stdlib.h>

void edgewiseBind(void *info);
void edgewiseInit(void *info);
void edgewiseScan(void *info, void *output);
void edgewiseForget(void *box);
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"unsafe"

	duckdb "github.com/duckdb/duckdb-go-bindings"
)

// scanFunction is the table function through which SQL reads a table from Go.
const scanFunction = "edgewise_table"

func (d *database) registerScan() error {
	function, text := duckdb.CreateTableFunction(), duckdb.CreateLogicalType(duckdb.TypeVarchar)
	defer duckdb.DestroyTableFunction(&function)
	defer duckdb.DestroyLogicalType(&text)
	duckdb.TableFunctionSetName(function, scanFunction)
	duckdb.TableFunctionAddParameter(function, text)
	duckdb.TableFunctionSetExtraInfo(function, box(d), C.edgewiseForget)
	duckdb.TableFunctionSetBind(function, C.edgewiseBind)
	duckdb.TableFunctionSetInit(function, C.edgewiseInit)
	duckdb.TableFunctionSetFunction(function, C.edgewiseScan)
	duckdb.TableFunctionSupportsProjectionPushdown(function, true)
	if duckdb.RegisterTableFunction(d.side, function) == duckdb.StateError {
		return errors.New("DuckDB refuses the function " + scanFunction)
	}
	return nil
}

// box gives C a pointer that stands for a value, until edgewiseForget.
func box(value any) unsafe.Pointer {
	handle := allocate[cgo.Handle]()
	*handle = cgo.NewHandle(value)
	return unsafe.Pointer(handle)
}

func unbox[T any](box unsafe.Pointer) T { return (*cgo.Handle)(box).Value().(T) }

//export edgewiseForget
func edgewiseForget(box unsafe.Pointer) {
	(*cgo.Handle)(box).Delete()
	C.free(box)
}

//export edgewiseBind
func edgewiseBind(pointer unsafe.Pointer) {
	info := duckdb.BindInfo{Ptr: pointer}
	s, err := unbox[*database](duckdb.BindGetExtraInfo(info)).bindSource(info)
	if err != nil {
		duckdb.BindSetError(info, err.Error())
		return
	}
	duckdb.BindSetBindData(info, box(s), C.edgewiseForget)
}

//export edgewiseInit
func edgewiseInit(pointer unsafe.Pointer) {
	info := duckdb.InitInfo{Ptr: pointer}
	duckdb.InitSetInitData(info, box(unbox[*source](duckdb.InitGetBindData(info)).start(info)), C.edgewiseForget)
}

//export edgewiseScan
func edgewiseScan(pointer, output unsafe.Pointer) {
	info := duckdb.FunctionInfo{Ptr: pointer}
	if err := unbox[*scan](duckdb.FunctionGetInitData(info)).fill(duckdb.DataChunk{Ptr: output}); err != nil {
		duckdb.FunctionSetError(info, err.Error())
	}
}
