package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (f *function) receive(channel operand, pos token.Pos) []operand {
	f.at(pos)
	return f.hostCall([]operand{channel}, []types.Type{elementOf(channel.typ), boolType}, func(a values) values {
		v, ok := machine.Receive(a[0])
		return values{v, reflect.ValueOf(ok)}
	})
}

func (f *function) sendOperands(s *ast.SendStmt) []operand {
	f.callsFirst(s.Chan, s.Value)
	channel := f.stable(f.value(s.Chan))
	return []operand{channel, f.stable(f.valueAs(s.Value, elementOf(channel.typ)))}
}

func (f *function) send(s *ast.SendStmt) {
	args := f.sendOperands(s)
	f.at(s.Arrow)
	f.hostCall(args, nil, func(a values) values { machine.Send(a[0], a[1]); return nil })
}

// selectStatement makes one call, whose results are the chosen clause, whether
// a value was received, and a value for each clause.
func (f *function) selectStatement(s *ast.SelectStmt, name *labelled) {
	var args []operand
	var directions []reflect.SelectDir
	resultTypes := []types.Type{intType, boolType}
	for _, clause := range s.Body.List {
		direction, received := reflect.SelectRecv, types.Type(boolType)
		switch c := clause.(*ast.CommClause).Comm.(type) {
		case nil:
			direction = reflect.SelectDefault
		case *ast.SendStmt:
			direction, args = reflect.SelectSend, append(args, f.sendOperands(c)...)
		default:
			channel := f.stable(f.value(receivedFrom(c)))
			args, received = append(args, channel), elementOf(channel.typ)
		}
		directions, resultTypes = append(directions, direction), append(resultTypes, received)
	}
	var zeros values
	for _, t := range resultTypes {
		zeros = append(zeros, reflect.Zero(f.inner(t)))
	}
	f.at(s.Pos())
	results := f.hostCall(args, resultTypes, func(a values) values { return choose(directions, a, zeros) })

	end := f.breakable(name)
	for i, clause := range s.Body.List {
		clause, next := clause.(*ast.CommClause), f.newName("L")
		f.emit("if %s != %d { goto %s }", results[0], i, next)
		if assignment, ok := clause.Comm.(*ast.AssignStmt); ok {
			f.assignValues(assignment.Lhs, results[2+i], results[1])
		}
		f.statements(clause.Body)
		f.emit("goto %s", end)
		f.label(next)
	}
	f.label(end)
}

func receivedFrom(s ast.Stmt) ast.Expr {
	if assignment, ok := s.(*ast.AssignStmt); ok {
		return ast.Unparen(assignment.Rhs[0]).(*ast.UnaryExpr).X
	}
	return ast.Unparen(s.(*ast.ExprStmt).X).(*ast.UnaryExpr).X
}

func choose(directions []reflect.SelectDir, args, zeros values) values {
	cases := make([]reflect.SelectCase, len(directions), len(directions)+1)
	for i, direction := range directions {
		if cases[i].Dir = direction; direction != reflect.SelectDefault {
			cases[i].Chan, args = args[0], args[1:]
		}
		if direction == reflect.SelectSend {
			cases[i].Send, args = args[0], args[1:]
		}
	}
	chosen, received, ok := machine.Select(cases)
	results := append(values{reflect.ValueOf(chosen), reflect.ValueOf(ok)}, zeros[2:]...)
	if received.IsValid() {
		results[2+chosen] = received
	}
	return results
}
