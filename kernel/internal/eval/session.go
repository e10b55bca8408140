// Package eval runs cells. A cell is checked with go/types against the cells
// before it, and then run by yaegi.
package eval

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/printer"
	"go/token"
	"go/types"
	"io"
	"reflect"
	"strings"
	"sync"

	"github.com/traefik/yaegi/interp"

	"github.com/edgewise-graph/edgewise/internal/ambient"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Output is where a cell writes and shows.
type Output struct {
	Stdout, Stderr io.Writer
	Show           func(any)
}

// Session holds what cells have defined.
type Session struct {
	mutex       sync.Mutex
	env         *check.Env
	interpreter *interp.Interpreter
	imported    map[string]bool
	out         Output
}

// New returns a session in which nothing is defined.
func New() (*Session, error) {
	return &Session{env: check.NewEnv(), interpreter: interp.New(interp.Options{Stderr: io.Discard}), imported: map[string]bool{}}, nil
}

// Run checks and runs one cell, and returns the values of its last expression.
// The end of ctx interrupts it. The error is an *Error.
func (s *Session) Run(ctx context.Context, code string, out Output) (shown []any, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	cell, err := s.env.Check(code)
	if err != nil {
		return nil, notCompiled("compile error", err, code)
	}
	cell.Commit(func(check.Variable) bool { return true })
	s.out = out
	defer ambient.Enter(ambient.Host{Context: ctx, Notes: out.Stderr, Show: out.Show})()
	for _, object := range cell.Info.Uses {
		if name, ok := object.(*types.PkgName); ok && !s.imported[name.Name()] {
			s.use(name)
		}
	}
	var nodes []ast.Node
	for _, f := range cell.Functions {
		nodes = append(nodes, f.Syntax)
	}
	for _, statement := range cell.Body.Body.List {
		nodes = append(nodes, statement)
	}
	var value reflect.Value
	var text strings.Builder
	for _, node := range nodes {
		text.Reset()
		_ = printer.Fprint(&text, token.NewFileSet(), node)
		if value, err = s.interpreter.EvalWithContext(ctx, text.String()); err != nil {
			return nil, &Error{"error", err.Error(), []string{"error: " + err.Error()}}
		}
	}
	if cell.Last != nil && cell.Info.Types[cell.Last.X].IsValue() && value.IsValid() && !strings.HasPrefix(text.String(), "fmt.Print") {
		shown = append(shown, value.Interface())
	}
	return shown, nil
}

func (s *Session) use(name *types.PkgName) {
	p, values := name.Imported(), map[string]reflect.Value{}
	for _, member := range p.Scope().Names() {
		if v, ok := symbols.Lookup(p.Path(), member); ok {
			if _, variable := p.Scope().Lookup(member).(*types.Var); variable {
				v = v.Elem()
			}
			values[member] = v
		}
	}
	if p.Path() == "fmt" {
		values["Print"] = reflect.ValueOf(func(a ...any) (int, error) { return fmt.Fprint(s.out.Stdout, a...) })
		values["Println"] = reflect.ValueOf(func(a ...any) (int, error) { return fmt.Fprintln(s.out.Stdout, a...) })
		values["Printf"] = reflect.ValueOf(func(f string, a ...any) (int, error) { return fmt.Fprintf(s.out.Stdout, f, a...) })
	}
	_ = s.interpreter.Use(interp.Exports{"host/" + name.Name() + "/" + name.Name(): values})
	_, _ = s.interpreter.Eval(fmt.Sprintf("import %q", "host/"+name.Name()))
	s.imported[name.Name()] = true
}

// Value returns the value of a variable that a cell has defined.
func (s *Session) Value(name string) (any, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	v, ok := s.interpreter.Globals()[name]
	if !ok {
		return nil, false
	}
	return v.Interface(), true
}

func (s *Session) bind(*check.Native, map[string]reflect.Value) error {
	return errors.New("%%native cells cannot be loaded yet")
}
