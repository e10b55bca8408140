package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"slices"
)

// user is a definition that goes on depending on others: a function, a method,
// a type, a constant, or a variable that holds a function literal.
type user struct {
	uses []types.Object
	// place is where it is declared, if checking it again can bring it up to date.
	place Place
}

// recordUsers notes what the cell's definitions use. It returns what they no longer use.
func (c *Cell) recordUsers(defined func(Variable) bool) (released []types.Object) {
	e := c.env
	record := func(object types.Object, u user) {
		if object != nil && object.Name() != "_" && object.Name() != "init" {
			released = append(released, e.setUser(object, u)...)
		}
	}
	for _, f := range c.Functions {
		c.noteAssigned(f.Syntax)
		record(f.Object, user{c.usesIn(f.Syntax), e.Place(f.Syntax.Pos())})
	}
	for _, spec := range specsOf[*ast.TypeSpec](c.syntax.declarations) {
		record(c.declared[spec.Name.Name], user{uses: c.usesIn(spec)})
	}
	var uses []types.Object
	for _, spec := range specsOf[*ast.ValueSpec](c.syntax.declarations) {
		if len(spec.Values) > 0 { // or else it repeats the one before
			uses = c.usesIn(spec)
		}
		for _, name := range spec.Names {
			record(c.declared[name.Name], user{uses: uses})
		}
	}
	c.noteAssigned(c.Body)
	for _, statement := range c.syntax.statements {
		left, right := sidesOf(statement)
		for i, x := range left {
			name, _ := x.(*ast.Ident)
			v := c.global(c.Info.ObjectOf(name))
			if _, ok := v.(*types.Var); !ok || slices.ContainsFunc(c.Variables, func(v Variable) bool { return v.Local == c.Info.Defs[name] && !defined(v) }) {
				continue
			}
			var u user
			if len(left) == len(right) {
				u = c.literalsIn(right[i], v)
				if _, literal := right[i].(*ast.FuncLit); literal && len(left) == 1 {
					u.place = e.Place(statement.Pos())
				}
			}
			record(v, u)
		}
	}
	return released
}

// literalsIn gathers what is used by the function literals that x leaves in v.
// One that is passed to a call, such as FilterEdges, has most likely done its work.
func (c *Cell) literalsIn(x ast.Expr, v types.Object) (u user) {
	_, function := v.Type().Underlying().(*types.Signature)
	ast.Inspect(x, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.FuncLit:
			u.uses = append(u.uses, c.usesIn(n)...)
			return false
		case *ast.CallExpr:
			return function
		}
		return true
	})
	return u
}

func sidesOf(statement ast.Node) (left, right []ast.Expr) {
	switch s := statement.(type) {
	case *ast.AssignStmt:
		return s.Lhs, s.Rhs
	case *ast.DeclStmt:
		for _, spec := range specsOf[*ast.ValueSpec]([]ast.Decl{s.Decl}) {
			for _, name := range spec.Names {
				left = append(left, name)
			}
			right = append(right, spec.Values...)
		}
	}
	return left, right
}

// global returns the object by which later cells know object, or nil if it is not at the top level.
func (c *Cell) global(object types.Object) types.Object {
	if object == nil || object.Pkg() != c.env.pkg {
		return nil
	}
	switch object := object.(type) {
	case *types.PkgName:
		return object
	case *types.Func:
		if owner := Receiver(object); owner != nil && !types.IsInterface(owner) {
			return object.Origin()
		}
	case *types.Var:
		for _, v := range c.Variables {
			if v.Local == object || v.Global == object {
				return v.Global
			}
		}
	}
	if c.lookup(object.Name()) == object {
		return object
	}
	return nil
}

func (c *Cell) usesIn(root ast.Node) (uses []types.Object) {
	for node := range ast.Preorder(root) {
		if name, ok := node.(*ast.Ident); ok {
			if object := c.global(c.Info.Uses[name]); object != nil && !slices.Contains(uses, object) {
				uses = append(uses, object)
			}
		}
	}
	return uses
}

// noteAssigned marks the variables that may come to hold another function than they were defined with.
func (c *Cell) noteAssigned(root ast.Node) {
	for node := range ast.Preorder(root) {
		var changed []ast.Expr
		switch n := node.(type) {
		case *ast.AssignStmt:
			changed = n.Lhs
		case *ast.RangeStmt:
			changed = []ast.Expr{n.Key, n.Value}
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				changed = []ast.Expr{n.X}
			}
		}
		for _, x := range changed {
			name, _ := ast.Unparen(x).(*ast.Ident)
			if v := c.global(c.Info.Uses[name]); v != nil {
				c.env.assigned[v] = true
			}
		}
	}
}

// setUser replaces what is known of object, and returns the variables and functions that it used.
func (e *Env) setUser(object types.Object, u user) (released []types.Object) {
	for _, used := range e.users[object].uses {
		if delete(e.usersOf[used.Name()], object); !isMethod(used) {
			released = append(released, used)
		}
	}
	delete(e.users, object)
	for _, used := range u.uses {
		if e.usersOf[used.Name()] == nil {
			e.usersOf[used.Name()] = map[types.Object]bool{}
		}
		e.users[object], e.usersOf[used.Name()][object] = u, true
	}
	return released
}

// retire forgets what a definition that has lost its name uses, and returns it with that.
func (e *Env) retire(object types.Object) []types.Object {
	released := append(e.setUser(object, user{}), object)
	if named, ok := object.Type().(*types.Named); ok && named.Obj() == object {
		for method := range named.Methods() {
			released = append(released, e.setUser(method, user{})...)
		}
	}
	return released
}

// usersOfName lists, in the order of their declaration, the definitions that use something called name.
func (e *Env) usersOfName(name string) []types.Object {
	return slices.SortedFunc(maps.Keys(e.usersOf[name]), func(a, b types.Object) int { return cmp.Compare(a.Pos(), b.Pos()) })
}

// earlier yields the objects that a new definition of name may take over: the
// present one, and those that functions still use.
func (e *Env) earlier(name string) iter.Seq[types.Object] {
	return func(yield func(types.Object) bool) {
		if e.names[name] != nil && !yield(e.names[name]) || e.awaited[name] != nil && !yield(e.awaited[name]) {
			return
		}
		for _, object := range e.usersOfName(name) {
			for _, used := range e.users[object].uses {
				if used.Name() == name && !isMethod(used) && !yield(used) {
					return
				}
			}
		}
	}
}

func isMethod(object types.Object) bool {
	f, ok := object.(*types.Func)
	return ok && f.Signature().Recv() != nil
}
