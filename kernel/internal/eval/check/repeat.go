package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// withoutRepeatedTypes leaves out the type declarations that change nothing.
// Those types stay, so that the values and functions made with them still fit.
func (c *Cell) withoutRepeatedTypes() []ast.Decl {
	kept := map[*ast.TypeSpec]*types.TypeName{}
	for _, spec := range specsOf[*ast.TypeSpec](c.syntax.declarations) {
		if earlier := c.mayRepeat(spec); earlier != nil {
			kept[spec] = earlier
		}
	}
	// A type that changes also changes those that are made of it.
	for before := 0; len(kept) > 0 && len(kept) != before; {
		before = len(kept)
		c.dropChanged(kept)
	}
	for spec, earlier := range kept {
		c.declared[spec.Name.Name] = earlier
	}
	return replaceTypes(c.syntax.declarations, func(spec *ast.TypeSpec) *ast.TypeSpec {
		if kept[spec] != nil {
			return nil
		}
		return spec
	})
}

// mayRepeat returns the earlier type of spec's name, unless the cell takes one of its methods away.
func (c *Cell) mayRepeat(spec *ast.TypeSpec) *types.TypeName {
	earlier, _ := c.env.names[spec.Name.Name].(*types.TypeName)
	own, known := c.env.ownMethods[earlier]
	methods, count := c.methodsDeclared(spec.Name.Name), 0
	for _, d := range c.syntax.declarations {
		for _, name := range declaredNames(d) {
			if name.Name == spec.Name.Name {
				count++
			}
		}
	}
	if !known || count > 1 || slices.ContainsFunc(own, func(name string) bool { return methods[name] == nil }) {
		return nil
	}
	return earlier
}

// dropChanged checks the declarations as if the kept types stayed, and takes out those that then differ.
func (c *Cell) dropChanged(kept map[*ast.TypeSpec]*types.TypeName) {
	blanks := map[*ast.TypeSpec]*ast.Ident{}
	problems := c.checkDeclarations(replaceTypes(c.syntax.declarations, func(spec *ast.TypeSpec) *ast.TypeSpec {
		if kept[spec] == nil {
			return spec
		}
		blank := *spec
		blank.Name = &ast.Ident{NamePos: spec.Name.Pos(), Name: "_"}
		blanks[spec] = blank.Name
		return &blank
	}))
	before := len(kept)
	maps.DeleteFunc(kept, func(spec *ast.TypeSpec, earlier *types.TypeName) bool {
		now, ok := c.Info.Defs[blanks[spec]].(*types.TypeName)
		return !ok || !sameDeclaration(earlier, now) || spec.TypeParams != nil && !c.repeatsMethods(earlier)
	})
	if len(kept) == before && len(problems) > 0 {
		clear(kept)
	}
}

func sameDeclaration(earlier, now *types.TypeName) bool {
	type generic interface{ TypeParams() *types.TypeParamList }
	a, b := earlier.Type(), now.Type()
	first, ok := a.(generic)
	second, alsoOK := b.(generic)
	if !ok || !alsoOK || earlier.IsAlias() != now.IsAlias() || first.TypeParams().Len() != second.TypeParams().Len() {
		return false
	}
	if parameters := second.TypeParams(); parameters.Len() > 0 {
		for i := range parameters.Len() {
			if first.TypeParams().At(i).Constraint().Underlying().String() != parameters.At(i).Constraint().Underlying().String() {
				return false
			}
		}
		a, b = instantiated(a, parameters), instantiated(b, parameters)
	}
	if now.IsAlias() {
		return types.Identical(a, b)
	}
	return types.Identical(a.Underlying(), b.Underlying())
}

// repeatsMethods reports whether the cell leaves the method set of a generic
// type as it is. Its instances could not follow a change.
func (c *Cell) repeatsMethods(earlier *types.TypeName) bool {
	for _, name := range c.methodsDeclared(earlier.Name()) {
		method, ok := c.Info.Defs[name].(*types.Func)
		owner, named := earlier.Type().(*types.Named)
		if !ok || !named || replacedMethod(owner, method) == nil {
			return false
		}
	}
	return true
}

// replacedMethod finds the method of owner that has the name, receiver and signature of method.
func replacedMethod(owner *types.Named, method *types.Func) *types.Func {
	signature := method.Signature()
	if signature.Recv() == nil || signature.RecvTypeParams().Len() != owner.TypeParams().Len() {
		return nil
	}
	if owner.TypeParams().Len() > 0 {
		owner = instantiated(owner, signature.RecvTypeParams()).(*types.Named)
	}
	for earlier := range owner.Methods() {
		if earlier.Name() == method.Name() && types.Identical(earlier.Type(), signature) &&
			types.Identical(earlier.Signature().Recv().Type(), signature.Recv().Type()) {
			return earlier.Origin()
		}
	}
	return nil
}

func instantiated(generic types.Type, parameters *types.TypeParamList) types.Type {
	var arguments []types.Type
	for parameter := range parameters.TypeParams() {
		arguments = append(arguments, parameter)
	}
	instance, _ := types.Instantiate(nil, generic, arguments, false) // only validation can fail
	return instance
}

func (c *Cell) methodsDeclared(typeName string) map[string]*ast.Ident {
	names := map[string]*ast.Ident{}
	for _, d := range c.syntax.declarations {
		if f, ok := d.(*ast.FuncDecl); ok && receiverName(f) == typeName && f.Name.Name != "_" {
			names[f.Name.Name] = f.Name
		}
	}
	return names
}

func specsOf[S ast.Spec](declarations []ast.Decl) (specs []S) {
	for _, d := range declarations {
		if g, ok := d.(*ast.GenDecl); ok {
			for _, spec := range g.Specs {
				if spec, ok := spec.(S); ok {
					specs = append(specs, spec)
				}
			}
		}
	}
	return specs
}

// replaceTypes returns the declarations with each type replaced, or left out where replace gives nil.
func replaceTypes(declarations []ast.Decl, replace func(*ast.TypeSpec) *ast.TypeSpec) (result []ast.Decl) {
	for _, d := range declarations {
		g, ok := d.(*ast.GenDecl)
		if !ok || g.Tok != token.TYPE {
			result = append(result, d)
			continue
		}
		for _, spec := range g.Specs {
			if spec := replace(spec.(*ast.TypeSpec)); spec != nil {
				result = append(result, &ast.GenDecl{TokPos: g.TokPos, Tok: token.TYPE, Specs: []ast.Spec{spec}})
			}
		}
	}
	return result
}
