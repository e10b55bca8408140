package lower

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

// template is a generic function or method of a cell. It is rewritten once for
// each list of type arguments.
type template struct {
	cell      *check.Cell
	function  check.Function
	instances []*instance
}

type instance struct {
	arguments []types.Type
	variable  reflect.Value
}

func isGeneric(s *types.Signature) bool { return s.TypeParams().Len()+s.RecvTypeParams().Len() > 0 }

// defineTemplate also rewrites the instances of an earlier definition anew.
func (p *Program) defineTemplate(cell *check.Cell, f check.Function) (undo func()) {
	for node := range ast.Preorder(f.Syntax.Body) {
		if name, ok := node.(*ast.Ident); ok && cell.Info.Uses[name] != nil {
			p.kept[cell.Info.Uses[name]] = true
		}
	}
	t := p.templates[f.Object]
	if t == nil {
		p.templates[f.Object] = &template{cell: cell, function: f}
		return func() { delete(p.templates, f.Object) }
	}
	earlierCell, earlier := t.cell, t.function
	p.replaceTemplate(t, cell, f)
	return func() { p.replaceTemplate(t, earlierCell, earlier) }
}

func (p *Program) replaceTemplate(t *template, cell *check.Cell, f check.Function) {
	t.cell, t.function = cell, f
	for _, in := range t.instances {
		p.queue = append(p.queue, func() { p.build(t, in) })
	}
}

// instance returns the variable that will hold an instance of a generic.
func (p *Program) instance(generic *types.Func, arguments []types.Type, signature *types.Signature) reflect.Value {
	t := p.templates[generic]
	if t == nil {
		panic(mirror.Unsupported(generic.Name() + ", which is generic and was compiled in a %%native cell"))
	}
	for _, in := range t.instances {
		if slices.EqualFunc(in.arguments, arguments, types.Identical) {
			return in.variable
		}
	}
	// The checker sees one body at a time, and so misses a cycle of ever longer types.
	if name := mirror.Arguments(arguments); strings.Count(name, "[")+strings.Count(name, "*") > 30 || len(name) > 2000 {
		panic(check.Errors{{Place: p.place(generic.Pos()), Message: "instantiation cycle in " + generic.Name()}})
	}
	in := &instance{arguments, p.functionVariable(generic.Name(), signature)}
	t.instances = append(t.instances, in)
	p.queue = append(p.queue, func() {
		// One that is refused must be refused again when it is next asked for.
		if err := refusalOf(func() { p.build(t, in) }); err != nil {
			t.instances = slices.DeleteFunc(t.instances, func(other *instance) bool { return other == in })
			panic(err)
		}
	})
	return in.variable
}

func (p *Program) build(t *template, in *instance) {
	s := t.function.Signature
	arguments := map[types.Type]types.Type{}
	for i, parameter := range slices.AppendSeq(slices.Collect(s.TypeParams().TypeParams()), s.RecvTypeParams().TypeParams()) {
		arguments[parameter] = in.arguments[i]
	}
	in.variable.Set(p.newUnit(t.cell, arguments).declared(t.function))
}

// substitute puts the unit's type arguments in place of its type parameters.
func (u *unit) substitute(t types.Type) types.Type {
	if u.arguments == nil || t == nil {
		return t
	}
	t = types.Unalias(t)
	if known, ok := u.arguments[t]; ok {
		return known
	}
	result := u.rebuild(t)
	u.arguments[t] = result
	return result
}

func (u *unit) rebuild(t types.Type) types.Type {
	switch t := t.(type) {
	case *types.Pointer:
		return types.NewPointer(u.substitute(t.Elem()))
	case *types.Slice:
		return types.NewSlice(u.substitute(t.Elem()))
	case *types.Array:
		return types.NewArray(u.substitute(t.Elem()), t.Len())
	case *types.Chan:
		return types.NewChan(t.Dir(), u.substitute(t.Elem()))
	case *types.Map:
		return types.NewMap(u.substitute(t.Key()), u.substitute(t.Elem()))
	case *types.Tuple:
		var list []*types.Var
		for v := range t.Variables() {
			list = append(list, types.NewParam(v.Pos(), v.Pkg(), v.Name(), u.substitute(v.Type())))
		}
		return types.NewTuple(list...)
	case *types.Signature:
		return types.NewSignatureType(nil, nil, nil, u.rebuild(t.Params()).(*types.Tuple), u.rebuild(t.Results()).(*types.Tuple), t.Variadic())
	case *types.Struct:
		var fields []*types.Var
		var tags []string
		for i := range t.NumFields() {
			v := t.Field(i)
			fields, tags = append(fields, types.NewField(v.Pos(), v.Pkg(), v.Name(), u.substitute(v.Type()), v.Embedded())), append(tags, t.Tag(i))
		}
		return types.NewStruct(fields, tags)
	case *types.Interface:
		var methods []*types.Func
		for m := range t.Methods() {
			methods = append(methods, types.NewFunc(m.Pos(), m.Pkg(), m.Name(), u.rebuild(m.Signature()).(*types.Signature)))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	case *types.Named:
		return u.rebuildNamed(t)
	}
	return t
}

func (u *unit) rebuildNamed(t *types.Named) types.Type {
	name := t.Obj()
	local := name.Pkg() == u.env.Main() && u.root.Pos() <= name.Pos() && name.Pos() < u.root.End()
	switch {
	case local && t.TypeArgs().Len() > 0:
		panic(mirror.Unsupported("a generic type declared inside a generic function"))
	case local: // each instance has a type of its own
		fresh := types.NewNamed(types.NewTypeName(name.Pos(), name.Pkg(), name.Name()+u.suffix, nil), nil, nil)
		u.arguments[t] = fresh
		fresh.SetUnderlying(u.substitute(t.Underlying()))
		return fresh
	case t.TypeArgs().Len() > 0:
		instance, err := types.Instantiate(u.context, t.Origin(), u.substituteAll(t.TypeArgs()), false)
		if err != nil {
			panic(err)
		}
		return instance
	}
	return t
}

func (u *unit) substituteAll(list *types.TypeList) (result []types.Type) {
	for t := range list.Types() {
		result = append(result, u.substitute(t))
	}
	return result
}
