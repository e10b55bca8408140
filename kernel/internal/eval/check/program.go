package check

import (
	"go/ast"
	"go/types"
	"slices"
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
	if !slices.ContainsFunc(c.syntax.statements, func(s ast.Stmt) bool { _, ok := s.(*ast.DeclStmt); return !ok }) {
		return nil, append(before, main...)
	}
	return before, main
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
