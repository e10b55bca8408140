package check

import (
	"go/ast"
	"go/types"
	"iter"
	"reflect"
	"slices"
	"unsafe"
)

// checkHeaders checks types, constants and the signatures of functions.
func (c *Cell) checkHeaders() {
	declarations := c.withoutRepeatedTypes()
	if len(declarations) == 0 {
		return
	}
	c.errors = append(c.errors, c.checkDeclarations(declarations)...)
	for _, d := range declarations {
		for _, name := range declaredNames(d) {
			if object := c.Info.Defs[name]; object != nil && name.Name != "_" && name.Name != "init" {
				c.declared[name.Name] = object
			}
		}
	}
	for _, d := range declarations {
		if f, ok := d.(*ast.FuncDecl); ok && f.Body == nil {
			c.fail(f.Name.Pos(), "missing function body")
		} else if ok {
			c.addFunction(f)
		}
	}
}

// checkDeclarations fills in c.Info for declarations without their bodies, and defines nothing.
func (c *Cell) checkDeclarations(declarations []ast.Decl) Errors {
	var headers []ast.Decl
	blanks := map[*ast.Ident]*ast.Ident{}
	for _, d := range declarations {
		if f, ok := d.(*ast.FuncDecl); ok {
			header := *f
			header.Body = &ast.BlockStmt{}
			// go/types would look for the receiver's declaration, unless the method is blank.
			if f.Recv != nil && !declaresName(declarations, receiverName(f)) {
				header.Name = &ast.Ident{NamePos: f.Name.Pos(), Name: "_"}
				blanks[f.Name] = header.Name
			}
			d = &header
		}
		headers = append(headers, d)
	}
	variables := c.measuredVariables(declarations)
	headers = append(headers, variables...)
	problems := slices.DeleteFunc(c.run(headers, c.outside(headers), false), func(problem Error) bool {
		// These are checked again as statements, by the rules of cells.
		return slices.ContainsFunc(variables, func(d ast.Decl) bool {
			return c.env.Place(d.Pos()).Offset <= problem.Place.Offset && problem.Place.Offset < c.env.Place(d.End()).Offset
		})
	})
	for name, blank := range blanks {
		if method, ok := c.Info.Defs[blank].(*types.Func); ok && method.Type() != nil {
			c.Info.Defs[name] = types.NewFunc(name.Pos(), c.env.pkg, name.Name, method.Signature())
		}
	}
	return problems
}

// outside looks up the names that declarations do not declare themselves.
func (c *Cell) outside(declarations []ast.Decl) func(string) types.Object {
	return func(name string) types.Object {
		if declaresName(declarations, name) {
			return nil
		}
		return c.lookup(name)
	}
}

// receiverName is the name of the type that f is a method of, or "".
func receiverName(f *ast.FuncDecl) string {
	if f.Recv.NumFields() == 1 {
		for node := range ast.Preorder(f.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name
			}
		}
	}
	return ""
}

func (c *Cell) addFunction(f *ast.FuncDecl) {
	object, ok := c.Info.Defs[f.Name].(*types.Func)
	if !ok || object.Type() == nil {
		return
	}
	if f.Recv != nil {
		object = c.attach(object)
	} else if earlier, ok := sameType(object, c.env.earlier(f.Name.Name)); ok {
		object = earlier
		c.declared[f.Name.Name] = earlier
	}
	c.Functions = append(c.Functions, Function{Object: object, Syntax: f})
}

// sameType finds the first of the candidates that is of the kind and type of object.
func sameType[T types.Object](object T, candidates iter.Seq[types.Object]) (T, bool) {
	for candidate := range candidates {
		if found, ok := candidate.(T); ok && types.Identical(found.Type(), object.Type()) {
			return found, true
		}
	}
	return object, false
}

// Receiver is the generic or plain type that a method is declared on, or nil.
func Receiver(method *types.Func) *types.Named {
	receiver := method.Signature().Recv()
	if receiver == nil {
		return nil
	}
	t := types.Unalias(receiver.Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Origin()
	}
	return nil
}

// attach adds a method to a type of an earlier cell, which go/types leaves
// undone. It returns the object that stands for the method from now on.
func (c *Cell) attach(method *types.Func) *types.Func {
	owner := Receiver(method)
	if owner == nil || owner.Obj().Pkg() != c.env.pkg || method.Name() == "_" {
		return method
	}
	methods := slices.Collect(owner.Methods())
	i := slices.IndexFunc(methods, func(m *types.Func) bool { return m.Name() == method.Name() })
	switch {
	case i >= 0 && methods[i] == method:
		return method
	case slices.ContainsFunc(c.Functions, func(f Function) bool { return i >= 0 && f.Object == methods[i] }):
		c.fail(method.Pos(), "method "+owner.Obj().Name()+"."+method.Name()+" already declared")
		return method
	case c.env.native[owner.Obj()]:
		c.fail(method.Pos(), "declare the methods of "+owner.Obj().Name()+" in its %%native cell")
		return method
	case replacedMethod(owner, method) != nil:
		return methods[i]
	case owner.TypeParams().Len() > 0:
		c.fail(method.Pos(), "declare the methods of the generic type "+owner.Obj().Name()+" in the cell that declares it")
		return method
	}
	if field, path, _ := types.LookupFieldOrMethod(owner, true, c.env.pkg, method.Name()); len(path) == 1 {
		if _, ok := field.(*types.Var); ok {
			c.fail(method.Pos(), "field and method with the same name "+method.Name())
			return method
		}
	}
	before := slices.Clone(methods)
	c.undo = append(c.undo, func() { setMethods(owner, before) })
	if i >= 0 {
		c.retired = append(c.retired, methods[i])
		methods = slices.Delete(methods, i, i+1)
	}
	setMethods(owner, append(methods, method))
	c.Extended = append(c.Extended, owner)
	return method
}

// setMethods reaches into go/types, which can add a method but not remove one.
func setMethods(owner *types.Named, methods []*types.Func) {
	field := reflect.ValueOf(owner).Elem().FieldByName("methods")
	reflect.NewAt(field.Type(), unsafe.Pointer(field.UnsafeAddr())).Elem().Set(reflect.ValueOf(methods))
}
