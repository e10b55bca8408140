package lower

import (
	"go/ast"
	"go/types"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (f *function) rangeStatement(s *ast.RangeStmt, name *labelled) {
	left, nothing := []ast.Expr{s.Key, s.Value}, func() {}
	switch t := f.typeOf(s.X); {
	case is[*types.Signature](t):
		f.rangeOverFunction(s, name)
	case is[*types.Map](t):
		step := f.entries(f.value(s.X))
		f.repeat(name, s.Body, func(end string) {
			key, v, ok := step()
			f.jumpIf(ok, false, end)
			f.assignValues(left, key, v)
		}, nothing)
	case is[*types.Chan](t):
		channel := f.stable(f.value(s.X))
		f.repeat(name, s.Body, func(end string) {
			received := f.receive(channel, s.Range)
			f.jumpIf(received[1], false, end)
			f.assignValues(left, received[0])
		}, nothing)
	case isBasic(t, types.IsString):
		text, i, width := f.copied(f.converted(f.value(s.X), types.Typ[types.String])), f.copied(f.integer(0)), f.temp(intType)
		f.repeat(name, s.Body, func(end string) {
			f.emit("if %s >= len(%s) { goto %s }", i, text, end)
			r := f.temp(types.Typ[types.Rune])
			f.emit("%s, %s = %s(%s, %s)", r, width, f.symbol(func(s string, i int) (rune, int) { return utf8.DecodeRuneInString(s[i:]) }), text, i)
			f.assignValues(left, i, r)
		}, func() { f.emit("%s = %s + %s", i, i, width) })
	default:
		f.rangeByCount(s, name)
	}
}

// rangeByCount ranges over an integer, a slice or an array.
func (f *function) rangeByCount(s *ast.RangeStmt, name *labelled) {
	t := f.typeOf(s.X)
	value, _ := s.Value.(*ast.Ident)
	wantsElement := s.Value != nil && (value == nil || value.Name != "_")
	var list, n operand
	switch {
	case isBasic(t, types.IsInteger):
		n = f.value(s.X)
	case is[*types.Array](pointedTo(t)) && !wantsElement && !f.hasEffects(s.X):
		n = f.length("len", operand{typ: t})
	default:
		list = f.stable(f.value(s.X))
		n = f.length("len", list)
	}
	n = f.stable(n)
	i := f.copied(f.zero(n.typ))
	f.repeat(name, s.Body, func(end string) {
		f.emit("if %s >= %s { goto %s }", i, n, end)
		var element operand
		if wantsElement {
			if element = list; is[*types.Pointer](t) {
				element = f.dereference(list, s.Range)
			}
			element = f.element(element, i)
		}
		f.assignValues([]ast.Expr{s.Key, s.Value}, i, element)
	}, func() { f.emit("%s = %s + 1", i, i) })
}

// loopBody is a function made of the body of a range over a function.
type loopBody struct {
	// state is 0 while the loop goes on, -1 once it is over, and otherwise one
	// more than the index of the exit that was taken.
	state *types.Var
	exits []target
}

// leaveLoop jumps out of the body of a loop, by way of the function around it.
func (f *function) leaveLoop(to target) {
	f.loop.exits = append(f.loop.exits, to)
	f.emit("%s = %d\nreturn", f.variableOperand(f.loop.state), len(f.loop.exits))
}

func (f *function) rangeOverFunction(s *ast.RangeStmt, name *labelled) {
	sequence := f.copied(f.value(s.X))
	yield := sequence.typ.Underlying().(*types.Signature).Params().At(0).Type()
	loop := &loopBody{state: newVariable(intType)}
	f.boxed[loop.state] = true
	state, end := f.declare(loop.state), f.breakable(name)

	body := f.newFunction(f.code.Name, f)
	body.owner, body.loop = f.owner, loop
	var step []operand
	for v := range yield.Underlying().(*types.Signature).Params().Variables() {
		step = append(step, body.parameter(v.Type()))
	}
	more := body.output(yield.Underlying().(*types.Signature).Results().At(0).Type())
	body.breakTo, body.continueTo = f.breakTo, body.newTarget()
	name.continueTo = body.continueTo
	body.survey(s.Body)
	body.emit("%s = false", more)
	body.failIf(s.For, machine.RangeGoesOn, "%s > 0", body.variableOperand(loop.state))
	body.failIf(s.For, machine.RangeIsOver, "%s < 0", body.variableOperand(loop.state))
	body.assignValues([]ast.Expr{s.Key, s.Value}, step...)
	body.statements(s.Body.List)
	body.label(body.continueTo.label)
	body.emit("%s = true", more)

	closure := f.closure(body, body.finish(), yield)
	f.failIf(s.Range, machine.NilPointer, "%s == nil", sequence)
	f.at(s.X.Pos())
	f.callWith(sequence, []operand{closure})
	for i, exit := range loop.exits {
		next := f.newName("L")
		f.emit("if %s != %d { goto %s }", state, i+1, next)
		f.jump(exit)
		f.label(next)
	}
	f.emit("%s = -1", state)
	f.label(end)
}
