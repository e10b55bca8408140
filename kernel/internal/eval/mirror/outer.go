package mirror

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Outer is the type that a value of t now has inside an interface.
//
// The runtime remembers which interfaces a type lacks, so a type that gains a
// method in a later cell gets a new outer type. Signatures of methods keep the
// original one, and so go on matching.
func (m *Types) Outer(t types.Type) reflect.Type {
	if m.isExtended(t) {
		return m.outer(t, &m.latest, m.Outer)
	}
	return m.original(t)
}

func (m *Types) isExtended(t types.Type) bool {
	return len(m.extended) > 0 && m.reaches(t, func(n *types.Named) bool { return m.extended[n] })
}

func (m *Types) original(t types.Type) reflect.Type { return m.outer(t, &m.first, m.original) }

func (m *Types) outer(t types.Type, made *typeutil.Map, part func(types.Type) reflect.Type) reflect.Type {
	t = types.Unalias(t)
	if known := made.At(t); known != nil {
		return known.(reflect.Type)
	}
	var result reflect.Type
	switch t := t.(type) {
	case *types.Named:
		if result = m.native[t.Obj()]; result == nil {
			result = m.compiledType(t)
		}
		if result == nil {
			return m.declare(t, t.Obj().Pkg().Path(), made, part)
		}
	case *types.Struct:
		if len(methodSet(t)) > 0 {
			return m.declare(t, "main", made, part)
		}
		result = structOf(t, part)
	case *types.Interface:
		methods := make([]forge.Method, t.NumMethods())
		for i := range methods {
			methods[i] = forge.Method{Name: t.Method(i).Name(), Signature: compose(t.Method(i).Signature(), m.original)}
		}
		result = forge.Interface(m.name(t), hiddenPath(slices.Collect(t.Methods())), methods)
	case *types.Map:
		if result = compose(t, part); result != m.Inner(t) {
			result = forge.HashedLike(result, m.Inner(t))
		}
	default:
		result = compose(t, part)
	}
	if known := made.At(t); known != nil {
		return known.(reflect.Type)
	}
	made.Set(t, result)
	return result
}

func (m *Types) declare(t types.Type, pkgPath string, made *typeutil.Map, part func(types.Type) reflect.Type) reflect.Type {
	methods := methodSet(t)
	literal, unnamed := t.(*types.Struct)
	result := forge.Declare(forge.Declaration{Name: m.name(t), PkgPath: pkgPath, Unnamed: unnamed, Shape: m.shape(t), Methods: len(methods)})
	made.Set(t, result)
	complete := false
	defer func() {
		if !complete {
			m.abandon(t, made)
		}
	}()
	if unnamed {
		forge.Define(result, structOf(literal, part))
	} else if literal, ok := t.Underlying().(*types.Struct); ok {
		forge.Define(result, structOf(literal, part))
	} else {
		forge.Define(result, part(t.Underlying()))
	}
	table := make([]forge.Method, len(methods))
	onValue := types.NewMethodSet(t)
	for i, method := range methods {
		table[i] = forge.Method{Name: method.Name(), Signature: compose(method.Signature(), m.original), OnPointer: m.entry(types.NewPointer(t), method)}
		if onValue.Lookup(method.Pkg(), method.Name()) != nil {
			table[i].OnValue = m.entry(t, method)
		}
	}
	if err := forge.SetMethods(result, table); err != nil {
		panic(err)
	}
	complete = true
	return result
}

// abandon forgets a type that could not be completed, and those built from it.
func (m *Types) abandon(t types.Type, made *typeutil.Map) {
	made.Delete(t)
	for _, other := range made.Keys() {
		if m.reaches(other, func(n *types.Named) bool { return types.Identical(n, t) }) {
			made.Delete(other)
		}
	}
}

// entry calls whatever is the method's definition at the time.
func (m *Types) entry(receiver types.Type, method *types.Func) reflect.Value {
	return forge.Following(m.Method(receiver, method))
}

// methodSet lists the methods of *t in the runtime's order, without the hidden
// methods of other packages.
func methodSet(t types.Type) (methods []*types.Func) {
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method := selection.Obj().(*types.Func); method.Exported() || method.Pkg().Path() == "main" {
			methods = append(methods, method)
		}
	}
	slices.SortFunc(methods, func(a, b *types.Func) int {
		if a.Exported() != b.Exported() {
			if a.Exported() {
				return -1
			}
			return 1
		}
		return strings.Compare(a.Name(), b.Name())
	})
	return methods
}

func hiddenPath(methods []*types.Func) string {
	for _, method := range methods {
		if !method.Exported() {
			return method.Pkg().Path()
		}
	}
	return "main"
}

func structOf(t *types.Struct, part func(types.Type) reflect.Type) reflect.Type {
	fields := make([]reflect.StructField, t.NumFields())
	for i := range fields {
		field := t.Field(i)
		fields[i] = reflect.StructField{Name: field.Name(), Type: part(field.Type()), Tag: reflect.StructTag(t.Tag(i)), Anonymous: field.Embedded()}
		if !token.IsExported(field.Name()) {
			fields[i].PkgPath = field.Pkg().Path()
		}
	}
	return forge.Struct(fields)
}
