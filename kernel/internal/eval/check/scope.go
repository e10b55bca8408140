package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// Visible lists by name what an unfinished cell can use at offset: its own
// definitions and those of earlier cells. Errors in the cell are passed over.
func (e *Env) Visible(text string, offset int) map[string]types.Object {
	c := e.newCell(closed(text[:offset]))
	c.check(true)
	defer c.forget()

	visible := maps.Clone(e.names)
	maps.Copy(visible, c.declared)
	for _, v := range c.Variables {
		visible[v.Local.Name()] = v.Local
	}
	objects := slices.AppendSeq(slices.Collect(maps.Values(c.Info.Defs)), maps.Values(c.Info.Implicits))
	objects = slices.DeleteFunc(objects, func(o types.Object) bool {
		if o == nil || o.Parent() == nil || o.Name() == "_" || o.Name() == "" {
			return true
		}
		from, to := e.Place(o.Parent().Pos()), e.Place(o.Parent().End())
		return from.Source != c.Source || from.Offset > offset || to.Offset < offset
	})
	slices.SortFunc(objects, func(a, b types.Object) int { return e.Place(a.Pos()).Offset - e.Place(b.Pos()).Offset })
	for _, o := range objects {
		visible[o.Name()] = o
	}
	return visible
}

// closed ends the start of a cell so that it has a chance to parse.
func closed(text string) string {
	var closers []string
	for _, l := range scan(text) {
		if nesting(l.kind) > 0 {
			closers = append(closers, map[token.Token]string{token.LPAREN: ")", token.LBRACE: "}", token.LBRACK: "]"}[l.kind])
		} else if nesting(l.kind) < 0 && len(closers) > 0 {
			closers = closers[:len(closers)-1]
		}
	}
	slices.Reverse(closers)
	return text + "_" + strings.Join(closers, "")
}

// Describe checks one expression or type among the visible names. The object
// is what it names, if it is a name or a selection.
func (e *Env) Describe(expression string, visible map[string]types.Object) (types.TypeAndValue, types.Object) {
	c := e.newCell(expression)
	defer c.forget()
	if len(c.errors) > 0 || len(c.syntax.statements) != 1 {
		return types.TypeAndValue{}, nil
	}
	maps.Copy(c.declared, visible)
	if c.checkStatements(); c.Last == nil {
		return types.TypeAndValue{}, nil
	}
	found := c.Info.Types[c.Last.X]
	if pair, ok := found.Type.(*types.Tuple); ok && pair.Len() == 2 && IsError(pair.At(1).Type()) {
		found.Type = pair.At(0).Type()
	}
	switch x := ast.Unparen(c.Last.X).(type) {
	case *ast.Ident:
		return found, c.Info.Uses[x]
	case *ast.SelectorExpr:
		return found, c.Info.Uses[x.Sel]
	}
	return found, nil
}

// forget leaves no trace of a cell that will not run.
func (c *Cell) forget() {
	c.Discard()
	for _, file := range c.files {
		delete(c.env.origins, file)
		c.env.files.RemoveFile(file)
	}
}
