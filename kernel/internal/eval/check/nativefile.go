package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// nativeSupport gives compiled code the rule for errors. The kernel knows a
// failed call by its CallError method.
const nativeSupport = `
type _failure struct{ error }

func (f _failure) CallError() error { return f.error }

func _unwrap[T any](value T, err error) T {
	_check1(err)
	return value
}

func _check1(err error) {
	if err != nil {
		panic(_failure{err})
	}
}

func _check2[T any](_ T, err error) { _check1(err) }

func _check3[T, U any](_ T, _ U, err error) { _check1(err) }
`

func (n *Native) write(declarations []ast.Decl) {
	c := n.cell
	imports := map[string]string{}
	insertions := map[int]string{}
	wrap := func(x ast.Expr, function string) {
		from, to := c.env.Place(x.Pos()).Offset, c.env.Place(x.End()).Offset
		insertions[from] += function + "("
		insertions[to] = ")" + insertions[to]
	}
	for _, d := range declarations {
		ast.Inspect(d, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.Ident:
				if name, ok := c.Info.Uses[node].(*types.PkgName); ok {
					imports[node.Name] = name.Imported().Path()
				}
			case *ast.CallExpr:
				if inner, ok := Unwrapped(node); ok {
					wrap(inner, "_unwrap")
				}
			case *ast.ExprStmt:
				if results := c.resultsEndingInError(node.X); results > 0 && results <= 3 {
					wrap(node.X, fmt.Sprint("_check", results))
				}
			}
			return true
		})
	}
	var file strings.Builder
	file.WriteString("package main\n\nimport _reflect \"reflect\"\n")
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		fmt.Fprintf(&file, "import %s %q\n", name, imports[name])
	}
	n.Imports = slices.Compact(slices.Sorted(maps.Values(imports)))
	file.WriteString(nativeSupport + "\nvar Symbols = map[string]_reflect.Value{\n" + n.symbolTable() + "}\n\n//line cell:1:1\n")
	for i, char := range withoutImports(c.Source.Text) {
		file.WriteString(insertions[i])
		file.WriteByte(char)
	}
	n.Source = file.String() + "\n"
}

func (c *Cell) resultsEndingInError(x ast.Expr) int {
	if call, ok := ast.Unparen(x).(*ast.CallExpr); ok {
		if s := c.signatureOf(call); s != nil && s.Results().Len() > 0 && IsError(s.Results().At(s.Results().Len()-1).Type()) {
			return s.Results().Len()
		}
	}
	return 0
}

func withoutImports(text string) []byte {
	kept, lexemes := []byte(text), scan(text)
	for i := 0; i < len(lexemes); {
		next := endOfItem(lexemes, i)
		if lexemes[i].kind == token.IMPORT || lexemes[i].kind == token.PACKAGE {
			for j := lexemes[i].offset; j < len(text) && (next == len(lexemes) || j < lexemes[next].offset); j++ {
				if kept[j] != '\n' {
					kept[j] = ' '
				}
			}
		}
		i = next
	}
	return kept
}

func (n *Native) symbolTable() string {
	var table strings.Builder
	add := func(key, expression string, object types.Object) {
		fmt.Fprintf(&table, "\t%q: _reflect.ValueOf(%s),\n", key, expression)
		n.Symbols[key] = object
	}
	for _, name := range slices.Sorted(maps.Keys(n.cell.declared)) {
		switch object := n.cell.declared[name].(type) {
		case *types.Var:
			add(name, "&"+name, object)
		case *types.Func:
			if object.Signature().TypeParams().Len() == 0 {
				add(name, name, object)
			}
		case *types.TypeName:
			named, ok := object.Type().(*types.Named)
			if i, isInterface := object.Type().Underlying().(*types.Interface); !ok || object.IsAlias() || named.TypeParams().Len() > 0 || isInterface && !i.IsMethodSet() {
				continue
			}
			add(name, "(*"+name+")(nil)", object)
			for method := range named.Methods() {
				receiver := name
				if _, byPointer := types.Unalias(method.Signature().Recv().Type()).(*types.Pointer); byPointer {
					receiver = "(*" + name + ")"
				}
				add(name+"."+method.Name(), receiver+"."+method.Name(), method)
			}
		}
	}
	return table.String()
}
