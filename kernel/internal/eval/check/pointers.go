package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// pointer says that a statement has left the address of one top-level variable in another.
type pointer struct{ holder, target types.Object }

// followPointers records the pointers that the cell's statements keep. A
// variable that is defined again with the same type stays in its place, so it
// returns a note for each pointer whose target changes in that way.
func (c *Cell) followPointers(defined func(Variable) bool) (notes []string) {
	e := c.env
	var changed []pointer
	follow := func(node ast.Node) bool {
		left, right := sidesOf(node)
		for i, x := range left {
			holder, values := c.variableOf(x, true), right
			if len(left) == len(right) {
				values = right[i : i+1]
			}
			name, whole := x.(*ast.Ident)
			if whole && !slices.ContainsFunc(values, func(value ast.Expr) bool { return slices.Contains(c.usesIn(value), holder) }) {
				held := func(p pointer) bool { return p.holder == holder }
				e.pointers, changed = slices.DeleteFunc(e.pointers, held), slices.DeleteFunc(changed, held)
			}
			if slices.ContainsFunc(c.Variables, func(v Variable) bool { return v.Local == c.Info.Defs[name] && defined(v) }) {
				changed = append(changed, slices.DeleteFunc(slices.Clone(e.pointers), func(p pointer) bool { return p.target != holder })...)
			}
			for _, target := range c.addressesIn(values) {
				if p := (pointer{holder, target}); holder != nil && target != holder && !slices.Contains(e.pointers, p) {
					e.pointers = append(e.pointers, p)
				}
			}
		}
		_, function := node.(*ast.FuncLit)
		return !function
	}
	for _, statement := range c.syntax.statements {
		ast.Inspect(statement, follow)
	}
	e.pointers = slices.DeleteFunc(e.pointers, func(p pointer) bool { return !e.current(p.holder) || !e.current(p.target) })
	for _, p := range changed {
		if e.current(p.holder) {
			notes = append(notes, fmt.Sprintf("%s points to %s, and now sees its new value; to keep the old one, point to a copy", p.holder.Name(), p.target.Name()))
		}
	}
	return notes
}

// addressesIn lists the variables whose addresses are a part of values. One
// that is passed to a function, as to fmt.Scan, is seldom kept.
func (c *Cell) addressesIn(values []ast.Expr) (targets []types.Object) {
	for _, value := range values {
		ast.Inspect(value, func(node ast.Node) bool {
			var target types.Object
			switch node := node.(type) {
			case *ast.FuncLit:
				return false
			case *ast.CallExpr:
				return types.ExprString(node.Fun) == "append" && !node.Ellipsis.IsValid()
			case *ast.UnaryExpr:
				if node.Op == token.AND {
					target = c.variableOf(node.X, false)
				}
			case *ast.SliceExpr:
				if c.isValueOfParts(node.X) {
					target = c.variableOf(node.X, false)
				}
			}
			if target != nil {
				targets = append(targets, target)
			}
			return true
		})
	}
	return targets
}

// variableOf returns the top-level variable that x is a part of, or, if indirect, that leads to x.
func (c *Cell) variableOf(x ast.Expr, indirect bool) types.Object {
	var whole ast.Expr
	switch x := ast.Unparen(x).(type) {
	case *ast.Ident:
		if v, ok := c.global(c.Info.ObjectOf(x)).(*types.Var); ok {
			return v
		}
	case *ast.SelectorExpr:
		whole = x.X
	case *ast.IndexExpr:
		whole = x.X
	}
	if whole == nil || !indirect && !c.isValueOfParts(whole) {
		return nil
	}
	return c.variableOf(whole, indirect)
}

func (c *Cell) isValueOfParts(x ast.Expr) bool {
	if t := c.Info.TypeOf(x); t != nil {
		switch t.Underlying().(type) {
		case *types.Struct, *types.Array:
			return true
		}
	}
	return false
}
