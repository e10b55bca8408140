package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Cell is a checked cell. It changes its Env only when it is committed.
type Cell struct {
	Source *Source
	Info   *types.Info
	// Body holds the statements, in a function without parameters.
	Body *ast.FuncDecl
	// Last is the final statement if it is an expression, whose value is shown.
	Last      *ast.ExprStmt
	Functions []Function
	Variables []Variable
	// Extended lists the earlier types whose method sets the cell changes.
	Extended []*types.Named

	env      *Env
	syntax   syntax
	files    []*token.File
	declared map[string]types.Object // imports, types, constants and functions
	pinned   map[string]types.Object // if set, what the cell sees in place of the earlier cells
	retired  []types.Object          // the definitions and methods that it replaces with other objects
	notes    []string
	undo     []func()
	errors   Errors
}

// Function is a declared function or method. Where a definition replaces one
// of the same type, Object is the earlier object.
type Function struct {
	Object *types.Func
	// Syntax has parameters of its own, which are those of Signature.
	Syntax    *ast.FuncDecl
	Signature *types.Signature
}

// Variable is a variable that a top-level statement defines. The statements
// know it as Local; functions and later cells as Global, which is the earlier
// object if there is one of the same name and type.
type Variable struct{ Local, Global *types.Var }

// Check parses and checks a cell. The error is an Errors. Unless there is one,
// the caller must call Commit or Discard.
func (e *Env) Check(text string) (*Cell, error) {
	c := e.newCell(text)
	if len(c.errors) == 0 {
		c.check(false)
	}
	if len(c.errors) > 0 {
		c.forget()
		return nil, c.errors.sorted()
	}
	return c, nil
}

func (e *Env) newCell(text string) *Cell {
	c := &Cell{
		Source: &Source{text}, env: e,
		declared: map[string]types.Object{},
		Info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Instances:  map[*ast.Ident]types.Instance{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Implicits:  map[ast.Node]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
	}
	c.syntax, c.errors = c.parse()
	c.nameLastValue()
	return c
}

// check goes in three steps, so that statements and functions can name each
// other: declarations without bodies, then statements, then the bodies.
func (c *Cell) check(tolerant bool) {
	c.checkImports()
	if len(c.errors) > 0 && !tolerant {
		return
	}
	c.orderProgram()
	c.checkHeaders()
	if len(c.errors) > 0 && !tolerant {
		return
	}
	c.checkStatements()
	if len(c.errors) > 0 && !tolerant {
		return
	}
	for i := range c.Functions {
		c.checkBody(&c.Functions[i])
	}
	if len(c.errors) == 0 && !c.isProgram() {
		c.checkOrder()
	}
}

func (c *Cell) fail(pos token.Pos, message string) {
	c.errors = append(c.errors, Error{c.env.Place(pos), message})
}

// lookup finds a name as the cell's declarations and statements see it.
func (c *Cell) lookup(name string) types.Object {
	if object, ok := c.declared[name]; ok {
		return object
	}
	if c.pinned != nil {
		return c.pinned[name]
	}
	return c.env.names[name]
}

func (c *Cell) checkImports() {
	for _, spec := range c.syntax.imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		p, err := c.env.importer.Import(path)
		if err != nil || !symbols.Has(path) {
			c.fail(spec.Path.Pos(), "package "+path+" is not built into the kernel; "+wrapHint)
			continue
		}
		name := p.Name()
		if spec.Name != nil {
			name = spec.Name.Name
		}
		switch name {
		case "_":
		case ".":
			c.fail(spec.Pos(), "a cell cannot use a dot import; name the package")
		default:
			c.declared[name] = types.NewPkgName(spec.Pos(), c.env.pkg, name, p)
		}
	}
}

// checkBody checks a function with the variables that stand before it in the
// cell, or else after it.
func (c *Cell) checkBody(f *Function) {
	blank := *f.Syntax
	blank.Name = &ast.Ident{NamePos: blank.Name.Pos(), Name: "_"}
	at := c.env.Place(blank.Pos()).Offset
	c.checkUnwrapping(&blank, func(name string) types.Object {
		var found types.Object
		for _, v := range c.Variables {
			if v.Local.Name() == name && (found == nil || c.env.Place(v.Local.Pos()).Offset < at) {
				found = v.Global
			}
		}
		if found == nil {
			return c.lookup(name)
		}
		return found
	})
	if object := c.Info.Defs[blank.Name]; object != nil {
		f.Signature, _ = object.Type().(*types.Signature)
	}
}

// Commit makes the cell's definitions those of its Env. A variable is left out
// unless defined reports that its statement has run. Commit returns the
// objects that may have lost their names.
func (c *Cell) Commit(defined func(Variable) bool) (replaced []types.Object) {
	e := c.env
	replaced = c.recordUsers(defined)
	define := func(name string, object types.Object) {
		if earlier := e.names[name]; earlier != nil && earlier != object {
			c.retired = append(c.retired, earlier)
		}
		e.names[name] = object
	}
	c.overrideNatives()
	for name, object := range c.declared {
		define(name, object)
	}
	for _, spec := range specsOf[*ast.TypeSpec](c.syntax.declarations) {
		if object, ok := c.declared[spec.Name.Name].(*types.TypeName); ok {
			e.ownMethods[object] = slices.Collect(maps.Keys(c.methodsDeclared(spec.Name.Name)))
		}
	}
	for _, v := range c.Variables {
		if name := v.Global.Name(); defined(v) {
			define(name, v.Global)
			delete(e.awaited, name)
		} else if e.names[name] != v.Global {
			e.awaited[name] = v.Global
		}
	}
	c.notes = c.followPointers(defined)
	for _, object := range c.retired {
		if isMethod(object) {
			replaced = append(replaced, e.setUser(object, user{})...)
		} else if e.names[object.Name()] != object {
			replaced = append(replaced, e.retire(object)...)
		}
	}
	return replaced
}

// Discard takes back the methods that checking added to earlier types.
func (c *Cell) Discard() {
	for _, undo := range slices.Backward(c.undo) {
		undo()
	}
	c.undo = nil
}
