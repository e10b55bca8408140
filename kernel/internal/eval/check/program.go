package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// Implied lists the functions that run without being called, before and after
// the statements: init, and main unless the cell calls it.
func (c *Cell) Implied() (before, after []*types.Func) {
	_, callsMain := mentions(c.Body, map[string]bool{})["main"]
	var main []*types.Func
	for _, f := range c.Functions {
		if f.Syntax.Recv == nil && f.Object.Name() == "init" {
			before = append(before, f.Object)
		} else if f.Syntax.Recv == nil && f.Object.Name() == "main" && !callsMain {
			main = append(main, f.Object)
		}
	}
	// As in a file, init follows the variables if they are all that there is.
	if c.onlyDeclares() {
		return nil, append(before, main...)
	}
	return before, main
}

func (c *Cell) onlyDeclares() bool {
	return !slices.ContainsFunc(c.syntax.statements, func(s ast.Stmt) bool { _, ok := s.(*ast.DeclStmt); return !ok })
}

// isProgram reports whether the cell is a whole Go file.
func (c *Cell) isProgram() bool {
	if len(c.syntax.statements) == 0 || !c.onlyDeclares() || c.pinned != nil {
		return false
	}
	return declaresName(c.syntax.declarations, "main") || scan(c.Source.Text)[0].kind == token.PACKAGE
}

// orderProgram puts the variables of a pasted program in the order in which Go initializes them.
func (c *Cell) orderProgram() {
	if !c.isProgram() {
		return
	}
	file := slices.DeleteFunc(slices.Clone(c.syntax.declarations), func(d ast.Decl) bool {
		f, ok := d.(*ast.FuncDecl)
		return ok && f.Recv != nil && !declaresName(c.syntax.declarations, receiverName(f))
	})
	var ordered []ast.Stmt
	initializing := map[ast.Expr]ast.Stmt{}
	for _, statement := range c.syntax.statements {
		d := statement.(*ast.DeclStmt).Decl
		file = append(file, d)
		for _, spec := range specsOf[*ast.ValueSpec]([]ast.Decl{d}) {
			switch {
			case len(spec.Values) == 0:
				ordered = append(ordered, declaring(spec))
			case len(spec.Values) != len(spec.Names):
				initializing[spec.Values[0]] = declaring(spec)
			default:
				for i, value := range spec.Values {
					initializing[value] = declaring(&ast.ValueSpec{Names: spec.Names[i : i+1], Type: spec.Type, Values: []ast.Expr{value}})
				}
			}
		}
	}
	trial := &Cell{env: c.env, Info: new(types.Info)}
	for _, problem := range trial.run(file, c.outside(file), true) {
		// The other errors are found again later, unless the rules of cells allow them.
		if strings.HasPrefix(problem.Message, "initialization cycle") {
			c.errors = append(c.errors, problem)
		}
	}
	if len(trial.Info.InitOrder) == len(initializing) {
		for _, initializer := range trial.Info.InitOrder {
			ordered = append(ordered, initializing[initializer.Rhs])
		}
		if !slices.Contains(ordered, nil) {
			c.syntax.statements = ordered
		}
	}
}

// measuredVariables returns a program's variables if its constants or types may need one, as len(array) does.
func (c *Cell) measuredVariables(declarations []ast.Decl) (variables []ast.Decl) {
	if !c.isProgram() {
		return nil
	}
	for _, statement := range c.syntax.statements {
		variables = append(variables, statement.(*ast.DeclStmt).Decl)
	}
	names := map[string]bool{}
	for _, d := range declarations {
		if g, ok := d.(*ast.GenDecl); ok {
			mentions(g, names)
		}
	}
	for name := range names {
		if declaresName(variables, name) {
			return variables
		}
	}
	return nil
}

func declaring(spec *ast.ValueSpec) ast.Stmt {
	return &ast.DeclStmt{Decl: &ast.GenDecl{TokPos: spec.Pos(), Tok: token.VAR, Specs: []ast.Spec{spec}}}
}

// checkOrder refuses a var declaration that needs a later one by way of a
// function. A file would run the later one first, and a cell runs in order.
func (c *Cell) checkOrder() {
	bodies := map[types.Object]ast.Node{}
	for _, f := range c.Functions {
		bodies[f.Object] = f.Syntax.Body
	}
	waiting := map[types.Object]bool{}
	for _, statement := range slices.Backward(c.syntax.statements) {
		d, ok := statement.(*ast.DeclStmt)
		if !ok {
			continue
		}
		for _, spec := range slices.Backward(d.Decl.(*ast.GenDecl).Specs) {
			if later := c.firstUse(spec, waiting, bodies, map[types.Object]bool{}); later != nil {
				c.fail(spec.Pos(), "this needs "+later.Name()+", which is set further down; a cell runs in order, so declare "+later.Name()+" first")
			}
			for _, v := range c.Variables {
				if values := spec.(*ast.ValueSpec).Values; len(values) > 0 && spec.Pos() <= v.Local.Pos() && v.Local.Pos() < spec.End() {
					waiting[v.Global] = true
				}
			}
		}
	}
}

func (c *Cell) firstUse(root ast.Node, wanted map[types.Object]bool, bodies map[types.Object]ast.Node, seen map[types.Object]bool) types.Object {
	for node := range ast.Preorder(root) {
		name, _ := node.(*ast.Ident)
		object := c.Info.Uses[name]
		if f, ok := object.(*types.Func); ok {
			object = f.Origin()
		}
		if wanted[object] && len(seen) > 0 {
			return object
		}
		if body := bodies[object]; body != nil && !seen[object] {
			seen[object] = true
			if found := c.firstUse(body, wanted, bodies, seen); found != nil {
				return found
			}
		}
	}
	return nil
}
