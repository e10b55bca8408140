package lower

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// function is one flat function being written.
type function struct {
	*unit
	code      *machine.Code
	body      strings.Builder
	symbols   map[string]reflect.Value
	shortcuts map[string]fast.Shortcut
	used      map[string]bool // the temporaries that forget has to clear
	names     int
	polls     bool

	parameters, outputs, locals, free, busy []local
	typeNames, zeros                        map[reflect.Type]string
	variables                               map[*types.Var]operand
	captured                                []*types.Var
	early                                   map[ast.Expr][]operand // what callsFirst has evaluated
	copiedEarly                             map[ast.Expr]bool

	parent *function
	// owner is the function that a return leaves: this one, unless it is the body of a loop.
	owner   *function
	loop    *loopBody
	returns []*types.Var
	frame   *types.Var // the owner's frame, for a defer in the body of a loop

	end, breakTo, continueTo target
	labels                   map[string]*labelled
}

func (u *unit) newFunction(name string, parent *function) *function {
	f := &function{
		unit: u, parent: parent, code: &machine.Code{Name: name, Places: []check.Place{{}}},
		symbols: map[string]reflect.Value{}, typeNames: map[reflect.Type]string{}, zeros: map[reflect.Type]string{},
		variables: map[*types.Var]operand{}, shortcuts: map[string]fast.Shortcut{}, used: map[string]bool{},
		early: map[ast.Expr][]operand{}, copiedEarly: map[ast.Expr]bool{}, labels: map[string]*labelled{},
	}
	f.owner = f
	return f
}

// define rewrites the body of a function whose parameters are those of signature.
func (f *function) define(signature *types.Signature, body *ast.BlockStmt) *machine.Code {
	for v := range signature.Params().Variables() {
		f.bindParameter(v)
	}
	defers, loops := f.survey(body)
	var outputs []operand
	for v := range signature.Results().Variables() {
		output := f.output(f.substitute(v.Type()))
		f.returns, outputs = append(f.returns, v), append(outputs, output)
		if f.boxed[v] = f.boxed[v] || defers || loops; !f.boxed[v] {
			if f.variables[v] = output; v.Name() != "" {
				f.store(output, f.zero(output.typ))
			}
		} else if box := f.declare(v); defers {
			f.emit("%s(f, %s)", f.symbol(machine.Result), box.pointer)
		}
	}
	if defers && loops {
		f.frame = newVariable(anyType)
		f.boxed[f.frame] = true
		f.emit("%s = f", f.declare(f.frame))
	}
	f.end = f.newTarget()
	f.statements(body.List)
	f.label(f.end.label)
	for i, v := range f.returns {
		if f.boxed[v] {
			f.store(outputs[i], f.variables[v])
		}
	}
	return f.finish()
}

// survey declares the labels of a body, and reports whether it defers calls and
// whether it ranges over a function.
func (f *function) survey(body *ast.BlockStmt) (defers, loops bool) {
	var walk func(node ast.Node, own bool)
	walk = func(node ast.Node, own bool) {
		ast.Inspect(node, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncLit:
				return false
			case *ast.DeferStmt:
				defers = true
			case *ast.LabeledStmt:
				if own {
					f.labels[n.Label.Name] = &labelled{start: f.newTarget()}
				}
			case *ast.RangeStmt:
				if f.rangesOverFunction(n) {
					loops = true
					walk(n.Body, false)
					return false
				}
			}
			return true
		})
	}
	walk(body, true)
	return defers, loops
}

func (f *function) parameter(t types.Type) operand {
	p := local{f.newName("p"), f.inner(t)}
	f.parameters = append(f.parameters, p)
	return operand{text: p.name, typ: t, form: slot}
}

func (f *function) bindParameter(v *types.Var) {
	if p := f.parameter(f.substitute(v.Type())); f.boxed[v] {
		f.store(f.declare(v), p)
	} else {
		f.variables[v] = p
	}
}

func (f *function) output(t types.Type) operand {
	r := local{f.newName("r"), f.inner(t)}
	f.outputs = append(f.outputs, r)
	return operand{text: r.name, typ: t, form: slot}
}

// declare gives a variable new storage, whose value the caller must set.
func (f *function) declare(v *types.Var) operand {
	if f.globals[v] != nil {
		return f.variableOperand(v)
	}
	t := f.substitute(v.Type())
	x, known := f.variables[v]
	switch {
	case known:
	case f.boxed[v]:
		x = pointee(f.newLocal(reflect.PointerTo(f.inner(t))), t)
	default:
		x = operand{text: f.newLocal(f.inner(t)), typ: t, form: slot}
	}
	if f.variables[v] = x; f.boxed[v] {
		f.emit("%s = new(%s)", x.pointer, f.typeName(f.inner(t)))
		if track := f.types.Tracker(t); track != nil {
			f.hostCall([]operand{f.address(x)}, nil, track)
		}
	}
	return x
}

func (f *function) variableOperand(v *types.Var) operand {
	if x, ok := f.variables[v]; ok {
		return x
	}
	for outer := f.parent; outer != nil; outer = outer.parent {
		if _, ok := outer.variables[v]; ok {
			t := f.substitute(v.Type())
			f.captured = append(f.captured, v)
			f.variables[v] = pointee(f.parameter(types.NewPointer(t)).text, t)
			return f.variables[v]
		}
	}
	if global := f.globals[v]; global != nil {
		v = global
	}
	return pointee(f.symbol(f.global(v).Addr()), v.Type())
}

// closure finishes a function written inside f, and returns its value.
func (f *function) closure(inner *function, code *machine.Code, t types.Type) operand {
	signature := f.inner(t)
	if len(inner.captured) == 0 {
		return f.fixed(t, code.Closure(signature, nil))
	}
	var boxes []operand
	for _, v := range inner.captured {
		boxes = append(boxes, f.address(f.variableOperand(v)))
	}
	return f.quick(fast.Closure(code)).host(t, func(a values) reflect.Value { return code.Closure(signature, slices.Clone(a)) }, boxes...)
}
