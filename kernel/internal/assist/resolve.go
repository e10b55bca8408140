// Package assist completes and explains the names in a cell, from their types
// alone. It never runs the user's code.
package assist

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
)

type resolver struct {
	session *eval.Session
	scope   *eval.Scope
}

// resolverAfter knows the names that are visible at the end of code.
func resolverAfter(session *eval.Session, code string) *resolver {
	return &resolver{session, session.ScopeAt(code, len(code))}
}

// object is what a name or a selector stands for, or nil.
func (r *resolver) object(expr string) types.Object {
	if operand, name, ok := cutSelector(expr); ok {
		return named(r.members(operand), name)
	}
	if object := cmp.Or(named(r.scope.Objects(), expr), types.Universe.Lookup(expr)); object != nil {
		return object
	}
	if pkg := r.session.Package(expr); pkg != nil {
		return types.NewPkgName(token.NoPos, nil, expr, pkg)
	}
	return nil
}

func cutSelector(expr string) (operand, name string, ok bool) {
	dot := strings.LastIndexByte(expr, '.')
	name = strings.TrimSpace(expr[dot+1:])
	return strings.TrimSpace(expr[:max(dot, 0)]), name, dot > 0 && token.IsIdentifier(name)
}

func named(objects []types.Object, name string) types.Object {
	if i := slices.IndexFunc(objects, func(o types.Object) bool { return o.Name() == name }); i >= 0 {
		return objects[i]
	}
	return nil
}

// members are what can follow expr and a dot.
func (r *resolver) members(expr string) (members []types.Object) {
	name, ok := r.object(expr).(*types.PkgName)
	if !ok {
		return fieldsAndMethods(r.typeOf(expr))
	}
	scope := name.Imported().Scope()
	for _, name := range scope.Names() {
		if token.IsExported(name) {
			members = append(members, scope.Lookup(name))
		}
	}
	return members
}

func fieldsAndMethods(t types.Type) (members []types.Object) {
	if t == nil {
		return nil
	}
	t = pointee(t)
	seen := map[types.Type]bool{}
	for queue := []types.Type{t}; len(queue) > 0; queue = queue[1:] {
		s, ok := queue[0].Underlying().(*types.Struct)
		if !ok || seen[s] {
			continue
		}
		seen[s] = true
		for field := range s.Fields() {
			members = append(members, field)
			if field.Embedded() {
				queue = append(queue, pointee(field.Type()))
			}
		}
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	var methods []types.Object
	for method := range types.NewMethodSet(t).Methods() {
		methods = append(methods, method.Obj())
	}
	return slices.DeleteFunc(append(methods, members...), hidden)
}

func hidden(o types.Object) bool { return o.Name() == "_" || !o.Exported() && !isUsers(o.Pkg()) }

func isUsers(pkg *types.Package) bool { return pkg == nil || pkg.Name() == "main" }

func pointee(t types.Type) types.Type {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// typeOf is the type of expr, or nil.
func (r *resolver) typeOf(expr string) types.Type {
	if object := r.object(expr); object != nil {
		return object.Type()
	}
	described, _ := r.scope.Describe(expr)
	return described.Type
}

func (r *resolver) signatureOf(expr string) *types.Signature {
	if t := r.typeOf(expr); t != nil {
		signature, _ := t.Underlying().(*types.Signature)
		return signature
	}
	return nil
}

// optionsOf is the struct of options that a function takes last, or nil.
func optionsOf(signature *types.Signature) *types.Named {
	if signature == nil || !signature.Variadic() {
		return nil
	}
	last := signature.Params().At(signature.Params().Len() - 1)
	if slice, ok := last.Type().(*types.Slice); ok && structOf(slice.Elem()) != nil {
		options, _ := types.Unalias(slice.Elem()).(*types.Named)
		return options
	}
	return nil
}

func structOf(t types.Type) *types.Struct {
	if t == nil {
		return nil
	}
	s, _ := t.Underlying().(*types.Struct)
	return s
}

// keysAt gives the struct whose field may be named at the end of p, or nil.
func (r *resolver) keysAt(p *prefix) types.Type {
	brace := p.innermost()
	if p.kindAt(brace) != token.LBRACE || p.last() != token.LBRACE && p.last() != token.COMMA {
		return nil
	}
	name, ok := r.object(p.operandBefore(brace)).(*types.TypeName)
	if !ok || structOf(name.Type()) == nil {
		return nil
	}
	return name.Type()
}

func qualify(pkg *types.Package) string {
	if isUsers(pkg) {
		return ""
	}
	return pkg.Name()
}

// TypeString writes a type as a cell would.
func TypeString(t types.Type) string { return types.TypeString(t, qualify) }

// Kind names the sort of an object, in the words that Jupyter has icons for.
func Kind(object types.Object) string {
	switch object := object.(type) {
	case *types.PkgName:
		return "module"
	case *types.TypeName:
		return "class"
	case *types.Func, *types.Builtin:
		return "function"
	case *types.Var:
		if object.IsField() {
			return "property"
		}
	}
	return "instance"
}
