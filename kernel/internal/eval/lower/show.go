package lower

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// expression is a statement, or the last expression of a cell.
func (f *function) expression(s *ast.ExprStmt) {
	x := ast.Unparen(s.X)
	results := f.results(x)
	call, isCall := x.(*ast.CallExpr)
	if n := len(results); isCall && n > 0 && !f.info.Types[call.Fun].IsType() && check.IsError(results[n-1].typ) && (s != f.cell.Last || !f.makesError(call)) {
		f.failOn(results[n-1])
		results = results[:n-1]
	}
	if s != f.cell.Last && isCall && len(results) == 1 {
		f.noteDropped(call, results[0].typ)
	}
	if s != f.cell.Last || isCall && f.countsBytes(call) {
		return
	}
	if !isCall {
		results = results[:1]
	}
	shown := f.shown
	for _, result := range results {
		f.hostCall([]operand{f.assignable(result, anyType)}, nil, func(a values) values {
			*shown = append(*shown, a[0].Interface())
			return nil
		})
	}
}

// noteDropped warns of g.WithWeight(...) on a line of its own, which changes nothing.
func (f *function) noteDropped(call *ast.CallExpr, result types.Type) {
	method, ok := typeutil.Callee(f.info, call).(*types.Func)
	if !ok || method.Signature().Recv() == nil || !types.Identical(method.Signature().Recv().Type(), result) {
		return
	}
	kind := map[reflect.Type]string{reflect.TypeFor[*graph.Graph](): "graph", reflect.TypeFor[*table.Table](): "table"}[f.inner(result)]
	if kind != "" {
		line, _, _ := f.place(call.Pos()).Line()
		note := fmt.Sprintf("line %d: %s returns a new %s and leaves the old one as it is; assign the result to keep it", line, method.Name(), kind)
		f.emit("%s()", f.symbol(sync.OnceFunc(func() { ambient.Note(ambient.Context(), note) })))
	}
}

// makesError reports whether the error that a call returns is its value, and not its failure.
func (f *function) makesError(call *ast.CallExpr) bool {
	callee, ok := typeutil.Callee(f.info, call).(*types.Func)
	return ok && callee.Pkg() != nil && (callee.Pkg().Path() == "errors" || callee.Name() == "Unwrap" ||
		slices.Contains([]string{"fmt.Errorf", "context.Cause", "(context.Context).Err", "os.NewSyscallError"}, callee.FullName()))
}

// countsBytes reports whether a call prints or writes, and returns only how much.
func (f *function) countsBytes(call *ast.CallExpr) bool {
	callee, ok := typeutil.Callee(f.info, call).(*types.Func)
	if !ok || callee.Signature().Results().Len() != 2 || !isBasic(callee.Signature().Results().At(0).Type(), types.IsInteger) {
		return false
	}
	name := callee.FullName()
	return strings.HasPrefix(name, "fmt.Print") || strings.HasPrefix(name, "fmt.Fprint") || name == "io.Copy" || strings.HasPrefix(callee.Name(), "Write") && !inCell(callee)
}
