// Package lower rewrites checked cells into the small part of Go that yaegi
// gets right, and links the result.
//
// Each function, closure and instance of a generic becomes one flat function in
// an interpreter of its own. It has no declarations of types, no closures and
// no loops: only assignments of one operation, calls, and jumps. Types,
// constants, variables of cells and other functions are handed to it as
// compiled values. So nothing grows with the number of cells, and code that is
// no longer reachable is collected along with the data it refers to.
//
// Package fast runs the same flat functions without yaegi, where it can.
package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

// Program is what the cells of a session have defined, ready to run.
type Program struct {
	// YaegiAlone keeps the functions that are added next off the fast path.
	YaegiAlone bool
	// Declined is why the fast path last left a function to yaegi, if it has.
	Declined error

	env     *check.Env
	console *machine.Console
	types   mirror.Types
	context *types.Context
	// variables holds each variable, function and method of the cells.
	variables map[types.Object]reflect.Value
	// kept marks those that a later instance of a generic may need.
	kept      map[types.Object]bool
	templates map[*types.Func]*template
	queue     []func()
}

// NewProgram returns an empty program.
func NewProgram(env *check.Env, console *machine.Console) *Program {
	p := &Program{
		env: env, console: console, context: types.NewContext(),
		variables: map[types.Object]reflect.Value{},
		kept:      map[types.Object]bool{},
		templates: map[*types.Func]*template{},
	}
	p.types.Method = p.method
	return p
}

// Script is a cell's statements.
type Script struct {
	// Run runs them, and returns the values of a last expression.
	Run func() []any
	// Defined reports whether the statement that defines v has run.
	Defined func(v check.Variable) bool
}

// Add rewrites a cell and defines its functions. If it fails, it discards the
// cell and changes nothing. The error is a check.Errors.
func (p *Program) Add(cell *check.Cell) (script Script, err error) {
	var commit, undo []func()
	err = p.attempt(func() {
		for _, f := range cell.Functions {
			if isGeneric(f.Signature) {
				undo = append(undo, p.defineTemplate(cell, f))
			}
		}
		if len(cell.Extended) > 0 {
			commit = append(commit, p.types.Extend(cell.Extended))
		}
		for _, f := range cell.Functions {
			if !isGeneric(f.Signature) {
				variable, value := p.variable(f.Object), p.newUnit(cell, nil).declared(f)
				commit = append(commit, func() { variable.Set(value) })
			}
		}
		script = p.newUnit(cell, nil).script()
	})
	if err != nil {
		cell.Discard()
		_ = p.attempt(func() { // these compiled before
			for _, restore := range undo {
				restore()
			}
			p.types.Extend(cell.Extended)
		})
		return Script{}, err
	}
	for _, step := range commit {
		step()
	}
	if len(cell.Extended) > 0 {
		p.types.Update(slices.Collect(maps.Values(p.variables)), machine.LockMap)
	}
	return script, nil
}

// attempt does work and all that it queues, and returns the first refusal.
func (p *Program) attempt(work func()) (err error) {
	for p.queue = append(p.queue, work); len(p.queue) > 0; {
		job := p.queue[0]
		p.queue[0], p.queue = nil, p.queue[1:]
		if failed := refusalOf(job); err == nil {
			err = failed
		}
	}
	return err
}

func refusalOf(job func()) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = explain(value, check.Place{})
		}
	}()
	job()
	return nil
}

// explain turns whatever stopped the rewriting into a refusal.
func explain(value any, place check.Place) check.Errors {
	switch value := value.(type) {
	case check.Errors:
		return value
	case mirror.Unsupported:
		return check.Errors{{Place: place, Message: "a cell cannot use " + string(value) + "; move this code to a %%native cell"}}
	}
	return check.Errors{{Place: place, Message: fmt.Sprintf("the interpreter cannot run this (%v); move this code to a %%%%native cell", value)}}
}

func (p *Program) place(pos token.Pos) check.Place { return p.env.Place(pos) }

// variable returns the storage of a variable, function or method of a cell.
func (p *Program) variable(object types.Object) reflect.Value {
	if v, ok := p.variables[object]; ok {
		return v
	}
	var v reflect.Value
	if f, ok := object.(*types.Func); ok {
		v = p.functionVariable(f.Name(), withReceiver(f.Signature(), nil))
	} else {
		v = reflect.New(p.inner(object.Type())).Elem()
	}
	p.variables[object] = v
	return v
}

// inner is Types.Inner for a type that is about to be allocated.
func (p *Program) inner(t types.Type) reflect.Type {
	const largest = 1 << 30
	inner := p.types.Inner(t)
	if inner.Size() > largest {
		panic(mirror.Unsupported("a variable of more than 1 GiB that is not a slice"))
	}
	return inner
}

// functionVariable returns a variable for a function that is yet to be defined.
func (p *Program) functionVariable(name string, signature *types.Signature) reflect.Value {
	v := reflect.New(p.types.Inner(signature)).Elem()
	v.Set(reflect.MakeFunc(v.Type(), func([]reflect.Value) []reflect.Value {
		panic(&machine.Failure{Kind: machine.Failed, Value: name + " cannot run in a cell; move it to a %%native cell"})
	}))
	return v
}

// Sweep lets go of the variables and functions that no longer have a name. They
// live on while a function uses them.
func (p *Program) Sweep(objects []types.Object) {
	for _, object := range objects {
		if !p.kept[object] && !p.env.Knows(object) {
			delete(p.variables, object)
		}
	}
}

// Value returns the value of a cell's variable, as compiled code would see it.
func (p *Program) Value(v *types.Var) (value any, err error) {
	err = p.attempt(func() { value = forge.Retype(p.variable(v), p.types.Outer(v.Type())).Interface() })
	return value, err
}

// Bind defines the names of a native cell as the given compiled values.
func (p *Program) Bind(n *check.Native, symbols map[string]reflect.Value) error {
	for name := range n.Symbols {
		if !symbols[name].IsValid() {
			return fmt.Errorf("the compiled cell lacks %s", name)
		}
	}
	return p.attempt(func() {
		for name, object := range n.Symbols {
			if f, ok := object.(*types.Func); ok {
				p.types.Adopt(withReceiver(f.Signature(), nil), symbols[name].Type())
			} else {
				p.types.Adopt(object.Type(), symbols[name].Type().Elem())
			}
		}
		for _, object := range n.Symbols {
			p.types.Inner(object.Type()) // may refuse, so before anything changes
		}
		n.Commit()
		for name, object := range n.Symbols {
			switch object.(type) {
			case *types.Func:
				variable := p.variable(object)
				variable.Set(forge.Retype(symbols[name], variable.Type()))
			case *types.Var:
				p.variables[object] = forge.Retype(symbols[name].Elem(), p.types.Inner(object.Type()))
			}
		}
	})
}
