package check

import (
	"crypto/rand"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Native is a checked cell of declarations that the Go toolchain will compile,
// as a package that later native cells can import.
type Native struct {
	// Path is the package's import path, which no other cell has.
	Path string
	// Source is its one file, whose lines are the cell's.
	Source  string
	Imports []string
	// Symbols maps each key of the file's Symbols variable to what it stands for.
	Symbols map[string]types.Object
	cell    *Cell
	uses    []nativeUse
}

// NativeImports lists the packages that a native cell names and the kernel lacks.
func (e *Env) NativeImports(text string) (paths []string) {
	c := e.newCell(text)
	defer c.forget()
	names := map[string]bool{}
	for _, d := range c.nativeDeclarations() {
		mentions(d, names)
	}
	for name, path := range e.natives.imports {
		if names[name] {
			paths = append(paths, path)
		}
	}
	for _, spec := range c.syntax.imports {
		if path, _ := strconv.Unquote(spec.Path.Value); !symbols.Has(path) {
			paths = append(paths, path)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(paths)))
}

// CheckNative checks a cell that sees earlier imports and earlier native cells,
// but no other definitions. exports are as for [symbols.Importer.Extend].
func (e *Env) CheckNative(text string, exports []symbols.Export) (*Native, error) {
	if err := e.importer.Extend(exports); err != nil {
		return nil, err
	}
	c := e.newCell(text)
	declarations := c.nativeDeclarations()
	if len(c.errors) == 0 {
		c.checkNative(declarations)
	}
	if len(c.errors) > 0 {
		c.forget()
		return nil, c.errors.sorted()
	}
	n := &Native{Path: tripwire.CellPath + strings.ToLower(rand.Text()), cell: c, Symbols: map[string]types.Object{}}
	n.write(declarations)
	n.recordUses(declarations)
	return n, nil
}

func (c *Cell) nativeDeclarations() []ast.Decl {
	declarations := c.syntax.declarations
	for _, statement := range c.syntax.statements {
		if d, ok := statement.(*ast.DeclStmt); ok {
			declarations = append(declarations, d.Decl)
		} else if len(c.errors) == 0 {
			c.fail(statement.Pos(), "a %%native cell holds only declarations; call its functions from the next cell")
		}
	}
	return declarations
}

func (c *Cell) checkNative(declarations []ast.Decl) {
	c.declareNativeImports()
	lookup := func(name string) types.Object {
		object := c.lookup(name)
		_, imported := object.(*types.PkgName)
		switch path := c.env.natives.imports[name]; {
		case declaresName(declarations, name):
		case imported, c.env.natives.homes[object] != nil:
			return object
		case path != "":
			return c.nativeImport(token.NoPos, name, path)
		}
		return nil
	}
	for _, d := range declarations {
		if f, ok := d.(*ast.FuncDecl); ok && f.Recv != nil && lookup(receiverName(f)) != nil {
			c.fail(f.Name.Pos(), "declare the methods of "+receiverName(f)+" in the %%native cell that declares it")
			return
		}
	}
	for again := true; again; {
		c.errors, again = c.run(declarations, lookup, true), false
		for _, d := range declarations {
			if f, ok := d.(*ast.FuncDecl); ok && f.Body != nil && len(c.errors) > 0 {
				again = c.unwrapCalls(f.Body, f.Type.Results.NumFields()) || again
			}
		}
	}
	// The toolchain will judge the use of a package whose types are not known.
	c.errors = slices.DeleteFunc(c.errors, func(e Error) bool { return e.Place.Source == nil })
	for i, problem := range c.errors {
		message, _, _ := strings.Cut(problem.Message, ";")
		if name, ok := strings.CutPrefix(message, "undefined: "); ok && c.env.names[name] != nil {
			c.errors[i].Message = message + " (a %%native cell sees only other %%native cells: pass it as an argument, or declare it in one)"
		}
	}
	for _, d := range declarations {
		for _, name := range declaredNames(d) {
			if object := c.Info.Defs[name]; object != nil && name.Name != "_" && name.Name != "init" {
				c.declared[name.Name] = object
			}
		}
	}
	if c.env.last.variable != nil {
		for name, object := range c.Info.Uses {
			if object == c.env.last.variable {
				c.fail(name.Pos(), "a %%native cell cannot use _; pass it as an argument")
			}
		}
	}
}

func (c *Cell) declareNativeImports() {
	for _, spec := range c.syntax.imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		name := path[strings.LastIndexByte(path, '/')+1:]
		if p, err := c.env.importer.Import(path); err == nil {
			name = p.Name()
		}
		if spec.Name != nil {
			name = spec.Name.Name
		}
		if name == "." {
			c.fail(spec.Pos(), "a cell cannot use a dot import; name the package")
		} else if name != "_" {
			c.declared[name] = c.nativeImport(spec.Pos(), name, path)
		}
	}
}

func (c *Cell) nativeImport(pos token.Pos, name, path string) *types.PkgName {
	return types.NewPkgName(pos, c.env.pkg, name, types.NewPackage(path, name))
}

// Commit defines the cell's names. A function of unchanged type keeps its
// earlier object, which replaces the new one in Symbols.
func (n *Native) Commit() {
	e := n.cell.env
	for name, object := range n.cell.declared {
		if imported, ok := object.(*types.PkgName); ok {
			e.importNatively(name, imported.Imported().Path())
			continue
		}
		if earlier := e.names[name]; earlier != nil {
			e.retire(earlier)
			n.cell.retired = append(n.cell.retired, earlier)
		}
		_, function := object.(*types.Func)
		if earlier, ok := e.names[name].(*types.Func); ok && function && n.Symbols[name] != nil && types.Identical(earlier.Type(), object.Type()) {
			object, n.Symbols[name] = earlier, earlier
		} else {
			e.native[object] = true
		}
		if earlier := e.names[name]; earlier != nil {
			e.retire(earlier)
			n.cell.retired = append(n.cell.retired, earlier)
		}
		e.names[name], e.natives.homes[object] = object, n
	}
	e.natives.uses, e.natives.notes = append(e.natives.uses, n.uses...), n.cell.Notes()
}

func (e *Env) importNatively(name, path string) {
	if !symbols.Has(path) {
		e.natives.imports[name] = path
		return
	}
	delete(e.natives.imports, name)
	if p, err := e.importer.Import(path); err == nil && (symbols.Automatic()[name] != path || e.names[name] != nil) {
		e.names[name] = types.NewPkgName(token.NoPos, e.pkg, name, p)
	}
}
