package fast

import (
	"go/ast"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (c *compiler) call(x ast.Expr, results []place) {
	call, ok := x.(*ast.CallExpr)
	if !ok || !c.isFunction(call.Fun) {
		decline("the statement %T", x)
	}
	function := c.operand(call.Fun, nil)
	args := c.arguments(call, function.typ)
	if results == nil {
		for t := range function.typ.Outs() {
			results = append(results, c.scratch(t))
		}
	}
	for i, result := range results {
		if len(results) != function.typ.NumOut() || !sameLayout(result.typ, function.typ.Out(i)) || result.indirect || result.base != nil {
			decline("these results of %s", function.typ)
		}
	}
	step := c.anyCall(function, args, results)
	if shortcut := c.Shortcuts[nameOf(call.Fun)]; shortcut != nil {
		if quick := shortcut(&Operation{c, args, results, step}); quick != nil {
			step = quick
		}
	}
	c.emit(step)
}

func (c *compiler) arguments(call *ast.CallExpr, signature reflect.Type) (args []place) {
	if len(call.Args) != signature.NumIn() || signature.IsVariadic() != call.Ellipsis.IsValid() {
		decline("these arguments of %s", signature)
	}
	for i, x := range call.Args {
		t := signature.In(i)
		arg := c.operand(x, t)
		if !sameLayout(arg.typ, t) {
			boxed := c.scratch(t)
			c.move(boxed, arg)
			arg = boxed
		}
		args = append(args, arg.part(t, 0))
	}
	return args
}

// anyCall calls whatever the place holds at the time: a function of this
// package, one that works by reflection, or compiled code.
func (c *compiler) anyCall(function place, args, results []place) Step {
	byValues, byRegisters := reflectedCall(function.typ, args, results), registersFor(args, results)
	foreign := func(f, callee pointer) {
		if byRegisters == nil || forge.IsMade(callee) {
			byValues(f, callee)
		} else {
			byRegisters.call(f, callee)
		}
	}
	if function.constant {
		switch callee := *(*pointer)(function.at(nil)); {
		case callee == nil || closureAt(callee) != nil:
		case byRegisters == nil || forge.IsMade(callee):
			return func(f pointer) { byValues(f, callee) }
		case byRegisters.few != nil:
			few := byRegisters.few
			return func(f pointer) { few.call(f, callee) }
		default:
			return func(f pointer) { byRegisters.call(f, callee) }
		}
	}
	callee := layout{size: resultsAt}
	out, in := transferOf(&callee, results), transferOf(&callee, args)
	held, forwards := c.direct(function), c.Code.Forwards
	return func(f pointer) {
		value := *(*pointer)(held.at(f))
		closure := closureAt(value)
		if closure == nil {
			foreign(f, value)
			return
		}
		caller, fn := (*frame)(f), closure.function
		// A forwarding method hands on the right to recover.
		if fn.guarded || forwards && machine.Offering() {
			g := fn.take()
			in.pass(f, pointer(g))
			closure.run(g, caller.Below(fn.frameSize))
			out.fetchWords(f, pointer(g))
			out.fetchOthers(f, pointer(g))
			fn.release(g)
			return
		}
		g := (*frame)(pointer(caller.Callee))
		if g == nil || g.function != fn {
			g = caller.changeCallee(fn)
		}
		if in.passWords(f, pointer(g)); in.others != nil {
			in.passOthers(f, pointer(g))
		}
		if closure.bind(g); !caller.Descend(fn.frameSize) {
			caller.Admit()
		}
		fn.start.run(pointer(g))
		if out.fetchWords(f, pointer(g)); out.others != nil {
			out.fetchOthers(f, pointer(g))
		}
		if fn.wipe(g); g.Depth > deepestKept {
			caller.Callee = nil
			fn.frames.Put(g)
		}
		caller.Poll()
	}
}

// A frame keeps that of its last call, since the next is mostly of the same function.
func (f *frame) changeCallee(fn *Function) *frame {
	if old := (*frame)(pointer(f.Callee)); old != nil {
		old.function.put(old)
	}
	callee := fn.take()
	f.Callee = &callee.Frame
	return callee
}
