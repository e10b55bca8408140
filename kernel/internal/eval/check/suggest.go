package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

const (
	mostSuggestions = 3
	wrapHint        = "import it in a %%native cell, and call that cell's functions from here"
)

// withHint adds to the complaint about an unknown name at pos what may have been meant.
func (c *Cell) withHint(message string, pos token.Pos, declarations []ast.Decl) string {
	if name, ok := strings.CutPrefix(message, "undefined: "); ok && c.env.natives.imports[name] != "" {
		return message + " (package " + c.env.natives.imports[name] + " is not built into the kernel; " + wrapHint + ")"
	}
	unknown := strings.HasPrefix(message, "undefined: ") && !strings.Contains(message, "(") ||
		strings.HasPrefix(message, "unknown field ") || strings.Contains(message, " has no field or method ")
	if !unknown || strings.Contains(message, ", but does have ") {
		return message
	}
	var meant []string
	for _, d := range declarations {
		ast.PreorderStack(d, nil, func(node ast.Node, stack []ast.Node) bool {
			if name, ok := node.(*ast.Ident); ok && name.Pos() == pos && name.Name != unwrapperName {
				meant = c.meantBy(name, stack, strings.HasPrefix(message, "unknown field "))
			}
			return true
		})
	}
	if len(meant) == 0 {
		return message
	}
	return message + "; did you mean " + strings.Join(meant[:min(len(meant), mostSuggestions)], " or ") + "?"
}

// meantBy lists what the user may have wanted in place of name, which is inside the nodes of stack.
func (c *Cell) meantBy(name *ast.Ident, stack []ast.Node, isKey bool) []string {
	if isKey {
		return nearest(name.Name, c.fieldsOf(literalType(c.Info, stack[:len(stack)-1])))
	}
	selector, ok := stack[len(stack)-1].(*ast.SelectorExpr)
	if !ok || selector.Sel != name {
		visible := c.visibleAt(name.Pos())
		if ok { // nx.pagerank(g)
			return firstOf(nearest(name.Name, visible), c.inLibrary(selector.Sel.Name))
		}
		return firstOf(exactly(name.Name, visible), c.inLibrary(name.Name), nearest(name.Name, visible))
	}
	var members []string
	from := c.Info.TypeOf(selector.X)
	qualifier, _ := selector.X.(*ast.Ident)
	var home *types.Package
	if imported, ok := c.Info.Uses[qualifier].(*types.PkgName); ok {
		home = imported.Imported()
		members = slices.DeleteFunc(home.Scope().Names(), func(member string) bool { return !token.IsExported(member) })
	} else if from != nil {
		members = append(c.methodsOf(from), c.fieldsOf(from)...)
		if named, ok := pointee(from).(*types.Named); ok {
			home = named.Obj().Pkg()
		}
	}
	var elsewhere []string
	if home != nil && slices.Contains(firstPackages, home.Name()) {
		elsewhere = c.inLibrary(name.Name)
	}
	return firstOf(exactly(name.Name, members), elsewhere, nearest(name.Name, members))
}

func firstOf(lists ...[]string) []string {
	for _, list := range lists {
		if len(list) > 0 {
			return list
		}
	}
	return nil
}

// exactly finds the candidates that are name in another spelling, or in another library's words.
func exactly(name string, candidates []string) (found []string) {
	for _, word := range append([]string{name}, ourWords(name)...) {
		for _, candidate := range candidates {
			if folded(candidate) == folded(word) && candidate != name && !slices.Contains(found, candidate) {
				found = append(found, candidate)
			}
		}
	}
	return found
}

func nearest(name string, candidates []string) []string {
	if found := exactly(name, candidates); found != nil || len(name) < 3 { // every short name is near another
		return found
	}
	others := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(candidates))), func(candidate string) bool { return candidate == name })
	if found := phrase.Near(strings.ReplaceAll(name, "_", ""), slices.Values(others)); len(found) > 0 {
		return found
	}
	// HarmonicCentrality says too much.
	return slices.DeleteFunc(others, func(candidate string) bool {
		return len(candidate) < 5 || !strings.HasPrefix(folded(name), folded(candidate))
	})
}

// firstPackages are where a name is looked for that is not where the user thought.
var firstPackages = []string{"graph", "lab", "plots", "table"}

// inLibrary finds name among the methods of a graph and the functions of the first packages.
func (c *Cell) inLibrary(name string) (found []string) {
	for _, method := range c.methodsOf(c.env.automatic("graph").Scope().Lookup("Graph").Type()) {
		if method == name || exactly(name, []string{method}) != nil {
			found = append(found, "the graph's method "+method)
		}
	}
	for _, pkg := range firstPackages {
		scope := c.env.automatic(pkg).Scope()
		for _, member := range scope.Names() {
			if _, ok := scope.Lookup(member).(*types.Func); ok && token.IsExported(member) && (member == name || exactly(name, []string{member}) != nil) {
				found = append(found, pkg+"."+member)
			}
		}
	}
	return found
}

func (e *Env) automatic(name string) *types.Package { return e.Package(symbols.Automatic()[name]) }

func (c *Cell) visibleAt(pos token.Pos) []string {
	names := slices.Concat(c.env.PackageNames(), types.Universe.Names(), slices.Collect(maps.Keys(c.env.names)), slices.Collect(maps.Keys(c.declared)))
	for _, v := range c.Variables {
		names = append(names, v.Local.Name())
	}
	for _, object := range c.Info.Defs {
		if object != nil && object.Parent() != nil && object.Pos() < pos && (object.Parent().Contains(pos) || object.Parent() == c.env.pkg.Scope()) {
			names = append(names, object.Name())
		}
	}
	return names
}

func (c *Cell) methodsOf(t types.Type) (names []string) {
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		if method.Obj().Exported() || method.Obj().Pkg() == c.env.pkg {
			names = append(names, method.Obj().Name())
		}
	}
	return names
}

func (c *Cell) fieldsOf(t types.Type) (names []string) {
	if t == nil {
		return nil
	}
	if fields, ok := pointee(t).Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if field.Exported() || field.Pkg() == c.env.pkg {
				names = append(names, field.Name())
			}
		}
	}
	return names
}

// literalType is the type of the literal that ends stack. It is asked for
// before the checker has recorded it, so one left out is worked out here.
func literalType(info *types.Info, stack []ast.Node) types.Type {
	switch node := stack[len(stack)-1].(type) {
	case *ast.KeyValueExpr:
		return literalType(info, stack[:len(stack)-1])
	case *ast.CompositeLit:
		if node.Type != nil {
			return info.TypeOf(node.Type)
		}
		if outer := literalType(info, stack[:len(stack)-1]); outer != nil {
			if container, ok := outer.Underlying().(interface{ Elem() types.Type }); ok {
				return container.Elem()
			}
		}
	}
	return nil
}

func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return types.Unalias(pointer.Elem())
	}
	return types.Unalias(t)
}
