package lower

import (
	"go/ast"
	"go/token"
	"go/types"
)

// clauses writes a switch: first the tests, which jump to a clause's label, and then the bodies.
func (f *function) clauses(body *ast.BlockStmt, name *labelled, test func(x ast.Expr, label string), enter func(*ast.CaseClause)) {
	end := f.breakable(name)
	labels, otherwise := make([]string, len(body.List)), end
	for i, clause := range body.List {
		labels[i] = f.newName("L")
		if clause.(*ast.CaseClause).List == nil {
			otherwise = labels[i]
		}
		for _, x := range clause.(*ast.CaseClause).List {
			mark := len(f.busy)
			test(x, labels[i])
			f.release(mark)
		}
	}
	f.emit("goto %s", otherwise)
	for i, clause := range body.List {
		clause := clause.(*ast.CaseClause)
		f.label(labels[i])
		enter(clause)
		f.statements(clause.Body)
		if !fallsThrough(clause.Body) {
			f.emit("goto %s", end)
		}
	}
	f.label(end)
}

func fallsThrough(list []ast.Stmt) bool {
	if len(list) == 0 {
		return false
	}
	switch last := list[len(list)-1].(type) {
	case *ast.BranchStmt:
		return last.Tok == token.FALLTHROUGH
	case *ast.LabeledStmt:
		return fallsThrough([]ast.Stmt{last.Stmt})
	case *ast.EmptyStmt:
		return fallsThrough(list[:len(list)-1])
	}
	return false
}

func (f *function) switchStatement(s *ast.SwitchStmt, name *labelled) {
	f.statement(s.Init, nil)
	tag := f.fixed(boolType, true)
	if s.Tag != nil {
		tag = f.stable(f.value(s.Tag))
	}
	f.clauses(s.Body, name, func(x ast.Expr, label string) {
		if s.Tag == nil && !types.IsInterface(f.typeOf(x)) {
			f.branch(x, true, label)
		} else {
			f.jumpIf(f.comparison(token.EQL, tag, x, x.Pos()), true, label)
		}
	}, func(*ast.CaseClause) {})
}

func (f *function) typeSwitch(s *ast.TypeSwitchStmt, name *labelled) {
	f.statement(s.Init, nil)
	var guard ast.Expr
	if assignment, ok := s.Assign.(*ast.AssignStmt); ok {
		guard = assignment.Rhs[0]
	} else {
		guard = s.Assign.(*ast.ExprStmt).X
	}
	subject := f.stable(f.value(ast.Unparen(guard).(*ast.TypeAssertExpr).X))
	f.clauses(s.Body, name, func(x ast.Expr, label string) {
		if f.info.Types[x].IsNil() {
			f.jumpIf(f.operation(boolType, "%s == nil", subject), true, label)
		} else {
			f.jumpIf(f.assertion(subject, f.typeOf(x), true, x.Pos())[1], true, label)
		}
	}, func(clause *ast.CaseClause) {
		if v, ok := f.info.Implicits[clause].(*types.Var); ok {
			value := subject
			if len(clause.List) == 1 && !f.info.Types[clause.List[0]].IsNil() {
				value = f.assertion(subject, f.substitute(v.Type()), true, clause.Pos())[0]
			}
			f.store(f.declare(v), value)
		}
	})
}
