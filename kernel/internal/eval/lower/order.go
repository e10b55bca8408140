package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
)

// The language leaves open when a variable is read, relative to the calls in
// the same statement. This file makes the compiler's choices.

// callsFirst evaluates the calls in some expressions from left to right. The
// compiler reads variables only after them, as in total += visit(u).
func (f *function) callsFirst(list ...ast.Expr) {
	var found []ast.Expr
	effects := false
	for _, root := range list {
		if root == nil {
			continue
		}
		ast.Inspect(root, func(n ast.Node) bool {
			x, ok := n.(ast.Expr)
			if _, literal := n.(*ast.FuncLit); !ok || literal || f.info.Types[x].Value != nil || f.info.Types[x].IsType() || f.early[x] != nil {
				return false
			}
			if f.comesEarly(x) || f.copiedEarly[x] {
				found, effects = append(found, x), effects || f.hasEffects(x)
				return false
			}
			return true
		})
	}
	for _, x := range found {
		if effects {
			delete(f.copiedEarly, x)
			results := f.results(x)
			for i := range results {
				results[i] = f.stable(results[i])
			}
			f.early[x] = results
		}
	}
}

func (f *function) comesEarly(x ast.Expr) bool {
	switch x := x.(type) {
	case *ast.CallExpr:
		return !f.info.Types[x.Fun].IsType()
	case *ast.UnaryExpr:
		return x.Op == token.ARROW
	case *ast.BinaryExpr:
		return x.Op == token.LAND || x.Op == token.LOR
	case *ast.SliceExpr, *ast.TypeAssertExpr:
		return true
	}
	return false
}

func (f *function) hasEffects(x ast.Expr) (found bool) {
	ast.Inspect(x, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.UnaryExpr:
			found = found || n.Op == token.ARROW
		case *ast.CallExpr:
			name := f.builtinName(n)
			found = found || !f.info.Types[n.Fun].IsType() && name != "len" && name != "cap" && name != "min" && name != "max"
		}
		return !found
	})
	return found
}

// markCopies finds the arguments that the compiler copies in turn with the
// calls: those that it puts in an interface by way of an address that they lack.
func (f *function) markCopies(call *ast.CallExpr) {
	s, ok := f.typeOf(call.Fun).Underlying().(*types.Signature)
	if !ok || f.builtinName(call) != "" || len(call.Args) < 2 {
		return
	}
	for i, arg := range call.Args {
		parameter := s.Params().At(min(i, s.Params().Len()-1)).Type()
		if s.Variadic() && i >= s.Params().Len()-1 && !call.Ellipsis.IsValid() {
			parameter = elementOf(parameter)
		}
		arg = ast.Unparen(arg)
		known := f.info.Types[arg]
		if types.IsInterface(parameter) && !known.IsNil() && !known.Addressable() && boxedByAddress(f.inner(f.typeOf(arg))) {
			f.copiedEarly[arg] = true
		}
	}
}

func boxedByAddress(t reflect.Type) bool {
	switch {
	case t.Kind() == reflect.Struct && t.NumField() == 1:
		return boxedByAddress(t.Field(0).Type)
	case t.Kind() == reflect.Array && t.Len() == 1:
		return boxedByAddress(t.Elem())
	}
	switch t.Kind() {
	case reflect.Interface, reflect.String, reflect.Slice:
		return false
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func:
		return true
	}
	return t.Size() == 1 || t.Size() != uintptr(t.Align())
}
