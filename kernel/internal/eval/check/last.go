package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// lastName stands for _ where that is used as a value, which Go never allows.
const lastName = "·last"

// lastValue is the value that was last shown.
type lastValue struct {
	variable *types.Var
	// holder is the variable that was shown, if the value may be large.
	holder string
}

// nameLastValue renames each _ that the statements read.
func (c *Cell) nameLastValue() {
	if c.env.last.variable == nil {
		return
	}
	written := map[ast.Expr]bool{}
	for _, statement := range c.syntax.statements {
		ast.PreorderStack(statement, nil, func(node ast.Node, stack []ast.Node) bool {
			for _, x := range targets(node) {
				written[ast.Unparen(x)] = true
			}
			if name, ok := node.(*ast.Ident); ok && name.Name == "_" && !written[name] && isOperand(name, stack[len(stack)-1]) {
				name.Name = lastName
			}
			return true
		})
	}
}

func targets(node ast.Node) []ast.Expr {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return node.Lhs
	case *ast.RangeStmt:
		return []ast.Expr{node.Key, node.Value}
	}
	return nil
}

func isOperand(name *ast.Ident, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.Field, *ast.TypeSpec, *ast.LabeledStmt, *ast.BranchStmt:
		return false
	case *ast.ValueSpec:
		return !slices.Contains(parent.Names, name)
	case *ast.SelectorExpr:
		return parent.Sel != name
	}
	return true
}

func hideLastName(message string) string {
	if strings.HasPrefix(message, "cannot use _ as value") {
		return message + " (in a statement, _ is the last value shown, and there is none)"
	}
	return strings.ReplaceAll(message, lastName, "_")
}

// KeepShown makes a new variable for _, to hold the last of the values that the
// cell has shown. If it showed none but assigned to the variable that was last
// shown, _ is dropped, so that it keeps no graph alive. Either result may be nil.
func (c *Cell) KeepShown(count int) (fresh, dropped *types.Var) {
	last := &c.env.last
	if count == 0 || c.Last == nil {
		if c.assigns(last.holder) {
			dropped, *last = last.variable, lastValue{}
		}
		return nil, dropped
	}
	t := types.Default(c.Info.TypeOf(c.Last.X))
	if results, ok := t.(*types.Tuple); ok {
		t = results.At(count - 1).Type()
	}
	if t == types.Typ[types.UntypedNil] {
		t = types.Universe.Lookup("any").Type()
	}
	dropped, last.variable = last.variable, types.NewVar(token.NoPos, c.env.pkg, lastName, t)
	name, named := ast.Unparen(c.Last.X).(*ast.Ident)
	if _, small := t.Underlying().(*types.Basic); small || !named {
		last.holder = ""
	} else if name.Name != lastName {
		last.holder = name.Name
	}
	return last.variable, dropped
}

func (c *Cell) assigns(name string) bool {
	for _, statement := range c.syntax.statements {
		if slices.ContainsFunc(definedBy(statement), func(id *ast.Ident) bool { return id.Name == name }) ||
			slices.ContainsFunc(targets(statement), func(x ast.Expr) bool { return x != nil && types.ExprString(x) == name }) {
			return true
		}
	}
	return false
}
