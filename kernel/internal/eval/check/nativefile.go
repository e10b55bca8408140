package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// nativeSupport gives compiled code the rule for errors, and a way to the
// lower-case fields of other cells. The kernel knows a failed call by its CallError method.
const nativeSupport = `
import _reflect "reflect"
import _unsafe "unsafe"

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

func _view[To, From any](p *From) *To { return (*To)(_unsafe.Pointer(p)) }

func _cast[To, From any](value From) To { return *_view[To](&value) }

func _pointer[T any](value T) *T { return &value }
`

// nativeFile turns a cell into a Go file. It edits the cell's text without moving any line.
type nativeFile struct {
	*Cell
	imports map[string]string // by name
	// before and after hold the text to add at each offset, for what starts and what ends there.
	before, after map[int]string
	removed       map[int]bool
	// aliases are the types of earlier cells that the text names.
	aliases map[string]*types.TypeName
	// parameters renames the type parameters of the declaration being written.
	parameters map[*types.TypeParam]string
}

func (n *Native) write(declarations []ast.Decl) {
	f := &nativeFile{
		Cell: n.cell, imports: map[string]string{}, before: map[int]string{}, after: map[int]string{},
		removed: map[int]bool{}, aliases: map[string]*types.TypeName{},
	}
	for _, d := range declarations {
		ast.Inspect(d, f.edit)
	}
	added := f.aliasesOfEarlierTypes() + f.exports(n.Symbols)

	var file strings.Builder
	file.WriteString("package " + tripwire.CellPackage + "\n\n")
	for _, spec := range f.syntax.imports {
		if path, _ := strconv.Unquote(spec.Path.Value); spec.Name != nil && spec.Name.Name == "_" {
			fmt.Fprintf(&file, "import _ %q\n", path)
			n.Imports = append(n.Imports, path)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		fmt.Fprintf(&file, "import %s %q\n", name, f.imports[name])
		n.Imports = append(n.Imports, f.imports[name])
	}
	n.Imports = slices.Compact(slices.Sorted(slices.Values(n.Imports)))
	file.WriteString(nativeSupport + added + "\n//line cell:1:1\n")
	for i, char := range append(withoutImports(f.Source.Text), '\n') {
		if file.WriteString(f.after[i] + f.before[i]); !f.removed[i] {
			file.WriteByte(char)
		}
	}
	n.Source = file.String()
}

func (f *nativeFile) offset(pos token.Pos) int { return f.env.Place(pos).Offset }

// wrap must be called for an expression before those inside it.
func (f *nativeFile) wrap(x ast.Node, before, after string) {
	f.before[f.offset(x.Pos())] += before
	f.after[f.offset(x.End())] = after + f.after[f.offset(x.End())]
}

func (f *nativeFile) replace(x ast.Node, text string) {
	f.wrap(x, text, "")
	for pos := x.Pos(); pos < x.End(); pos++ {
		f.removed[f.offset(pos)] = true
	}
}

func (f *nativeFile) edit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.Ident:
		f.editName(node)
	case *ast.SelectorExpr:
		if function, ok := f.Info.Uses[node.Sel].(*types.Func); ok && function.FullName() == symbols.Automatic()["lab"]+".Progress" {
			f.replace(node.X, strings.TrimSuffix(f.qualifier(tripwire.Path), "."))
			return false
		}
		f.editSelection(node)
	case *ast.UnaryExpr:
		if literal, ok := ast.Unparen(node.X).(*ast.CompositeLit); ok && node.Op == token.AND && f.setsHiddenField(literal) {
			f.wrap(node, "_pointer(", ")")
			f.removed[f.offset(node.OpPos)] = true
		}
	case *ast.CompositeLit:
		f.editLiteral(node)
	case *ast.CallExpr:
		if inner, ok := Unwrapped(node); ok {
			f.wrap(inner, "_unwrap(", ")")
		}
	case *ast.ExprStmt:
		if results := f.resultsEndingInError(node.X); results > 0 && results <= 3 {
			f.wrap(node.X, fmt.Sprint("_check", results, "("), ")")
		}
	}
	return true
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
