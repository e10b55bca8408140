package lower

import (
	"go/ast"
	"go/token"
	"go/types"
)

// destination is the left side of an assignment, with its operands evaluated.
type destination struct {
	typ types.Type // nil for the blank identifier
	// locate makes the checks that Go makes at the moment of assignment.
	locate func() operand
	m, key operand // instead, for an entry of a map
	pos    token.Pos
}

// destination evaluates the operands of x, and gives each to hold.
func (f *function) destination(x ast.Expr, hold func(operand) operand) destination {
	switch x := ast.Unparen(x).(type) {
	case *ast.Ident:
		if v, ok := f.info.Defs[x].(*types.Var); x.Name == "_" {
			return destination{}
		} else if ok {
			return destination{typ: f.typeOf(x), locate: func() operand { return f.declare(v) }}
		}
	case *ast.IndexExpr:
		if m, ok := f.typeOf(x.X).Underlying().(*types.Map); ok {
			return destination{typ: m.Elem(), m: hold(f.value(x.X)), key: hold(f.valueAs(x.Index, m.Key())), pos: x.Lbrack}
		}
	}
	return destination{typ: f.typeOf(x), locate: f.location(x, hold)}
}

// location evaluates the pointers, slices and indexes in x now, and the place
// that they lead to when the result is called.
func (f *function) location(x ast.Expr, hold func(operand) operand) func() operand {
	within := func(holder ast.Expr) func() operand {
		if t := f.typeOf(holder); is[*types.Array](t) || is[*types.Struct](t) {
			return f.location(holder, hold)
		}
		held := hold(f.value(holder))
		return func() operand { return held }
	}
	switch x := ast.Unparen(x).(type) {
	case *ast.StarExpr:
		pointer := within(x.X)
		return func() operand { return f.dereference(pointer(), x.Star) }
	case *ast.IndexExpr:
		if !is[*types.Map](f.typeOf(x.X)) {
			list, i := within(x.X), hold(f.index(x.Index))
			return func() operand { return f.checkedElement(list(), i, f.info.Types[x.Index].Value != nil, x.Lbrack) }
		}
	case *ast.SelectorExpr:
		if f.info.Selections[x] != nil {
			holder := within(x.X)
			return func() operand { return f.selectField(holder(), x) }
		}
	}
	place := f.value(x)
	return func() operand { return place }
}

func (f *function) put(d destination, v operand) {
	switch {
	case d.typ == nil:
		f.usable(v)
	case d.locate == nil:
		f.update(d.m, d.key, f.assignable(v, d.typ), d.pos)
	default:
		v = f.assignable(v, d.typ)
		f.store(d.locate(), v)
	}
}

// destinations evaluates the left sides of one assignment.
func (f *function) destinations(left []ast.Expr) []destination {
	hold := f.simple
	if len(left) > 1 {
		hold = f.stable
	}
	list := make([]destination, len(left))
	for i, x := range left {
		list[i] = f.destination(x, hold)
	}
	return list
}

func (f *function) assign(left, right []ast.Expr) {
	f.callsFirst(append(append([]ast.Expr{}, left...), right...)...)
	to := f.destinations(left)
	from := f.valuesAs(right, func(i int) types.Type { return to[i].typ })
	for i := range to {
		if len(to) > 1 {
			from[i] = f.stable(from[i])
		}
	}
	for i, d := range to {
		f.put(d, from[i])
	}
	f.markDefined(left)
}

// assignValues assigns the values of a range, a receive or a type switch. A
// left side may be missing.
func (f *function) assignValues(left []ast.Expr, from ...operand) {
	for len(left) > 0 && left[len(left)-1] == nil {
		left = left[:len(left)-1]
	}
	f.callsFirst(left...)
	for i, d := range f.destinations(left) {
		if d.typ != nil {
			f.put(d, from[i])
		}
	}
}

// markDefined lets the session know that the top-level variables now exist.
func (f *function) markDefined(left []ast.Expr) {
	for _, x := range left {
		name, _ := x.(*ast.Ident)
		if v, ok := f.info.Defs[name].(*types.Var); ok && f.defined[v] != nil {
			f.emit("*%s = true", f.symbol(f.defined[v]))
		}
	}
}

// modify is x op= y, x++ and x--.
func (f *function) modify(x ast.Expr, op token.Token, y ast.Expr, pos token.Pos) {
	f.callsFirst(x, y)
	switch d := f.destination(x, f.simple); {
	case d.locate != nil:
		place := d.locate()
		f.store(place, f.arithmetic(op, place, y, pos))
	case op != token.ADD || !f.add(d, y):
		f.update(d.m, d.key, f.arithmetic(op, f.lookup(d.m, d.key, false, d.pos)[0], y, pos), d.pos)
	}
}

func (f *function) declaration(d *ast.GenDecl) {
	if d.Tok != token.VAR {
		return
	}
	for _, spec := range d.Specs {
		spec := spec.(*ast.ValueSpec)
		var left []ast.Expr
		for _, name := range spec.Names {
			left = append(left, name)
		}
		if len(spec.Values) > 0 {
			f.assign(left, spec.Values)
			continue
		}
		for _, name := range spec.Names {
			if v, ok := f.info.Defs[name].(*types.Var); ok && name.Name != "_" {
				f.clear(f.declare(v), f.boxed[v] && f.globals[v] == nil)
			}
		}
		f.markDefined(left)
	}
}

func (f *function) clear(x operand, fresh bool) {
	switch {
	case fresh:
	case x.pointer != "" && is[*types.Array](x.typ): // without a second array
		f.hostCall([]operand{f.address(x)}, nil, func(a values) values { a[0].Elem().SetZero(); return nil })
	default:
		f.store(x, f.zero(x.typ))
	}
}
