package check

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
	"runtime"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols/datafile"
)

// run checks declarations in a package scope that holds only the names they
// mention, so that its cost does not depend on the number of earlier cells.
func (c *Cell) run(declarations []ast.Decl, lookup func(string) types.Object, bodies bool) (found Errors) {
	e := c.env
	// Objects are tied to the scope's address, and a scope cannot forget.
	*e.pkg.Scope() = *types.NewPackage("main", "main").Scope()
	file := &ast.File{Name: ast.NewIdent("main")}
	names := map[string]bool{}
	for _, d := range declarations {
		mentions(d, names)
	}
	e.pkg.Scope().Insert(unwrapper)
	if e.last.variable != nil {
		e.pkg.Scope().Insert(e.last.variable)
	}
	for name, qualifies := range names {
		switch object := lookup(name).(type) {
		case nil:
			if path, ok := symbols.Automatic()[name]; ok && qualifies && !declaresName(declarations, name) {
				file.Decls = append(file.Decls, importOf(name, path))
			}
		case *types.PkgName:
			file.Decls = append(file.Decls, importOf(name, object.Imported().Path()))
		default:
			if !c.meansBuiltinAgain(object, declarations) {
				e.pkg.Scope().Insert(object)
			}
		}
	}
	file.Decls = append(file.Decls, declarations...)

	defer func() {
		if value := recover(); value != nil {
			found = append(found, Error{Message: fmt.Sprint("the type checker failed on this cell: ", value)})
		}
	}()
	config := types.Config{
		Importer: e.importer, Context: e.context, Sizes: types.SizesFor("gc", runtime.GOARCH), GoVersion: datafile.Release,
		IgnoreFuncBodies: !bodies, DisableUnusedImportCheck: true,
		Error: func(err error) {
			var problem types.Error
			if errors.As(err, &problem) && !c.allowed(problem) {
				message := reword(problem.Msg)
				if hint := c.wayOut(problem, declarations); hint != "" {
					message += " (" + hint + ")"
				} else {
					message = c.withHint(message, problem.Pos, declarations)
				}
				found = append(found, Error{e.Place(problem.Pos), message})
			}
		},
	}
	_ = types.NewChecker(&config, e.files, e.pkg, c.Info).Files([]*ast.File{file}) // config.Error has seen them all
	return found
}

// allowed reports whether the compiler's complaint does not hold in a cell.
func (c *Cell) allowed(problem types.Error) bool {
	message := problem.Msg
	switch {
	case strings.HasPrefix(message, "\t"): // continues the error before it
		return true
	case problem.Soft && (strings.Contains(message, "declared and not used") || strings.HasSuffix(message, "and not used")):
		return true
	case strings.HasSuffix(message, "is not used"):
		return c.Last != nil && problem.Pos >= c.Last.Pos() && problem.Pos < c.Last.End() && c.startsLast(problem)
	}
	return false
}

func (c *Cell) startsLast(problem types.Error) bool {
	inner := false
	ast.Inspect(c.Last, func(n ast.Node) bool {
		if literal, ok := n.(*ast.FuncLit); ok && literal.Body.Pos() <= problem.Pos && problem.Pos < literal.End() {
			inner = true
		}
		return !inner
	})
	return !inner
}

var mismatch = regexp.MustCompile(`type (\S+)\) as (\S+) value`)

func reword(message string) string {
	message = hideLastName(message)
	if name, ok := strings.CutPrefix(message, "undefined: "); ok {
		if symbols.Automatic()[name] != "" {
			return message + " (a package of that name can be used before a dot)"
		}
		return message + importHint(name)
	}
	if m := mismatch.FindStringSubmatch(message); m != nil && m[1] == m[2] {
		message += " (the type has been defined again: run the cells that use it once more)"
	}
	return hideUnwrapper(message)
}

func declaresName(declarations []ast.Decl, name string) bool {
	for _, d := range declarations {
		for _, id := range declaredNames(d) {
			if id.Name == name {
				return true
			}
		}
	}
	return false
}

// declaredNames lists what a declaration adds to its scope.
func declaredNames(d ast.Decl) (names []*ast.Ident) {
	switch d := d.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			names = append(names, d.Name)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}
