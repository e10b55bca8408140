package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

// unit is a declared function or a cell's statements, with the closures in it.
type unit struct {
	*Program
	cell *check.Cell
	info *types.Info
	root ast.Node
	// arguments maps type parameters, and the types made of them, in an instance.
	arguments map[types.Type]types.Type
	suffix    string
	// boxed variables live on the heap: they are captured, or their address is taken.
	boxed   map[*types.Var]bool
	globals map[*types.Var]*types.Var
	// defined and shown are filled as a cell's statements run.
	defined map[*types.Var]*bool
	shown   *[]any
	pos     token.Pos // of what is being rewritten
}

func (p *Program) newUnit(cell *check.Cell, arguments map[types.Type]types.Type) *unit {
	return &unit{Program: p, cell: cell, info: cell.Info, arguments: arguments, boxed: map[*types.Var]bool{}}
}

func (u *unit) typeOf(x ast.Expr) types.Type { return types.Default(u.substitute(u.info.TypeOf(x))) }

// locate gives a refusal the place that was being rewritten.
func (u *unit) locate() {
	if value := recover(); value != nil {
		panic(explain(value, u.place(u.pos)))
	}
}

// declared rewrites a function or method.
func (u *unit) declared(f check.Function) reflect.Value {
	defer u.locate()
	u.root, u.pos = f.Syntax, f.Syntax.Name.Pos()
	var arguments []types.Type
	for _, parameter := range slices.AppendSeq(slices.Collect(f.Signature.TypeParams().TypeParams()), f.Signature.RecvTypeParams().TypeParams()) {
		arguments = append(arguments, u.substitute(parameter))
	}
	u.suffix = mirror.Arguments(arguments)
	u.findBoxed(f.Syntax)
	name := f.Object.Name()
	if owner := check.Receiver(f.Object); owner != nil {
		name = owner.Obj().Name() + "." + name
	}
	signature := withReceiver(f.Signature, nil)
	return u.newFunction(name, nil).define(signature, f.Syntax.Body).Closure(u.types.Inner(u.substitute(signature)), nil)
}

// script rewrites the statements of a cell.
func (u *unit) script() Script {
	defer u.locate()
	u.root, u.shown = u.cell.Body, new([]any)
	u.globals, u.defined = map[*types.Var]*types.Var{}, map[*types.Var]*bool{}
	for _, v := range u.cell.Variables {
		u.globals[v.Local], u.defined[v.Local] = v.Global, new(bool)
	}
	u.findBoxed(u.cell.Body)
	code := u.newFunction("", nil).define(new(types.Signature), u.cell.Body.Body)
	steps := []reflect.Value{code.Closure(reflect.TypeFor[func()](), nil)}
	before, after := u.cell.Implied()
	for _, f := range slices.Backward(before) {
		steps = slices.Insert(steps, 0, u.variable(f))
	}
	for _, f := range after {
		steps = append(steps, u.variable(f))
	}
	var variables []reflect.Value
	for _, v := range u.cell.Variables {
		variables = append(variables, u.variable(v.Global))
	}
	shown, defined := u.shown, u.defined
	return Script{
		Run: func() []any {
			for _, v := range variables {
				machine.Vacate(v)
			}
			for _, step := range steps {
				step.Interface().(func())()
			}
			return *shown
		},
		Defined: func(v check.Variable) bool { return *defined[v.Local] },
	}
}

// withReceiver makes the receiver, or one of the given type, the first parameter.
func withReceiver(s *types.Signature, receiver types.Type) *types.Signature {
	parameters := slices.Collect(s.Params().Variables())
	if receiver != nil {
		parameters = slices.Insert(parameters, 0, newVariable(receiver))
	} else if s.Recv() != nil {
		parameters = slices.Insert(parameters, 0, s.Recv())
	}
	return types.NewSignatureType(nil, nil, nil, types.NewTuple(parameters...), s.Results(), s.Variadic())
}

func newVariable(t types.Type) *types.Var { return types.NewParam(token.NoPos, nil, "", t) }

func (u *unit) rangesOverFunction(s *ast.RangeStmt) bool {
	_, ok := u.typeOf(s.X).Underlying().(*types.Signature)
	return ok
}

// findBoxed marks the variables that outlive a frame's slot. The body of a
// range over a function is a closure too.
func (u *unit) findBoxed(root ast.Node) {
	home := map[*types.Var]ast.Node{}
	var walk func(node, function ast.Node)
	note := func(object types.Object, function ast.Node) {
		if v, ok := object.(*types.Var); ok {
			if first, seen := home[v]; seen && first != function {
				u.boxed[v] = true
			}
			home[v] = function
		}
	}
	walk = func(node, function ast.Node) {
		ast.Inspect(node, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncLit:
				walk(n.Type, n)
				walk(n.Body, n)
				return false
			case *ast.RangeStmt:
				if u.rangesOverFunction(n) {
					walk(n.X, function)
					for _, inside := range []ast.Node{n.Key, n.Value, n.Body} {
						if inside != nil {
							walk(inside, n)
						}
					}
					return false
				}
			case *ast.CaseClause:
				note(u.info.Implicits[n], function)
			case *ast.Ident:
				note(u.info.ObjectOf(n), function)
			case *ast.UnaryExpr:
				if n.Op == token.AND {
					u.boxRoot(n.X)
				}
			case *ast.SliceExpr:
				if is[*types.Array](u.typeOf(n.X)) {
					u.boxRoot(n.X)
				}
			case *ast.SelectorExpr:
				if s := u.info.Selections[n]; s != nil && s.Kind() == types.MethodVal && !is[*types.Pointer](u.typeOf(n.X)) {
					if receiver := s.Obj().(*types.Func).Signature().Recv(); receiver != nil && is[*types.Pointer](receiver.Type()) {
						u.boxRoot(n.X)
					}
				}
			}
			return true
		})
	}
	walk(root, root)
}

// boxRoot marks the variable that x is a part of.
func (u *unit) boxRoot(x ast.Expr) {
	switch x := ast.Unparen(x).(type) {
	case *ast.Ident:
		if v, ok := u.info.Uses[x].(*types.Var); ok {
			u.boxed[v] = true
		}
	case *ast.SelectorExpr:
		if u.info.Selections[x] != nil && !is[*types.Pointer](u.typeOf(x.X)) {
			u.boxRoot(x.X)
		}
	case *ast.IndexExpr:
		if is[*types.Array](u.typeOf(x.X)) {
			u.boxRoot(x.X)
		}
	}
}

// is reports whether the underlying type of t is a T.
func is[T types.Type](t types.Type) bool {
	_, ok := t.Underlying().(T)
	return ok
}

func isBasic(t types.Type, properties types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&properties != 0
}

func elementOf(t types.Type) types.Type {
	return t.Underlying().(interface{ Elem() types.Type }).Elem()
}
