package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Native is a checked cell of declarations that the Go toolchain will compile.
type Native struct {
	// Source is a Go file of package main, whose lines are the cell's.
	Source  string
	Imports []string
	// Symbols maps each key of the file's Symbols variable to what it stands for.
	Symbols map[string]types.Object
	cell    *Cell
}

// CheckNative checks a cell that stands alone: it sees earlier imports, but no definitions.
func (e *Env) CheckNative(text string) (*Native, error) {
	c := e.newCell(text)
	declarations := c.syntax.declarations
	for _, statement := range c.syntax.statements {
		if d, ok := statement.(*ast.DeclStmt); ok {
			declarations = append(declarations, d.Decl)
		} else if len(c.errors) == 0 {
			c.fail(statement.Pos(), "a %%native cell holds only declarations; call its functions from the next cell")
		}
	}
	if len(c.errors) == 0 {
		c.checkNative(declarations)
	}
	if len(c.errors) > 0 {
		c.forget()
		return nil, c.errors.sorted()
	}
	n := &Native{cell: c, Symbols: map[string]types.Object{}}
	n.write(declarations)
	return n, nil
}

func (c *Cell) checkNative(declarations []ast.Decl) {
	for _, spec := range c.syntax.imports {
		// The toolchain will judge the use of a package that the kernel lacks.
		path, _ := strconv.Unquote(spec.Path.Value)
		name := path[strings.LastIndexByte(path, '/')+1:]
		if p, err := c.env.importer.Import(path); err == nil {
			name = p.Name()
		}
		if spec.Name != nil {
			name = spec.Name.Name
		}
		c.declared[name] = types.NewPkgName(spec.Pos(), c.env.pkg, name, types.NewPackage(path, name))
	}
	lookup := func(name string) types.Object {
		if imported, ok := c.lookup(name).(*types.PkgName); ok && !declaresName(declarations, name) {
			return imported
		}
		return nil
	}
	for again := true; again; {
		c.errors, again = c.run(declarations, lookup, true), false
		for _, d := range declarations {
			if f, ok := d.(*ast.FuncDecl); ok && f.Body != nil && len(c.errors) > 0 {
				again = c.unwrapCalls(f.Body, f.Type.Results.NumFields()) || again
			}
		}
	}
	c.errors = slices.DeleteFunc(c.errors, func(e Error) bool { return e.Place.Source == nil })
	for i, problem := range c.errors {
		if name, ok := strings.CutPrefix(problem.Message, "undefined: "); ok && c.env.names[name] != nil {
			c.errors[i].Message += " (a %%native cell cannot see other cells: pass it as an argument, or declare it here)"
		}
	}
	for _, d := range declarations {
		for _, name := range declaredNames(d) {
			if object := c.Info.Defs[name]; object != nil && name.Name != "_" && name.Name != "init" {
				c.declared[name.Name] = object
			}
		}
	}
}

// Commit defines the cell's names. A function of unchanged type keeps its
// earlier object, which replaces the new one in Symbols.
func (n *Native) Commit() {
	names := n.cell.env.names
	for name, object := range n.cell.declared {
		_, function := object.(*types.Func)
		if earlier, ok := names[name].(*types.Func); ok && function && n.Symbols[name] != nil && types.Identical(earlier.Type(), object.Type()) {
			n.Symbols[name] = earlier
			continue
		}
		if imported, ok := object.(*types.PkgName); ok {
			p, err := n.cell.env.importer.Import(imported.Imported().Path())
			if err != nil || symbols.Automatic()[name] == p.Path() && names[name] == nil {
				continue
			}
			object = types.NewPkgName(token.NoPos, object.Pkg(), name, p)
		}
		names[name] = object
		n.cell.env.native[object] = true
	}
}
