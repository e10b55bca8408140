package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// operand is an expression of the rewritten function. It is read where it is
// used, so no call may come between the making and the using of one.
type operand struct {
	text string
	typ  types.Type
	form form
	// pointer is set if the operand is what it points to.
	pointer string
	// array and index are set if it is an element of an array that has a pointer.
	array, index *operand
}

type form int

const (
	temporary form = iota // keeps its value to the end of the statement
	fixed                 // a constant
	slot                  // a local variable
	memory                // a field, an element, or what a pointer points to
	operation             // only good as the right side of an assignment, or as a condition
)

func (x operand) String() string { return x.text }

func (x operand) as(t types.Type) operand {
	x.typ = t
	return x
}

var (
	intType   = types.Typ[types.Int]
	boolType  = types.Typ[types.Bool]
	anyType   = types.NewInterfaceType(nil, nil).Complete()
	frameType = reflect.TypeFor[*machine.Frame]()
)

type local struct {
	name string
	typ  reflect.Type
}

func (f *function) emit(format string, args ...any) {
	fmt.Fprintf(&f.body, format, args...)
	f.body.WriteByte('\n')
}

func (f *function) newName(prefix string) string {
	f.names++
	return prefix + strconv.Itoa(f.names)
}

// symbol hands yaegi a compiled value, which must not be a nil pointer.
func (f *function) symbol(value any) string {
	v, ok := value.(reflect.Value)
	if !ok {
		v = reflect.ValueOf(value)
	}
	name := f.newName("K")
	f.symbols[name] = v
	return name
}

func (f *function) typeName(t reflect.Type) string {
	if t.PkgPath() == "" && t.Name() != "" && t.Kind() != reflect.Interface {
		return t.Name()
	}
	if t.Kind() == reflect.Pointer && t.Name() == "" && t.Elem().Kind() == reflect.Array {
		return "*" + f.typeName(t.Elem()) // yaegi can index through no other spelling
	}
	if f.typeNames[t] == "" {
		f.typeNames[t] = f.symbol(reflect.Zero(reflect.PointerTo(t)))
	}
	return f.typeNames[t]
}

func (f *function) newLocal(t reflect.Type) string {
	l := local{f.newName("v"), t}
	f.locals = append(f.locals, l)
	return l.name
}

// scratch returns a local that is free until the end of the statement. Locals
// are shared, because yaegi allocates each one at every call.
func (f *function) scratch(t reflect.Type) string {
	l := local{typ: t}
	if i := slices.IndexFunc(f.free, func(l local) bool { return l.typ == t }); i >= 0 {
		l = f.free[i]
		f.free = slices.Delete(f.free, i, i+1)
	} else {
		l.name = f.newLocal(t)
	}
	f.busy, f.used[l.name] = append(f.busy, l), true
	return l.name
}

func (f *function) release(mark int) {
	f.free, f.busy = append(f.free, f.busy[mark:]...), f.busy[:mark]
}

func (f *function) temp(t types.Type) operand { return operand{text: f.scratch(f.inner(t)), typ: t} }

// copied holds the present value of x in a new temporary.
func (f *function) copied(x operand) operand {
	t := f.temp(x.typ)
	f.store(t, x)
	return t
}

// stable holds the present value of x, whatever is assigned or called next.
func (f *function) stable(x operand) operand {
	if x.form == temporary || x.form == fixed {
		return x
	}
	return f.copied(x)
}

// simple makes x cheap to name more than once.
func (f *function) simple(x operand) operand {
	if x.form == memory || x.form == operation {
		return f.copied(x)
	}
	return x
}

// usable makes x fit to be a part of an operation.
func (f *function) usable(x operand) operand {
	if x.form == operation {
		return f.copied(x)
	}
	return x
}

// varying keeps yaegi from folding or checking x as a constant.
func (f *function) varying(x operand) operand {
	if x.form == fixed {
		return f.copied(x)
	}
	return x
}

// store assigns between operands of one type.
func (f *function) store(to, from operand) {
	if to.form == memory {
		from = f.usable(from)
	}
	f.emit("%s = %s", to, from)
}

func (f *function) operation(t types.Type, format string, args ...any) operand {
	return operand{text: fmt.Sprintf(format, args...), typ: t, form: operation}
}

func pointee(pointer string, t types.Type) operand {
	return operand{text: "(*" + pointer + ")", typ: t, form: memory, pointer: pointer}
}

// zero is a local that nothing assigns to.
func (f *function) zero(t types.Type) operand {
	inner := f.inner(t)
	if is[*types.Basic](t) {
		return f.fixed(t, reflect.Zero(inner))
	}
	return operand{text: f.zeroLocal(inner), typ: t}
}

func (f *function) zeroLocal(t reflect.Type) string {
	if f.zeros[t] == "" {
		f.zeros[t] = f.newLocal(t)
	}
	return f.zeros[t]
}

func (f *function) fixed(t types.Type, value any) operand {
	return operand{text: f.symbol(value), typ: t, form: fixed}
}

func (f *function) integer(n int) operand { return f.fixed(intType, n) }

func (f *function) label(name string) { f.emit("%s:;", name) }

func (f *function) newSite(pos token.Pos) int {
	f.code.Places = append(f.code.Places, f.place(pos))
	return len(f.code.Places) - 1
}

// at records the place to report if what follows panics.
func (f *function) at(pos token.Pos) { f.emit("f.Site = %d", f.newSite(pos)) }

// failIf raises a fault at pos if the condition holds.
func (f *function) failIf(pos token.Pos, fault machine.Fault, condition string, args ...any) {
	site := f.newSite(pos)
	f.emit("if %s { %s(f) }", fmt.Sprintf(condition, args...), f.symbol(func(frame *machine.Frame) {
		frame.Site = site
		fault.Raise()
	}))
}

// poll ends the function if the cell has been interrupted.
func (f *function) poll(pos token.Pos) {
	f.polls = true
	site := f.newSite(pos)
	f.emit("if *stopped { %s(f) }", f.symbol(func(frame *machine.Frame) {
		frame.Site = site
		machine.Poll()
	}))
}
