package lower

import (
	"context"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/generic"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// These would let a cell end the process.
var refused = []string{"runtime.SetFinalizer", "runtime/debug.SetMaxStack", "runtime/debug.SetMaxThreads"}

func inCell(object types.Object) bool { return object.Pkg() != nil && object.Pkg().Path() == "main" }

// global returns the storage of a variable of a cell or a package.
func (p *Program) global(v *types.Var) reflect.Value {
	if inCell(v) {
		return p.variable(v)
	}
	if stream := p.stream(v); stream != nil {
		file, err := stream.File()
		if err != nil {
			panic(err)
		}
		return reflect.ValueOf(file).Elem()
	}
	return forge.Retype(compiled(v).Elem(), p.types.Inner(v.Type()))
}

func (p *Program) stream(v *types.Var) *machine.Stream {
	switch v.Pkg().Path() + "." + v.Name() {
	case "os.Stdout":
		return p.console.Stdout
	case "os.Stderr":
		return p.console.Stderr
	}
	return nil
}

func compiled(object types.Object) reflect.Value {
	v, ok := symbols.Lookup(object.Pkg().Path(), object.Name())
	if !ok || slices.Contains(refused, object.Pkg().Path()+"."+object.Name()) {
		panic(mirror.Unsupported(object.Pkg().Name() + "." + object.Name()))
	}
	return v
}

// functionOperand is the value of a declared function, which name refers to.
func (f *function) functionOperand(object *types.Func, name *ast.Ident) operand {
	in, instantiated := f.info.Instances[name]
	if !instantiated {
		if inCell(object) {
			return f.heldIn(f.variable(object), object.Type())
		}
		v, replaced := f.console.Replacement(object.FullName())
		if !replaced {
			v = compiled(object)
		}
		return f.fixed(object.Type(), forge.Retype(v, f.inner(object.Type())))
	}
	signature, arguments := f.substitute(in.Type).(*types.Signature), f.substituteAll(in.TypeArgs)
	if inCell(object) {
		return f.heldIn(f.instance(object, arguments, signature), signature)
	}
	path := object.Pkg().Path()
	if !generic.Has(path, object.Name()) {
		panic(mirror.Unsupported("the compiled generic function " + object.Pkg().Name() + "." + object.Name()))
	}
	instance := generic.Instance{Signature: f.inner(signature)}
	for _, argument := range arguments {
		if generic.NeedsArguments(path) {
			instance.Arguments = append(instance.Arguments, f.types.Dynamic(argument))
		}
	}
	return f.quick(genericShortcuts[path+"."+object.Name()]).function(f.fixed(signature, generic.Instantiate(path, object.Name(), instance)))
}

func (f *function) heldIn(variable reflect.Value, t types.Type) operand {
	return pointee(f.symbol(variable.Addr()), t)
}

// methodOperand finds the method that x.name selects. It returns the method as
// a function whose first parameter is the receiver, and that receiver.
func (f *function) methodOperand(x operand, pkg *types.Package, name string, pos token.Pos) (function, receiver operand) {
	object, path, _ := types.LookupFieldOrMethod(x.typ, true, pkg, name)
	method := object.(*types.Func)
	for _, i := range path[:len(path)-1] {
		if f.hidden(x.typ, i) {
			break // only the compiled type's own method can reach the hidden field
		}
		x = f.field(x, i, pos)
	}
	if v, replaced := f.console.Replacement(method.FullName()); replaced && types.IsInterface(x.typ) {
		return f.fixed(withReceiver(method.Signature(), nil), v), f.assignable(x, method.Signature().Recv().Type())
	}
	if types.IsInterface(x.typ) {
		return f.interfaceMethod(f.simple(x), method, pos)
	}
	base := pointedTo(x.typ)
	byValue := types.NewMethodSet(base).Lookup(pkg, name) != nil
	if pointer := is[*types.Pointer](x.typ); pointer && byValue && (inCell(method) || len(path) == 1) {
		x = f.dereference(x, pos)
	} else if !pointer && !byValue {
		x = f.address(x)
	}
	signature := withReceiver(method.Signature(), x.typ)
	if inCell(method) {
		return f.heldIn(f.declaredMethod(method), signature), x
	}
	v, replaced := f.console.Replacement(method.FullName())
	if !replaced || v.Type().In(0) != f.inner(x.typ) {
		found, ok := f.inner(x.typ).MethodByName(name)
		if v = found.Func; !ok {
			v = f.containerMethod(pointedTo(x.typ), method, signature)
		}
	}
	return f.fixed(signature, forge.Retype(v, f.inner(signature))), x
}

// containerMethod is for a method that the kernel has no compiled code of.
func (f *function) containerMethod(receiver types.Type, method *types.Func, signature *types.Signature) reflect.Value {
	named, ok := types.Unalias(receiver).(*types.Named)
	if !ok || !mirror.IsContainer(named) {
		panic(mirror.Unsupported("the method " + method.FullName()))
	}
	instance := generic.Instance{Signature: f.inner(signature)}
	for argument := range named.TypeArgs().Types() {
		instance.Arguments = append(instance.Arguments, f.types.Dynamic(argument))
	}
	return generic.Method(named.Obj().Name(), method.Name(), instance)
}

func pointedTo(t types.Type) types.Type {
	if is[*types.Pointer](t) {
		return elementOf(t)
	}
	return t
}

func (f *function) interfaceMethod(x operand, method *types.Func, pos token.Pos) (function, receiver operand) {
	f.failIf(pos, machine.NilPointer, "%s == nil", f.varying(x))
	index := slices.IndexFunc(slices.Collect(x.typ.Underlying().(*types.Interface).Methods()), func(m *types.Func) bool { return m.Id() == method.Id() })
	entry := f.inner(withReceiver(method.Signature(), types.Typ[types.UnsafePointer]))
	signature := withReceiver(method.Signature(), x.typ)
	return f.quick(fast.Method(index)).function(f.fixed(signature, reflect.MakeFunc(f.inner(signature), func(a values) values {
		function, data := forge.InterfaceMethod(a[0], index, entry)
		return forge.Caller(function)(append(values{data}, a[1:]...))
	}))), x
}

func (p *Program) declaredMethod(method *types.Func) reflect.Value {
	receiver := types.Unalias(pointedTo(method.Signature().Recv().Type())).(*types.Named)
	if receiver.TypeArgs().Len() == 0 {
		return p.variable(method)
	}
	return p.instance(method.Origin(), slices.Collect(receiver.TypeArgs().Types()), withReceiver(method.Signature(), nil))
}

// method returns a variable that will hold the method expression receiver.method.
func (p *Program) method(receiver types.Type, method *types.Func) reflect.Value {
	declaredOn := method.Signature().Recv().Type()
	if inCell(method) && !types.IsInterface(declaredOn) && types.Identical(declaredOn, receiver) {
		return p.declaredMethod(method)
	}
	signature := withReceiver(method.Signature(), receiver)
	variable := p.functionVariable(method.Name(), signature)
	var ofNil machine.Fault // set if this only takes the value from a pointer
	if inCell(method) && !types.IsInterface(declaredOn) && types.Identical(types.NewPointer(declaredOn), receiver) {
		owner := check.Receiver(method).Obj().Name()
		ofNil = machine.Fault("value method main." + owner + "." + method.Name() + " called using nil *" + owner + " pointer")
	}
	// This spares starting an interpreter, but on the fast path a flat function is quicker.
	if p.YaegiAlone && ofNil != "" {
		declared := p.declaredMethod(method)
		variable.Set(reflect.MakeFunc(variable.Type(), func(a values) values {
			if a[0].IsNil() {
				ofNil.Raise()
			}
			return forge.Caller(declared)(append(values{a[0].Elem()}, a[1:]...))
		}))
		return variable
	}
	p.queue = append(p.queue, func() {
		f := p.newUnit(&check.Cell{}, nil).newFunction("", nil)
		f.code.Forwards = true
		var args []operand
		for v := range signature.Params().Variables() {
			args = append(args, f.parameter(v.Type()))
		}
		if ofNil != "" {
			f.failIf(token.NoPos, ofNil, "%s == nil", args[0])
		}
		var function operand
		function, args[0] = f.methodOperand(args[0], method.Pkg(), method.Name(), token.NoPos)
		for _, result := range f.callWith(function, args) {
			f.store(f.output(result.typ), result)
		}
		variable.Set(f.finish().Closure(variable.Type(), nil))
	})
	return variable
}

// joined makes the context that a cell gives to Edgewise
// end when the cell is interrupted.
func (f *function) joined(callee types.Object, arg operand) operand {
	if callee == nil || callee.Pkg() == nil || !strings.HasPrefix(callee.Pkg().Path(), "github.com/edgewise-graph/") ||
		callee.Name() == "WithContext" || f.inner(arg.typ) != reflect.TypeFor[context.Context]() {
		return arg
	}
	return f.invoke(f.symbol(machine.Join), []operand{arg}, false, arg.typ)[0]
}
