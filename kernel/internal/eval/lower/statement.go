package lower

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

// target is a label of some function, which may be one around the present one.
type target struct {
	label string
	in    *function
}

// labelled is what a label of the source stands for.
type labelled struct{ start, breakTo, continueTo target }

func (f *function) newTarget() target { return target{f.newName("L"), f} }

func (f *function) jump(to target) {
	if to.in == f {
		f.emit("goto %s", to.label)
	} else {
		f.leaveLoop(to)
	}
}

func (f *function) statements(list []ast.Stmt) {
	for _, s := range list {
		f.statement(s, &labelled{})
		f.forget(s)
	}
}

// statement rewrites s, and notes in name where break and continue go.
func (f *function) statement(s ast.Stmt, name *labelled) {
	if s == nil {
		return
	}
	defer f.release(len(f.busy))
	defer func(breakTo, continueTo target) { f.breakTo, f.continueTo = breakTo, continueTo }(f.breakTo, f.continueTo)
	f.pos = s.Pos()
	switch s := s.(type) {
	case *ast.EmptyStmt:
	case *ast.BlockStmt:
		f.statements(s.List)
	case *ast.DeclStmt:
		f.declaration(s.Decl.(*ast.GenDecl))
	case *ast.ExprStmt:
		f.expression(s)
	case *ast.AssignStmt:
		if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
			f.assign(s.Lhs, s.Rhs)
			break
		}
		f.modify(s.Lhs[0], s.Tok-token.ADD_ASSIGN+token.ADD, s.Rhs[0], s.TokPos)
	case *ast.IncDecStmt:
		one, op := &ast.BasicLit{Kind: token.INT, Value: "1"}, map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok]
		f.info.Types[one] = types.TypeAndValue{Type: intType, Value: constant.MakeInt64(1)}
		f.modify(s.X, op, one, s.TokPos)
	case *ast.SendStmt:
		f.send(s)
	case *ast.GoStmt:
		f.later(s.Call, f.ownFrame(), func(_ *machine.Frame, call func()) { machine.Go(call) })
	case *ast.DeferStmt:
		frame := f.ownFrame()
		if f.owner != f {
			frame = f.variableOperand(f.owner.frame)
		}
		f.later(s.Call, frame, (*machine.Frame).Defer)
	case *ast.ReturnStmt:
		f.returnStatement(s)
	case *ast.BranchStmt:
		f.branchStatement(s)
	case *ast.LabeledStmt:
		name := f.labels[s.Label.Name]
		f.label(name.start.label)
		f.statement(s.Stmt, name)
	case *ast.IfStmt:
		f.ifStatement(s)
	case *ast.ForStmt:
		f.forStatement(s, name)
	case *ast.RangeStmt:
		f.rangeStatement(s, name)
	case *ast.SwitchStmt:
		f.switchStatement(s, name)
	case *ast.TypeSwitchStmt:
		f.typeSwitch(s, name)
	case *ast.SelectStmt:
		f.selectStatement(s, name)
	default:
		panic(mirror.Unsupported("this statement"))
	}
}

func (f *function) returnStatement(s *ast.ReturnStmt) {
	results := f.owner.returns
	given := f.valuesAs(s.Results, func(i int) types.Type { return f.substitute(results[min(i, len(results)-1)].Type()) })
	given = given[:min(len(given), len(results))]
	for i := range given {
		if len(given) > 1 {
			given[i] = f.stable(given[i])
		}
	}
	for i, v := range given {
		f.store(f.variableOperand(results[i]), v)
	}
	f.jump(f.owner.end)
}

func (f *function) branchStatement(s *ast.BranchStmt) {
	name := &labelled{breakTo: f.breakTo, continueTo: f.continueTo}
	if s.Label != nil {
		name = nil
		for in := f; name == nil; in = in.parent {
			name = in.labels[s.Label.Name]
		}
	}
	switch s.Tok {
	case token.BREAK:
		f.jump(name.breakTo)
	case token.CONTINUE:
		f.jump(name.continueTo)
	case token.GOTO:
		f.poll(s.Pos())
		f.jump(name.start)
	}
}

func (f *function) ifStatement(s *ast.IfStmt) {
	f.statement(s.Init, nil)
	otherwise, mark := f.newName("L"), len(f.busy)
	f.branch(s.Cond, false, otherwise)
	f.release(mark)
	f.statements(s.Body.List)
	if s.Else == nil {
		f.label(otherwise)
		return
	}
	end := f.newName("L")
	f.emit("goto %s", end)
	f.label(otherwise)
	f.statement(s.Else, nil)
	f.label(end)
}

// breakable starts a statement that break leaves, and returns the label of its end.
func (f *function) breakable(name *labelled) string {
	f.breakTo = f.newTarget()
	name.breakTo = f.breakTo
	return f.breakTo.label
}

// repeat writes a loop. The head may jump to the label that it is given.
func (f *function) repeat(name *labelled, body *ast.BlockStmt, head func(end string), step func()) {
	start, end, next := f.newName("L"), f.breakable(name), f.newTarget()
	f.continueTo, name.continueTo = next, next
	f.label(start)
	mark := len(f.busy)
	head(end)
	f.release(mark)
	f.statements(body.List)
	f.label(next.label)
	step()
	f.poll(body.Lbrace)
	f.emit("goto %s", start)
	f.label(end)
}

func (f *function) forStatement(s *ast.ForStmt, name *labelled) {
	f.statement(s.Init, nil)
	f.repeat(name, s.Body, func(end string) {
		if s.Cond != nil {
			f.branch(s.Cond, false, end)
		}
	}, func() {
		// Each iteration has variables of its own.
		if init, ok := s.Init.(*ast.AssignStmt); ok && init.Tok == token.DEFINE {
			for _, x := range init.Lhs {
				if v, ok := f.info.Defs[x.(*ast.Ident)].(*types.Var); ok && f.boxed[v] {
					value := f.copied(f.variables[v])
					f.store(f.declare(v), value)
				}
			}
		}
		f.statement(s.Post, nil)
	})
}
