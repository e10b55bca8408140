package check

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// Renew checks earlier functions again where the cell gives one of their
// constants a new value, since that value is built into their code. It passes
// each to add as a cell of its own, whose statements must run if it has
// variables. A function that no longer compiles keeps the old value.
func (c *Cell) Renew(add func(*Cell) bool) {
	e := c.env
	for _, name := range slices.Sorted(maps.Keys(c.declared)) {
		if _, ok := c.declared[name].(*types.Const); !ok {
			continue
		}
		for _, object := range e.usersOfName(name) {
			if !slices.ContainsFunc(c.Functions, func(f Function) bool { return f.Object == object }) {
				c.renew(object, add)
			}
		}
	}
}

func (c *Cell) renew(object types.Object, add func(*Cell) bool) {
	e, u := c.env, c.env.users[object]
	pinned, changed := map[string]types.Object{}, false
	for _, used := range u.uses {
		was, _ := used.(*types.Const)
		if now, ok := c.lookup(used.Name()).(*types.Const); ok && was != nil && types.Identical(was.Type(), now.Type()) {
			used, changed = now, changed || !sameConstant(was, now)
		}
		if !isMethod(used) {
			pinned[used.Name()] = used
		}
	}
	if !changed || u.place.Source == nil || e.assigned[object] || !e.current(object) {
		return
	}
	r := e.newCell(u.place.Source.Text)
	elsewhere := func(n ast.Node) bool { return e.Place(n.Pos()).Offset != u.place.Offset }
	r.pinned, r.syntax.imports = pinned, nil
	r.syntax.declarations = slices.DeleteFunc(r.syntax.declarations, func(d ast.Decl) bool { return elsewhere(d) })
	r.syntax.statements = slices.DeleteFunc(r.syntax.statements, func(s ast.Stmt) bool { return elsewhere(s) })
	r.check(false)
	same := len(r.Functions) == 1 && r.Functions[0].Object == object || len(r.Variables) == 1 && r.Variables[0].Global == object
	if len(r.errors) > 0 || !same || !add(r) {
		r.forget()
		return
	}
	r.recordUsers(func(Variable) bool { return true })
}

func sameConstant(x, y types.Object) bool {
	a, ok := x.(*types.Const)
	b, alsoOK := y.(*types.Const)
	return ok && alsoOK && a.Name() == b.Name() && types.Identical(a.Type(), b.Type()) && constant.Compare(a.Val(), token.EQL, b.Val())
}

// current reports whether a new cell would still get object for its name.
func (e *Env) current(object types.Object) bool {
	switch object := object.(type) {
	case *types.PkgName:
		return true
	case *types.Const:
		return sameConstant(object, e.names[object.Name()])
	case *types.Func:
		if owner := Receiver(object); owner != nil {
			return slices.Contains(slices.Collect(owner.Methods()), object)
		}
	}
	return e.names[object.Name()] == object || e.awaited[object.Name()] == object
}

// Outdated lists the names whose earlier definitions object still uses, or, if it is a type, its methods do.
func (e *Env) Outdated(object types.Object) (names []string) {
	uses := slices.Clone(e.users[object].uses)
	if named, ok := object.Type().(*types.Named); ok && named.Obj() == object {
		for method := range named.Methods() {
			uses = append(uses, e.users[method].uses...)
		}
	}
	for _, used := range uses {
		if name := fullName(used); !e.current(used) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Notes tells which definitions the committed cell has left with an earlier meaning of a name.
func (c *Cell) Notes() (notes []string) {
	e := c.env
	notes = slices.Clone(c.notes)
	for _, earlier := range c.retired {
		var behind []string
		for _, object := range e.usersOfName(earlier.Name()) {
			uses := slices.ContainsFunc(e.users[object].uses, func(used types.Object) bool { return used == earlier || sameConstant(used, earlier) })
			if uses && !e.current(earlier) && e.current(object) {
				behind = append(behind, fullName(object))
			}
		}
		if last := len(behind) - 1; last == 0 {
			notes = append(notes, behind[0]+" still uses the earlier "+fullName(earlier)+"; run its cell again to use the new one")
		} else if last > 0 {
			notes = append(notes, strings.Join(behind[:last], ", ")+" and "+behind[last]+" still use the earlier "+fullName(earlier)+"; run their cells again to use the new one")
		}
	}
	slices.Sort(notes)
	return slices.Compact(notes)
}

func fullName(object types.Object) string {
	if f, ok := object.(*types.Func); ok && Receiver(f) != nil {
		return Receiver(f).Obj().Name() + "." + f.Name()
	}
	return object.Name()
}
