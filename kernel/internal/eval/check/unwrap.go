package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// The name cannot be written in Go, so it clashes with none.
const unwrapperName = "·unwrap"

var errorType = types.Universe.Lookup("error").Type()

// unwrapper is func[T any](T, error) T. A call of it is put around each call
// that returns a value and an error where one value is wanted.
var unwrapper = func() *types.Func {
	t := types.NewTypeParam(types.NewTypeName(token.NoPos, nil, "T", nil), types.NewInterfaceType(nil, nil).Complete())
	value, err := types.NewParam(token.NoPos, nil, "", t), types.NewParam(token.NoPos, nil, "", errorType)
	signature := types.NewSignatureType(nil, nil, []*types.TypeParam{t}, types.NewTuple(value, err), types.NewTuple(value), false)
	f := types.NewFunc(token.NoPos, nil, unwrapperName, signature)
	types.NewScope(nil, token.NoPos, token.NoPos, "").Insert(f) // the first insertion writes to f
	return f
}()

// Unwrapped returns the inner call if call takes the value from a value and an error.
func Unwrapped(call *ast.CallExpr) (ast.Expr, bool) {
	if name, ok := call.Fun.(*ast.Ident); ok && name.Name == unwrapperName {
		return call.Args[0], true
	}
	return nil, false
}

// IsError reports whether t is the type error.
func IsError(t types.Type) bool { return types.Identical(t, errorType) }

// checkUnwrapping checks a function until no more calls need unwrapping. Each
// round reveals the types of the next link in a chain of calls.
func (c *Cell) checkUnwrapping(f *ast.FuncDecl, lookup func(string) types.Object) {
	for {
		found := c.run([]ast.Decl{f}, lookup, true)
		if len(found) == 0 || !c.unwrapCalls(f.Body, f.Type.Results.NumFields()) {
			c.errors = append(c.errors, found...)
			return
		}
	}
}

func (c *Cell) unwrapCalls(body *ast.BlockStmt, results int) (changed bool) {
	astutil.Apply(body, func(at *astutil.Cursor) bool {
		if literal, ok := at.Node().(*ast.FuncLit); ok {
			changed = c.unwrapCalls(literal.Body, literal.Type.Results.NumFields()) || changed
			return false
		}
		return true
	}, func(at *astutil.Cursor) bool {
		x, _ := at.Node().(ast.Expr)
		if call, ok := ast.Unparen(x).(*ast.CallExpr); ok && c.givesValueAndError(call) && c.wantsOne(at, results) {
			name := &ast.Ident{NamePos: x.Pos(), Name: unwrapperName}
			at.Replace(&ast.CallExpr{Fun: name, Lparen: x.Pos(), Args: []ast.Expr{x}, Rparen: x.End() - 1})
			changed = true
		}
		return true
	})
	return changed
}

func (c *Cell) signatureOf(call *ast.CallExpr) *types.Signature {
	if f := c.Info.Types[call.Fun]; f.IsValue() && f.Type != nil {
		signature, _ := f.Type.Underlying().(*types.Signature)
		return signature
	}
	return nil
}

func (c *Cell) givesValueAndError(call *ast.CallExpr) bool {
	s := c.signatureOf(call)
	return s != nil && s.Results().Len() == 2 && IsError(s.Results().At(1).Type())
}

// wantsOne reports whether plain Go would refuse two values at the cursor.
func (c *Cell) wantsOne(at *astutil.Cursor, results int) bool {
	switch parent := at.Parent().(type) {
	case *ast.ExprStmt, *ast.GoStmt, *ast.DeferStmt, *ast.ParenExpr:
		return false
	case *ast.AssignStmt:
		return len(parent.Lhs) == len(parent.Rhs)
	case *ast.ValueSpec:
		return len(parent.Names) == len(parent.Values)
	case *ast.ReturnStmt:
		return len(parent.Results) == results
	case *ast.CallExpr:
		if at.Name() != "Args" || len(parent.Args) > 1 || parent.Ellipsis.IsValid() {
			return true
		}
		if _, done := Unwrapped(parent); done {
			return false
		}
		if f := c.Info.Types[parent.Fun]; f.IsType() || f.IsBuiltin() {
			return true
		}
		s := c.signatureOf(parent)
		return s != nil && !takesValueAndError(s)
	}
	return true
}

func takesValueAndError(s *types.Signature) bool {
	n := s.Params().Len()
	if n == 0 || !s.Variadic() && n != 2 || n > 3 {
		return false
	}
	second := s.Params().At(min(1, n-1)).Type()
	if s.Variadic() && n <= 2 {
		second = second.(*types.Slice).Elem()
	}
	_, generic := second.(*types.TypeParam)
	return generic && !s.Variadic() || types.AssignableTo(errorType, second)
}

// hideUnwrapper takes the added calls out of a message that quotes the cell.
func hideUnwrapper(message string) string {
	for {
		before, after, found := strings.Cut(message, unwrapperName+"(")
		if !found {
			return message
		}
		for i, depth := 0, 1; i < len(after); i++ {
			if after[i] == '(' {
				depth++
			} else if after[i] == ')' {
				if depth--; depth == 0 {
					after = after[:i] + after[i+1:]
					break
				}
			}
		}
		message = before + after
	}
}
