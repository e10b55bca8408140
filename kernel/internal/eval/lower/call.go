package lower

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (f *function) call(x *ast.CallExpr) []operand {
	if inner, ok := check.Unwrapped(x); ok {
		results := f.results(inner)
		f.failOn(results[1])
		return results[:1]
	}
	if f.info.Types[x.Fun].IsType() {
		return []operand{f.conversion(x.Args[0], f.typeOf(x))}
	}
	if result, ok := f.inlineBuiltin(x); ok {
		return []operand{result}
	}
	function, args := f.prepare(x)
	for i := range args {
		args[i] = f.usable(args[i])
	}
	f.at(callPlace(x).Pos())
	if _, declared := typeutil.Callee(f.info, x).(*types.Func); !declared && function.form != fixed {
		function = f.simple(function)
		f.failIf(x.Lparen, machine.NilPointer, "%s == nil", function)
	}
	results := f.callWith(function, args)
	if f.globals != nil && f.parent == nil {
		f.poll(callPlace(x).Pos()) // a cell that was left behind in the call must not go on
	}
	return results
}

// callPlace is the name to point at: in a chain of calls, that of the method.
func callPlace(x *ast.CallExpr) ast.Node {
	if selector, ok := ast.Unparen(x.Fun).(*ast.SelectorExpr); ok {
		return selector.Sel
	}
	return x.Fun
}

func (f *function) conversion(x ast.Expr, t types.Type) operand {
	known := f.info.Types[x]
	if known.IsNil() || known.Value != nil && isBasic(t, types.IsNumeric) && !isBasic(t, types.IsInteger) {
		return f.valueAs(x, t)
	}
	if known.Value != nil && isBasic(t, types.IsInteger) && !isNamed(known.Type) && isBasic(known.Type, types.IsNumeric) {
		return f.valueAs(x, t)
	}
	return f.assignable(f.value(x), t)
}

// failOn fails the cell with an error that the call just made has returned.
func (f *function) failOn(err operand) {
	f.emit("if %s != nil { %s(%s) }", err, f.symbol(machine.Check), err)
}

// callWith calls a function whose variadic arguments are already in a slice.
func (f *function) callWith(function operand, args []operand) []operand {
	signature := function.typ.Underlying().(*types.Signature)
	var results []types.Type
	for v := range signature.Results().Variables() {
		results = append(results, v.Type())
	}
	return f.invoke(function.text, args, signature.Variadic(), results...)
}

// prepare evaluates the function and the arguments of a call.
func (f *function) prepare(x *ast.CallExpr) (function operand, args []operand) {
	f.markCopies(x)
	f.callsFirst(append([]ast.Expr{x.Fun}, x.Args...)...)
	if f.builtinName(x) != "" {
		return f.hostedBuiltin(x)
	}
	selector, _ := ast.Unparen(x.Fun).(*ast.SelectorExpr)
	if s := f.info.Selections[selector]; s != nil && s.Kind() == types.MethodVal {
		args = make([]operand, 1)
		function, args[0] = f.methodOperand(f.value(selector.X), s.Obj().Pkg(), selector.Sel.Name, selector.Sel.Pos())
	} else {
		function = f.value(x.Fun)
	}
	signature := function.typ.Underlying().(*types.Signature)
	parameters, skipped := signature.Params(), len(args)
	last, packs := parameters.Len()-1, signature.Variadic() && !x.Ellipsis.IsValid()
	args = append(args, f.valuesAs(x.Args, func(i int) types.Type {
		if packs && skipped+i >= last {
			return elementOf(parameters.At(last).Type())
		}
		return parameters.At(skipped + i).Type()
	})...)
	if packs {
		args = append(args[:last:last], f.pack(parameters.At(last).Type(), args[last:]))
	}
	if len(args) > skipped {
		args[skipped] = f.joined(typeutil.Callee(f.info, x), args[skipped])
	}
	return function, args
}

// later prepares the call of a go or defer statement, and hands it to schedule.
func (f *function) later(x *ast.CallExpr, frame operand, schedule func(*machine.Frame, func())) {
	function, args := f.prepare(x)
	f.at(callPlace(x).Pos())
	f.hostCall(append([]operand{frame, function}, args...), nil, func(a values) values {
		frame, function, args := a[0].Interface().(*machine.Frame), a[1], append(values{}, a[2:]...)
		schedule(frame, func() {
			if function.IsNil() {
				machine.NilPointer.Raise()
			}
			forge.Caller(function)(args)
		})
		return nil
	})
}

func (f *function) ownFrame() operand {
	frame := f.temp(anyType)
	f.emit("%s = f", frame)
	return frame
}

// procedure is a built-in function without results, and its arguments.
func (f *function) procedure(body hostBody, args ...operand) (operand, []operand) {
	return f.hostFunction(args, nil, body), args
}
