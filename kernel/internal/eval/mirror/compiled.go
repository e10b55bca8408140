package mirror

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// IsCompiled reports whether t is a named type of the kernel's own program.
func (m *Types) IsCompiled(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && m.compiledType(named) != nil
}

// compiledType returns nil for a type of a cell, and for an instance of a
// compiled generic type that can be made up because it has no methods.
func (m *Types) compiledType(t *types.Named) reflect.Type {
	p := t.Obj().Pkg()
	if p == nil {
		return reflect.TypeFor[error]()
	}
	if p.Path() == "main" {
		return nil
	}
	if known := m.compiled.At(t); known != nil {
		found, _ := known.(reflect.Type)
		return found
	}
	found := forge.Compiled(m.name(t), p.Path())
	if pointer, listed := symbols.Lookup(p.Path(), t.Obj().Name()); listed && found == nil {
		found = pointer.Type().Elem() // a later Go has made the name an alias
	}
	switch {
	case found != nil:
		m.compiled.Set(t, found)
	case t.NumMethods() > 0 && t.TypeArgs().Len() > 0 && !IsContainer(t):
		panic(Unsupported(fmt.Sprintf("%s, an instance of a compiled generic type that the kernel was not built with", m.name(t))))
	default:
		m.compiled.Set(t, false)
	}
	return found
}

// IsContainer reports whether t is a csr.Container or a csr.Builder, whose methods package generic has for any types of values.
func IsContainer(t *types.Named) bool {
	name, arguments, narrow := t.Obj(), t.TypeArgs(), types.Typ[types.Uint32]
	return arguments.Len() == 5 && name.Pkg().Path() == "github.com/edgewise-graph/edgewise/lib/csr" && strings.HasPrefix(name.Name(), "Sized") &&
		types.Identical(arguments.At(3), narrow) && types.Identical(arguments.At(4), narrow)
}

// Adopt records that native code uses actual for t, and likewise for their parts.
func (m *Types) Adopt(t types.Type, actual reflect.Type) {
	if named, ok := types.Unalias(t).(*types.Named); ok {
		if p := named.Obj().Pkg(); p == nil || p.Path() != "main" && named.TypeArgs().Len() == 0 || m.native[named.Obj()] != nil {
			return
		}
		switch {
		case named.TypeArgs().Len() == 0:
			if m.native == nil {
				m.native = map[*types.TypeName]reflect.Type{}
			}
			m.native[named.Obj()] = actual
		case m.first.At(named) != nil:
			return
		default:
			m.first.Set(named, actual)
		}
	}
	var actualParts []reflect.Type
	switch actual.Kind() {
	case reflect.Map:
		actualParts = []reflect.Type{actual.Key(), actual.Elem()}
		key := t.Underlying().(*types.Map).Key()
		if m.Adopt(key, actual.Key()); m.hashers.At(key) == nil && m.reaches(key, m.isNative) {
			m.hashers.Set(key, actual)
		}
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Chan:
		actualParts = []reflect.Type{actual.Elem()}
	case reflect.Struct:
		for field := range actual.Fields() {
			actualParts = append(actualParts, field.Type)
		}
	case reflect.Func:
		actualParts = slices.AppendSeq(slices.Collect(actual.Ins()), actual.Outs())
	}
	for i, part := range parts(t.Underlying()) {
		m.Adopt(part, actualParts[i])
	}
}

func (m *Types) isNative(t *types.Named) bool { return m.native[t.Obj()] != nil }

// name spells t as %T does.
func (m *Types) name(t types.Type) string { return spell(t, (*types.Package).Name) }

// Arguments spells type arguments as they stand in the name of an instance.
func Arguments(list []types.Type) string {
	var arguments []string
	for _, argument := range list {
		arguments = append(arguments, spell(argument, (*types.Package).Path))
	}
	if arguments == nil {
		return ""
	}
	return "[" + strings.Join(arguments, ",") + "]"
}

func spell(t types.Type, qualify types.Qualifier) string {
	var members []string
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String()
	case *types.Named:
		if t.Obj().Pkg() == nil {
			return t.Obj().Name()
		}
		return qualify(t.Obj().Pkg()) + "." + t.Obj().Name() + Arguments(slices.Collect(t.TypeArgs().Types()))
	case *types.Pointer:
		return "*" + spell(t.Elem(), qualify)
	case *types.Slice:
		return "[]" + spell(t.Elem(), qualify)
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), spell(t.Elem(), qualify))
	case *types.Map:
		return "map[" + spell(t.Key(), qualify) + "]" + spell(t.Elem(), qualify)
	case *types.Struct:
		for i := range t.NumFields() {
			member := spell(t.Field(i).Type(), qualify)
			if !t.Field(i).Embedded() {
				member = t.Field(i).Name() + " " + member
			}
			if t.Tag(i) != "" {
				member += " " + strconv.Quote(t.Tag(i))
			}
			members = append(members, member)
		}
		return braced("struct", members)
	case *types.Interface:
		for method := range t.Methods() {
			members = append(members, method.Name()+strings.TrimPrefix(spell(method.Signature(), qualify), "func"))
		}
		return braced("interface", members)
	case *types.Signature:
		for _, part := range parts(t) {
			members = append(members, spell(part, qualify))
		}
		in, out := members[:t.Params().Len()], members[t.Params().Len():]
		if t.Variadic() {
			in[len(in)-1] = "..." + in[len(in)-1][2:]
		}
		results := strings.Join(out, ", ")
		if len(out) > 1 {
			results = "(" + results + ")"
		}
		return strings.TrimSpace("func(" + strings.Join(in, ", ") + ") " + results)
	}
	return types.TypeString(t, qualify)
}

func braced(keyword string, members []string) string {
	if members == nil {
		return keyword + " {}"
	}
	return keyword + " { " + strings.Join(members, "; ") + " }"
}
