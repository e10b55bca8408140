// Package check parses a cell and checks it with go/types against the cells
// before it. It applies the rules in which a cell differs from a Go file.
package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Env is what the cells so far have defined.
type Env struct {
	files    *token.FileSet
	origins  map[*token.File]Place
	importer *symbols.Importer
	context  *types.Context
	pkg      *types.Package
	// names holds a *types.PkgName for each explicit import.
	names  map[string]types.Object
	native map[types.Object]bool
	// awaited holds variables whose statement has not run. Functions may already use them.
	awaited map[string]*types.Var
	natives natives
	// ownMethods lists, for each type, the methods that were declared in its cell.
	ownMethods map[*types.TypeName][]string
	users      map[types.Object]user
	usersOf    map[string]map[types.Object]bool // by the name that they use
	assigned   map[types.Object]bool
	pointers   []pointer
	last       lastValue
}

// NewEnv returns the environment of a first cell.
func NewEnv() *Env {
	return &Env{
		natives:    natives{homes: map[types.Object]*Native{}, imports: map[string]string{}},
		files:      token.NewFileSet(),
		origins:    map[*token.File]Place{},
		importer:   symbols.NewImporter(),
		context:    types.NewContext(),
		pkg:        types.NewPackage("main", "main"),
		names:      map[string]types.Object{},
		native:     map[types.Object]bool{},
		awaited:    map[string]*types.Var{},
		ownMethods: map[*types.TypeName][]string{},
		users:      map[types.Object]user{},
		usersOf:    map[string]map[types.Object]bool{},
		assigned:   map[types.Object]bool{},
	}
}

// Main is the package that cells are in.
func (e *Env) Main() *types.Package { return e.pkg }

// Lookup finds the present definition of a name, or nil.
func (e *Env) Lookup(name string) types.Object { return e.names[name] }

// Knows reports whether a later cell may still come to use object.
func (e *Env) Knows(object types.Object) bool {
	for earlier := range e.earlier(object.Name()) {
		if earlier == object {
			return true
		}
	}
	return false
}

// Names lists the present definitions by name, without imports.
func (e *Env) Names() []types.Object {
	var objects []types.Object
	for _, name := range slices.Sorted(maps.Keys(e.names)) {
		if _, imported := e.names[name].(*types.PkgName); !imported {
			objects = append(objects, e.names[name])
		}
	}
	return objects
}

// Package finds a package by the name that a cell would use, or by its path.
func (e *Env) Package(nameOrPath string) *types.Package {
	if name, ok := e.names[nameOrPath].(*types.PkgName); ok {
		return name.Imported()
	}
	if path, ok := symbols.Automatic()[nameOrPath]; ok {
		nameOrPath = path
	}
	p, _ := e.importer.Import(nameOrPath)
	return p
}

// PackageNames lists the package names that a cell can use without importing.
func (e *Env) PackageNames() []string {
	names := slices.Collect(maps.Keys(symbols.Automatic()))
	for name, object := range e.names {
		if _, ok := object.(*types.PkgName); ok {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// mentions gathers the identifiers under node. True marks those before a dot.
func mentions(node ast.Node, names map[string]bool) map[string]bool {
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok {
				names[x.Name] = true
			}
			ast.Inspect(n.X, visit)
			return false
		case *ast.Ident:
			names[n.Name] = names[n.Name] || false
		}
		return true
	}
	ast.Inspect(node, visit)
	return names
}

func importOf(name, path string) ast.Decl {
	spec := &ast.ImportSpec{Name: ast.NewIdent(name), Path: &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(path)}}
	return &ast.GenDecl{Tok: token.IMPORT, Specs: []ast.Spec{spec}}
}

// importHint says how to import the packages called name, if there are any.
func importHint(name string) string {
	var choices []string
	for _, p := range symbols.Paths() {
		if path.Base(strings.TrimSuffix(p, "/v2")) == name && symbols.Automatic()[name] != p {
			choices = append(choices, strconv.Quote(p))
		}
	}
	if choices == nil {
		return ""
	}
	return " (import " + strings.Join(choices, " or ") + ")"
}
