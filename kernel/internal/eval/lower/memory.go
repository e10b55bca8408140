package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// guardSum fails the cell if a + b would be a string too long for memory.
func (f *function) guardSum(a, b operand, pos token.Pos) {
	var n operand
	switch {
	case a.form == fixed:
		n = f.length("len", b)
	case b.form == fixed:
		n = f.length("len", a)
	default:
		n = f.copied(f.operation(intType, "%s + %s", f.length("len", a), f.length("len", b)))
	}
	site := f.newSite(pos)
	f.emit("if %s > %d { %s(f, %s) }", n, machine.Large, f.symbol(func(frame *machine.Frame, n int) {
		frame.Site = site
		machine.GrowString(n)
	}), n)
}

// guardAppend fails the cell if list cannot grow by a number of elements.
func (f *function) guardAppend(list, more operand, pos token.Pos) {
	size := f.inner(elementOf(list.typ)).Size()
	if size == 0 {
		return
	}
	n, fits, site := f.copied(f.operation(intType, "%s + %s", f.length("len", list), more)), f.newName("L"), f.newSite(pos)
	f.emit("if %s <= %d { goto %s }", n, machine.Large/size, fits)
	f.emit("if %s > %s { %s(f, %s) }", n, f.length("cap", list), f.symbol(func(frame *machine.Frame, n int) {
		frame.Site = site
		machine.GrowSlice(n, size)
	}), n)
	f.label(fits)
}

// forget clears the temporaries that may still refer to what a statement has
// dropped. That is worth its time after an assignment of nil, and between the
// statements of a cell, where the variables of inner blocks are over too.
func (f *function) forget(s ast.Stmt) {
	outermost := f.globals != nil && f.parent == nil && slices.Contains(f.cell.Body.Body.List, s)
	assignment, _ := s.(*ast.AssignStmt)
	if !outermost && (assignment == nil || !slices.ContainsFunc(assignment.Rhs, func(x ast.Expr) bool { return f.info.Types[x].IsNil() })) {
		return
	}
	var over []local
	for _, l := range f.free {
		if f.used[l.name] {
			over = append(over, l)
		}
	}
	if outermost {
		clear(f.used)
		over = append(over, f.localsOf(s)...)
	}
	for _, l := range over {
		if fast.HasPointers(l.typ) {
			f.emit("%s = %s", l.name, f.zeroLocal(l.typ))
		}
	}
}

// localsOf lists the locals of the variables whose scope lies within s.
func (f *function) localsOf(s ast.Stmt) (list []local) {
	names := map[string]bool{}
	note := func(object types.Object) {
		if v, ok := object.(*types.Var); ok && v.Parent() != nil && s.Pos() <= v.Parent().Pos() && v.Parent().End() <= s.End() {
			names[f.variables[v].text], names[f.variables[v].pointer] = true, true
		}
	}
	for node := range ast.Preorder(s) {
		note(f.info.Implicits[node])
		if name, ok := node.(*ast.Ident); ok {
			note(f.info.Defs[name])
		}
	}
	return slices.DeleteFunc(slices.Clone(f.locals), func(l local) bool { return !names[l.name] })
}
