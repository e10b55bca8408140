package fast

import (
	"go/ast"
	"reflect"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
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
	step := c.callStep(function, args, results)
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

// callStep calls whatever the place holds at the time: a function of this
// package, one that works by reflection, or compiled code.
func (c *compiler) callStep(function place, args, results []place) Step {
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
		default:
			return func(f pointer) { byRegisters.call(f, callee) }
		}
	}
	callee := layout{size: resultsAt}
	out, in := transfers(&callee, results), transfers(&callee, args)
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
		if fn.guarded || forwards {
			g := fn.take()
			pass(in, f, pointer(g))
			closure.run(g, caller.Below(fn.frameSize))
			fetch(out, f, pointer(g))
			fn.release(g)
			return
		}
		g := (*frame)(pointer(caller.Callee))
		if g == nil || g.function != fn {
			g = caller.changeCallee(fn)
		}
		pass(in, f, pointer(g))
		closure.bind(g)
		caller.Descend(fn.frameSize)
		fn.start.run(pointer(g))
		fetch(out, f, pointer(g))
		fn.wipe(g)
		caller.Poll()
	}
}

// A frame keeps that of its last call, since the next is mostly of the same function.
func (f *frame) changeCallee(fn *Function) *frame {
	if old := (*frame)(pointer(f.Callee)); old != nil {
		old.function.frames.Put(old)
	}
	callee := fn.take()
	f.Callee = &callee.Frame
	return callee
}

// transfer joins an operand to a place in the frame of the function called.
type transfer struct {
	place
	there uintptr
	copy  func(to, from pointer) // nil for a word that is no pointer, in a place that is direct
}

func transfers(callee *layout, operands []place) (list []transfer) {
	for _, p := range operands {
		t := transfer{place: p, there: callee.allocate(p.typ).offset}
		if p.indirect || p.typ.Size() != wordSize || HasPointers(p.typ) {
			t.copy = moverFor(p.typ).copy
		}
		list = append(list, t)
	}
	return list
}

func pass(args []transfer, f pointer, callee pointer) {
	for i := range args {
		if t := &args[i]; t.copy == nil {
			*(*word)(unsafe.Add(callee, t.there)) = *(*word)(t.at(f))
		} else {
			t.copy(unsafe.Add(callee, t.there), t.find(f))
		}
	}
}

func fetch(results []transfer, f pointer, callee pointer) {
	for i := range results {
		if t := &results[i]; t.copy == nil {
			*(*word)(t.at(f)) = *(*word)(unsafe.Add(callee, t.there))
		} else {
			t.copy(t.at(f), unsafe.Add(callee, t.there))
		}
	}
}
