package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// definition is how a type was declared. Running the same declaration again
// keeps the type, so that the values and functions made with it still fit.
type definition struct {
	text    string
	uses    map[string]types.Object
	methods []string // those declared in the same cell
}

func typeSpecs(declarations []ast.Decl) (specs []*ast.TypeSpec) {
	for _, d := range declarations {
		if g, ok := d.(*ast.GenDecl); ok && g.Tok == token.TYPE {
			for _, spec := range g.Specs {
				specs = append(specs, spec.(*ast.TypeSpec))
			}
		}
	}
	return specs
}

func (c *Cell) text(n ast.Node) string {
	return c.Source.Text[c.env.Place(n.Pos()).Offset:c.env.Place(n.End()).Offset]
}

func (c *Cell) methodsDeclared(typeName string) (names []string) {
	for _, d := range c.syntax.declarations {
		if f, ok := d.(*ast.FuncDecl); ok && receiverName(f) == typeName {
			names = append(names, f.Name.Name)
		}
	}
	return names
}

func (c *Cell) recordDefinitions(declarations []ast.Decl) {
	for _, spec := range typeSpecs(declarations) {
		object, ok := c.Info.Defs[spec.Name].(*types.TypeName)
		if !ok || spec.TypeParams != nil || !spec.End().IsValid() || len(c.errors) > 0 {
			continue
		}
		d := definition{c.text(spec), map[string]types.Object{}, c.methodsDeclared(spec.Name.Name)}
		ast.Inspect(spec.Type, func(n ast.Node) bool {
			if name, ok := n.(*ast.Ident); ok {
				if used := c.Info.Uses[name]; used != nil && (used.Pkg() == c.env.pkg || used == c.lookup(name.Name)) {
					d.uses[name.Name] = used
				}
			}
			return true
		})
		c.defined[object] = d
	}
}

// withoutRepeatedTypes leaves out the type declarations that change nothing.
func (c *Cell) withoutRepeatedTypes() []ast.Decl {
	all := c.syntax.declarations
	repeated := map[string]definition{}
	for _, spec := range typeSpecs(all) {
		earlier, _ := c.env.names[spec.Name.Name].(*types.TypeName)
		d, ok := c.env.definitions[earlier]
		methods := c.methodsDeclared(spec.Name.Name)
		dropsMethod := slices.ContainsFunc(d.methods, func(m string) bool { return !slices.Contains(methods, m) })
		if ok && len(c.errors) == 0 && d.text == c.text(spec) && !dropsMethod {
			d.methods = methods
			repeated[spec.Name.Name] = d
		}
	}
	for changed := true; changed; {
		changed = false
		for name, d := range repeated {
			for used, object := range d.uses {
				if _, kept := repeated[used]; !kept && (declaresName(all, used) || !c.stillMeans(used, object)) {
					delete(repeated, name)
					changed = true
				}
			}
		}
	}
	var rest []ast.Decl
	for _, d := range all {
		if g, ok := d.(*ast.GenDecl); ok && g.Tok == token.TYPE {
			fewer := *g
			fewer.Specs = slices.DeleteFunc(slices.Clone(g.Specs), func(spec ast.Spec) bool {
				name := spec.(*ast.TypeSpec).Name.Name
				d, kept := repeated[name]
				if kept {
					c.declared[name] = c.env.names[name]
					c.defined[c.env.names[name].(*types.TypeName)] = d
				}
				return kept
			})
			d = &fewer
		}
		rest = append(rest, d)
	}
	return rest
}

func (c *Cell) stillMeans(name string, object types.Object) bool {
	imported, ok := object.(*types.PkgName)
	if !ok {
		return c.lookup(name) == object
	}
	now, ok := c.lookup(name).(*types.PkgName)
	return c.lookup(name) == nil || ok && now.Imported() == imported.Imported()
}
