package expr

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// special lists the functions that are not in the table.
var special = strings.Fields("key labels type startnode endnode coalesce exists keys properties")

func (c *Compiler) call(scope Scope, n *syntax.Node) *Expr {
	if _, aggregates := value.Functions[n.Name]; aggregates {
		syntax.Fail(n.Pos, "%s is an aggregate, which goes in a column of WITH or RETURN, and not inside another", n.Name)
	}
	if n.Distinct {
		syntax.Fail(n.Pos, "only an aggregate takes DISTINCT")
	}
	if reader, of := c.elementReader(n.Name); of != value.Any {
		CheckArguments(n, 1, 1)
		role := Computed
		if n.Name == "key" {
			role = KeyOfVariable
		}
		return reading(reader, c.Want(scope, n.Args[0], of), role)
	}
	switch n.Name {
	case "id", "elementid":
		syntax.Fail(n.Pos, "%s can only be compared with another, as in id(a) < id(b): the id of a vertex v in your data is key(v)", n.Name)
	case "properties", "keys":
		CheckArguments(n, 1, 1)
		return c.entries(c.Want(scope, n.Args[0], withEntries...), n.Name == "keys")
	case "coalesce":
		return c.coalesce(scope, n)
	case "exists":
		if CheckArguments(n, 1, 1); n.Args[0].Form == syntax.Property {
			return c.unary(scope, &syntax.Node{Name: "IS NOT NULL", Args: n.Args})
		} else if n.Args[0].Form != syntax.Subquery || n.Args[0].Name != "pattern" {
			syntax.Fail(n.Pos, "exists takes a pattern or a property: for anything else, write IS NOT NULL")
		}
		e := *c.Compile(scope, n.Args[0])
		return &e
	case "size":
		if len(n.Args) == 1 && n.Args[0].Form == syntax.Subquery && n.Args[0].Name == "pattern" {
			requireKnown(scope, n.Args[0].Match.Paths[0])
			return c.subquery(scope, &syntax.Node{Name: "count", Match: n.Args[0].Match})
		}
	case "date", "datetime":
		if len(n.Args) == 0 {
			now, _ := functions[n.Name].apply([3]value.Value{value.OfTime(time.Now().UTC())})
			return constant(now)
		}
	}
	fn, known := functions[n.Name]
	if !known {
		names := slices.Concat(slices.Collect(maps.Keys(functions)), slices.Collect(maps.Keys(value.Functions)), special)
		slices.Sort(names)
		syntax.Fail(n.Pos, "no function %s%s", phrase.Quote(n.Name), phrase.Suggest(n.Name, names))
	}
	return c.apply(scope, n, fn)
}

// CheckArguments refuses a call with too few arguments, or too many.
func CheckArguments(n *syntax.Node, least, most int) {
	if len(n.Args) < least {
		syntax.Fail(n.Pos, "%s needs %s", n.Name, phrase.Count(least, "argument"))
	} else if len(n.Args) > most {
		syntax.Fail(n.Args[most].Pos, "%s takes at most %s", n.Name, phrase.Count(most, "argument"))
	}
}

func (c *Compiler) apply(scope Scope, n *syntax.Node, fn function) *Expr {
	CheckArguments(n, len(fn.takes)-fn.optional, len(fn.takes))
	args := make([]*Expr, len(n.Args))
	for i, arg := range n.Args {
		args[i] = c.Want(scope, arg, fn.takes[i]...)
	}
	e := &Expr{Kind: fn.gives, Eval: func(f *Frame) value.Value {
		var values arguments
		for i, arg := range args {
			if values[i] = arg.Eval(f); values[i].IsNull() {
				return value.Value{}
			}
		}
		v, err := fn.apply(values)
		CheckAt(n.Pos, err)
		f.Tick(len(v.Items()))
		return v
	}}
	switch n.Name {
	case "nodes":
		e.Element = value.Vertex
	case "relationships":
		e.Element = value.Edge
	case "head", "last":
		e.Kind = args[0].Element
	case "tail", "reverse":
		e.Kind, e.Element = args[0].Kind, args[0].Element
	}
	return e
}

func (c *Compiler) coalesce(scope Scope, n *syntax.Node) *Expr {
	CheckArguments(n, 1, len(n.Args))
	var args []*Expr
	for _, arg := range n.Args {
		args = append(args, c.Compile(scope, arg))
	}
	return &Expr{Kind: commonKind(args), Eval: func(f *Frame) (v value.Value) {
		for i := 0; i < len(args) && v.IsNull(); i++ {
			v = args[i].Eval(f)
		}
		return v
	}}
}
