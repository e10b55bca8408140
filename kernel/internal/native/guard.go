package native

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// wire is the name under which a cell imports package tripwire.
const wire = "_tripwire"

// guarder writes calls of package tripwire into a file, without moving any line.
type guarder struct {
	fset  *token.FileSet
	info  *types.Info
	end   token.Pos
	edits []edit
	err   error
}

type edit struct {
	from, to int
	text     string
}

// guard returns the file with the checks that let the kernel outlive it.
// It adds the cell's types to importer, for the cells that import it.
func guard(cell Cell, importer *symbols.Importer) (string, error) {
	text := cell.Source
	g := &guarder{fset: token.NewFileSet(), info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}, Instances: map[*ast.Ident]types.Instance{},
	}}
	file, err := parser.ParseFile(g.fset, "cell.go", text, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	// Errors are the compiler's to report. What has no type gets every check.
	config := types.Config{Importer: importer, Error: func(error) {}}
	checked, _ := config.Check(cell.Path, g.fset, []*ast.File{file}, g.info)
	importer.Add(checked)

	g.insert(file.Name.End(), fmt.Sprintf("; import %s %q", wire, tripwire.Path))
	g.end = file.FileEnd
	g.insert(g.end, "\nvar _ = "+wire+".Check\n")
	ast.Inspect(file, g.visit)
	slices.SortStableFunc(g.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var out strings.Builder
	copied := 0
	for _, e := range g.edits {
		out.WriteString(text[copied:e.from] + e.text)
		copied = e.to
	}
	return out.String() + text[copied:], g.err
}

func (g *guarder) replace(from, to token.Pos, text string) {
	file := g.fset.File(from)
	g.edits = append(g.edits, edit{file.Offset(from), file.Offset(to), text})
}

func (g *guarder) insert(at token.Pos, text string) { g.replace(at, at, text) }

func (g *guarder) checkAt(pos token.Pos) { g.insert(pos, wire+".Check();") }

func (g *guarder) visit(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.FuncDecl:
		g.function(n.Body)
	case *ast.FuncLit:
		g.function(n.Body)
	case *ast.ForStmt:
		g.checkAt(n.Body.Lbrace + 1)
	case *ast.RangeStmt:
		if !g.isOnePass(n) {
			g.checkAt(n.Body.Lbrace + 1)
		}
	case *ast.BranchStmt:
		if n.Tok == token.GOTO {
			g.checkAt(n.Pos())
		}
	case *ast.GoStmt:
		g.goroutine(n.Call.Fun)
	case *ast.CallExpr:
		if g.startsGoroutine(n) {
			g.goroutine(n.Args[len(n.Args)-1])
		}
	case *ast.SelectorExpr:
		g.exit(n)
	case *ast.Ident:
		if _, builtin := g.info.Uses[n].(*types.Builtin); builtin && strings.HasPrefix(n.Name, "print") {
			g.replace(n.Pos(), n.End(), wire+".P"+n.Name[1:])
		}
	}
	return true
}

// function checks on entry wherever there can be recursion. One that starts
// goroutines checks on return too, so that it never gives what they left half done.
func (g *guarder) function(body *ast.BlockStmt) {
	if body == nil || !contains(body, g.isCall) {
		return
	}
	g.checkAt(body.Lbrace + 1)
	if contains(body, g.startsGoroutine) {
		g.insert(body.Lbrace+1, "defer "+wire+".Check();")
	}
}

// isOnePass reports whether a loop makes one quick pass over memory. Such
// loops are the hottest, and soon end by themselves.
func (g *guarder) isOnePass(loop *ast.RangeStmt) bool {
	t := g.info.TypeOf(loop.X)
	if t == nil {
		return false
	}
	_, isSlice := t.Underlying().(*types.Slice)
	return isSlice && !contains(loop.Body, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		}
		return g.isCall(node)
	})
}

func contains(root ast.Node, match func(ast.Node) bool) bool {
	for node := range ast.Preorder(root) {
		if match(node) {
			return true
		}
	}
	return false
}

// isCall excludes conversions and built-in functions.
func (g *guarder) isCall(node ast.Node) bool {
	if loop, ok := node.(*ast.RangeStmt); ok && g.info.TypeOf(loop.X) != nil {
		_, isIterator := g.info.TypeOf(loop.X).Underlying().(*types.Signature)
		return isIterator
	}
	call, ok := node.(*ast.CallExpr)
	return ok && !g.info.Types[call.Fun].IsType() && !g.info.Types[call.Fun].IsBuiltin()
}

func (g *guarder) startsGoroutine(node ast.Node) bool {
	if call, ok := node.(*ast.CallExpr); ok {
		return len(call.Args) > 0 && slices.Contains([]string{"(*sync.WaitGroup).Go", "time.AfterFunc", "context.AfterFunc"}, g.nameOf(call.Fun))
	}
	_, ok := node.(*ast.GoStmt)
	return ok
}

func (g *guarder) nameOf(expr ast.Expr) string {
	if function, ok := g.info.Uses[identOf(expr)].(*types.Func); ok {
		return function.FullName()
	}
	return ""
}

func identOf(expr ast.Expr) *ast.Ident {
	if selector, ok := ast.Unparen(expr).(*ast.SelectorExpr); ok {
		return selector.Sel
	}
	ident, _ := ast.Unparen(expr).(*ast.Ident)
	return ident
}

func (g *guarder) goroutine(function ast.Expr) {
	if _, inferred := g.info.Instances[identOf(function)]; inferred || g.info.Types[function].IsBuiltin() {
		g.err = fmt.Errorf("line %d: to start %s as a goroutine, call it within a function literal: go func() { … }()",
			g.fset.Position(function.Pos()).Line, types.ExprString(function))
		return
	}
	g.insert(function.Pos(), wire+".Guard(")
	g.insert(function.End(), ")")
}

// exit turns the ways to end the process into panics.
func (g *guarder) exit(selector *ast.SelectorExpr) {
	switch name := g.nameOf(selector); {
	case name == "os.Exit":
		g.replace(selector.Pos(), selector.End(), wire+".Exit")
		g.insert(g.end, "var _ = "+types.ExprString(selector)+"\n")
	case strings.HasPrefix(name, "log.Fatal"), strings.HasPrefix(name, "(*log.Logger).Fatal"):
		g.replace(selector.Sel.Pos(), selector.Sel.End(), strings.Replace(selector.Sel.Name, "Fatal", "Panic", 1))
	}
}
