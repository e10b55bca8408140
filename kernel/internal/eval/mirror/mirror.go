// Package mirror gives each type of the checker its two run-time types.
//
// The inner type is what yaegi computes with: it has no methods and no hidden
// fields, and is unnamed unless it is recursive. The outer type is what a value
// has inside an interface, where compiled code can look at it. The two have
// one memory layout, and for compiled types they are the same type.
package mirror

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strconv"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Unsupported is the panic value for a type that cannot be had at run time.
type Unsupported string

// Types remembers the run-time types of a session.
type Types struct {
	// Method returns a variable that will hold the method as a function whose
	// first parameter is the receiver.
	Method func(receiver types.Type, method *types.Func) reflect.Value

	inner, first, latest typeutil.Map
	compiled             typeutil.Map
	dynamics             typeutil.Map
	hashers              typeutil.Map // by key type, the map types of native code
	captured             captured
	native               map[*types.TypeName]reflect.Type
	extended             map[*types.Named]bool
}

// Inner is the type with which yaegi holds a value of t.
func (m *Types) Inner(t types.Type) reflect.Type {
	t = types.Unalias(t)
	if known := m.inner.At(t); known != nil {
		return known.(reflect.Type)
	}
	result := m.newInner(t)
	if known := m.inner.At(t); known != nil { // a recursive type got there first
		return known.(reflect.Type)
	}
	m.inner.Set(t, result)
	return result
}

func (m *Types) newInner(t types.Type) reflect.Type {
	if types.IsInterface(t) {
		return m.original(t)
	}
	switch t := t.(type) {
	case *types.Named:
		if compiled := m.compiledType(t); compiled != nil {
			return compiled
		}
		if !m.reaches(t.Underlying(), func(n *types.Named) bool { return types.Identical(n, t) }) {
			return m.Inner(t.Underlying())
		}
		result := forge.Declare(forge.Declaration{Name: m.name(t), PkgPath: "main", Shape: m.shape(t)})
		m.inner.Set(t, result)
		forge.Define(result, m.Inner(t.Underlying()))
		return result
	case *types.Struct:
		fields := make([]reflect.StructField, t.NumFields())
		for i := range fields {
			fields[i] = reflect.StructField{Name: FieldName(t, i), Type: m.Inner(t.Field(i).Type()), Tag: reflect.StructTag(t.Tag(i))}
		}
		made := reflect.StructOf(fields)
		checkLayout(t, made)
		return made
	case *types.Map:
		if model := m.hashers.At(t.Key()); model != nil {
			return forge.HashedLike(compose(t, m.Inner), model.(reflect.Type))
		}
	}
	return compose(t, m.Inner)
}

// FieldName is the name of a field in the inner type of a struct.
func FieldName(t *types.Struct, i int) string {
	if field := t.Field(i); field.Exported() {
		return field.Name()
	}
	return "Hidden_" + strconv.Itoa(i)
}

var basics = map[types.BasicKind]any{
	types.Bool: false, types.String: "", types.Int: 0, types.Int8: int8(0), types.Int16: int16(0), types.Int32: int32(0), types.Int64: int64(0),
	types.Uint: uint(0), types.Uint8: uint8(0), types.Uint16: uint16(0), types.Uint32: uint32(0), types.Uint64: uint64(0), types.Uintptr: uintptr(0),
	types.Float32: float32(0), types.Float64: 0.0, types.Complex64: complex64(0), types.Complex128: 0i,
	types.UnsafePointer: reflect.ValueOf(new(int)).UnsafePointer(),
}

var directions = map[types.ChanDir]reflect.ChanDir{types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir}

// compose builds the types that package reflect can, from their parts.
func compose(t types.Type, part func(types.Type) reflect.Type) reflect.Type {
	switch t := t.(type) {
	case *types.Basic:
		if sample, ok := basics[types.Default(t).(*types.Basic).Kind()]; ok {
			return reflect.TypeOf(sample)
		}
	case *types.Pointer:
		return reflect.PointerTo(part(t.Elem()))
	case *types.Slice:
		return reflect.SliceOf(part(t.Elem()))
	case *types.Array:
		return reflect.ArrayOf(int(t.Len()), part(t.Elem()))
	case *types.Chan:
		return reflect.ChanOf(directions[t.Dir()], part(t.Elem()))
	case *types.Map:
		return reflect.MapOf(part(t.Key()), part(t.Elem()))
	case *types.Signature:
		return reflect.FuncOf(each(t.Params(), part), each(t.Results(), part), t.Variadic())
	}
	panic(Unsupported(fmt.Sprintf("the type %s", t)))
}

func each(tuple *types.Tuple, part func(types.Type) reflect.Type) (list []reflect.Type) {
	for v := range tuple.Variables() {
		list = append(list, part(v.Type()))
	}
	return list
}

// shape has the memory layout of t, and refers to nothing that t refers to.
func (m *Types) shape(t types.Type) reflect.Type {
	if named, ok := types.Unalias(t).(*types.Named); ok && m.compiledType(named) != nil {
		return m.compiledType(named)
	}
	switch t := t.Underlying().(type) {
	case *types.Struct:
		fields := make([]reflect.StructField, t.NumFields())
		for i := range fields {
			fields[i] = reflect.StructField{Name: FieldName(t, i), Type: m.shape(t.Field(i).Type())}
		}
		return reflect.StructOf(fields)
	case *types.Interface:
		if t.NumMethods() == 0 {
			return reflect.TypeFor[any]()
		}
		return reflect.TypeFor[error]()
	case *types.Array:
		return compose(t, m.shape)
	case *types.Signature:
		return compose(t, func(types.Type) reflect.Type { return reflect.TypeFor[[]int]() })
	default:
		return compose(t, func(types.Type) reflect.Type { return reflect.TypeFor[int]() })
	}
}

// reaches reports whether t is built from a named type that is wanted. It does
// not look into interfaces or compiled types.
func (m *Types) reaches(t types.Type, wanted func(*types.Named) bool) bool {
	var seen typeutil.Map
	var visit func(types.Type) bool
	visit = func(t types.Type) bool {
		if named, ok := types.Unalias(t).(*types.Named); ok {
			if wanted(named) {
				return true
			}
			if seen.Set(named, true) != nil || m.compiledType(named) != nil {
				return false
			}
		}
		return slices.ContainsFunc(parts(t.Underlying()), visit)
	}
	return visit(t)
}

// parts lists the types that an unnamed type is directly made of.
func parts(t types.Type) (list []types.Type) {
	switch t := t.(type) {
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	case *types.Struct:
		for field := range t.Fields() {
			list = append(list, field.Type())
		}
	case *types.Signature:
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			list = append(list, v.Type())
		}
	}
	return list
}
