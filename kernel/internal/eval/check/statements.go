package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// checkStatements checks the top-level statements as the body of a function,
// and makes globals of the variables that they define.
func (c *Cell) checkStatements() {
	list := c.syntax.statements
	if len(list) > 0 {
		c.Last, _ = list[len(list)-1].(*ast.ExprStmt)
	}
	c.Body = &ast.FuncDecl{Name: ast.NewIdent("_"), Type: &ast.FuncType{Params: &ast.FieldList{}}, Body: nest(list)}
	c.checkUnwrapping(c.Body, func(name string) types.Object {
		if c.meansPackageAgain(name) {
			return nil
		}
		return c.lookup(name)
	})

	made := map[string][]types.Object{}
	for _, statement := range list {
		for _, name := range definedBy(statement) {
			local, ok := c.Info.Defs[name].(*types.Var)
			if !ok || name.Name == "_" {
				continue
			}
			if _, imported := c.declared[name.Name].(*types.PkgName); c.declared[name.Name] != nil && !imported {
				c.fail(name.Pos(), name.Name+" redeclared in this cell")
			}
			global, ok := sameType(local, slices.Values(made[name.Name]))
			if !ok {
				global, ok = sameType(local, c.env.earlier(name.Name))
			}
			if !ok {
				global = types.NewVar(local.Pos(), c.env.pkg, local.Name(), local.Type())
			}
			made[name.Name] = append(made[name.Name], global)
			c.Variables = append(c.Variables, Variable{local, global})
		}
	}
}

// meansPackageAgain lets a cell such as table := table.New(...) run twice: the
// variable that it made the first time does not hide the package.
func (c *Cell) meansPackageAgain(name string) bool {
	earlier, isVariable := c.lookup(name).(*types.Var)
	if !isVariable || symbols.Automatic()[name] == "" {
		return false
	}
	for _, statement := range c.syntax.statements {
		if !slices.ContainsFunc(definedBy(statement), func(id *ast.Ident) bool { return id.Name == name }) {
			continue
		}
		for node := range ast.Preorder(statement) {
			if x, ok := node.(*ast.SelectorExpr); ok && types.ExprString(x.X) == name {
				member, _, _ := types.LookupFieldOrMethod(earlier.Type(), true, c.env.pkg, x.Sel.Name)
				return member == nil && c.env.Package(name).Scope().Lookup(x.Sel.Name) != nil
			}
		}
	}
	return false
}

// meansBuiltinAgain lets declarations call max although an earlier cell has a
// number of that name, which nothing but %reset could remove.
func (c *Cell) meansBuiltinAgain(earlier types.Object, declarations []ast.Decl) bool {
	name := earlier.Name()
	_, builtin := types.Universe.Lookup(name).(*types.Builtin)
	if _, isType := earlier.(*types.TypeName); !builtin || isType || c.env.names[name] != earlier {
		return false
	}
	if _, callable := earlier.Type().Underlying().(*types.Signature); callable {
		return false
	}
	calls, all := 0, 0
	for _, d := range declarations {
		for node := range ast.Preorder(d) {
			switch node := node.(type) {
			case *ast.CallExpr:
				if callee, ok := node.Fun.(*ast.Ident); ok && callee.Name == name {
					calls++
				}
			case *ast.Ident:
				if node.Name == name {
					all++
				}
			}
		}
	}
	return calls > 0 && (calls == all || slices.ContainsFunc(c.syntax.statements, func(s ast.Stmt) bool {
		return slices.ContainsFunc(definedBy(s), func(id *ast.Ident) bool { return id.Name == name })
	}))
}

// nest opens a block wherever a statement defines a name again.
func nest(list []ast.Stmt) *ast.BlockStmt {
	block := &ast.BlockStmt{}
	seen := map[string]bool{}
	for i, statement := range list {
		fresh, again := 0, 0
		names := definedBy(statement)
		for _, name := range names {
			if seen[name.Name] {
				again++
			} else if name.Name != "_" {
				fresh++
			}
		}
		if _, short := statement.(*ast.AssignStmt); again > 0 && (!short || fresh == 0) {
			block.List = append(block.List, nest(list[i:]))
			break
		}
		for _, name := range names {
			seen[name.Name] = name.Name != "_"
		}
		block.List = append(block.List, statement)
	}
	if len(list) > 0 {
		block.Lbrace, block.Rbrace = list[0].Pos(), list[len(list)-1].End()
	}
	return block
}

func definedBy(statement ast.Stmt) (names []*ast.Ident) {
	switch s := statement.(type) {
	case *ast.LabeledStmt:
		return definedBy(s.Stmt)
	case *ast.DeclStmt:
		return declaredNames(s.Decl)
	case *ast.AssignStmt:
		for _, left := range s.Lhs {
			if name, ok := left.(*ast.Ident); ok && s.Tok == token.DEFINE {
				names = append(names, name)
			}
		}
	}
	return names
}
