package check

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"
)

// qualifier imports a package under a name that no variable hides, and returns that with a dot.
func (f *nativeFile) qualifier(path string) string {
	for i := 0; ; i++ {
		if name := fmt.Sprint("_import", i); f.imports[name] == "" || f.imports[name] == path {
			f.imports[name] = path
			return name + "."
		}
	}
}

func (f *nativeFile) typeName(name *types.TypeName) string {
	if home := f.env.natives.homes[name]; home != nil {
		return f.qualifier(home.Path) + exportPrefix + name.Name()
	}
	if name.Pkg() == nil || name.Pkg() == f.env.pkg {
		return name.Name()
	}
	return f.qualifier(name.Pkg().Path()) + name.Name()
}

// spell writes a type on one line, so that it means the same anywhere in the file.
func (f *nativeFile) spell(t types.Type) string {
	var parts []string
	switch t := t.(type) {
	case interface { // a named type or an alias
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		for argument := range t.TypeArgs().Types() {
			parts = append(parts, f.spell(argument))
		}
		return f.typeName(t.Obj()) + bracketed(parts)
	case *types.TypeParam:
		if name, renamed := f.parameters[t]; renamed {
			return name
		}
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return "_unsafe.Pointer"
		}
	case *types.Pointer:
		return "*" + f.spell(t.Elem())
	case *types.Slice:
		return "[]" + f.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), f.spell(t.Elem()))
	case *types.Map:
		return "map[" + f.spell(t.Key()) + "]" + f.spell(t.Elem())
	case *types.Chan:
		return map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}[t.Dir()] + " (" + f.spell(t.Elem()) + ")"
	case *types.Signature:
		return "func" + f.signature(t)
	case *types.Struct:
		for i := range t.NumFields() {
			part := f.spell(t.Field(i).Type()) + " " + strconv.Quote(t.Tag(i))
			if !t.Field(i).Embedded() {
				part = t.Field(i).Name() + " " + part
			}
			parts = append(parts, part)
		}
		return "struct{" + strings.Join(parts, "; ") + "}"
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			parts = append(parts, f.spell(embedded))
		}
		for method := range t.ExplicitMethods() {
			part := method.Name() + f.signature(method.Signature())
			if f.isHidden(method) {
				part = exportPrefix + part
			}
			parts = append(parts, part)
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	case *types.Union:
		for term := range t.Terms() {
			parts = append(parts, map[bool]string{true: "~"}[term.Tilde()]+f.spell(term.Type()))
		}
		return strings.Join(parts, " | ")
	}
	return t.String()
}

// signature calls the parameters _p0, _p1 and so on.
func (f *nativeFile) signature(s *types.Signature) string {
	var parameters, results []string
	for i := range s.Params().Len() {
		spelled := f.spell(s.Params().At(i).Type())
		if s.Variadic() && i == s.Params().Len()-1 {
			spelled = "..." + strings.TrimPrefix(spelled, "[]")
		}
		parameters = append(parameters, fmt.Sprint("_p", i, " ", spelled))
	}
	for result := range s.Results().Variables() {
		results = append(results, f.spell(result.Type()))
	}
	return "(" + strings.Join(parameters, ", ") + ") (" + strings.Join(results, ", ") + ")"
}

// typeParameters writes a list as it is declared and as it is passed on. It
// renames them from now on, since they may be blank.
func (f *nativeFile) typeParameters(list *types.TypeParamList) (declared, passed string) {
	f.parameters = map[*types.TypeParam]string{}
	var names, declarations []string
	for i := range list.Len() {
		names = append(names, fmt.Sprint("_T", i))
		f.parameters[list.At(i)] = names[i]
	}
	for i, name := range names {
		declarations = append(declarations, name+" interface{"+f.spell(list.At(i).Constraint())+"}")
	}
	return bracketed(declarations), bracketed(names)
}

func typeParametersOf(t types.Type) *types.TypeParamList {
	return t.(interface{ TypeParams() *types.TypeParamList }).TypeParams()
}

func bracketed(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return "[" + strings.Join(list, ", ") + "]"
}
