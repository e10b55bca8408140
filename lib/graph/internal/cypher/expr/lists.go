package expr

import (
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func shallow(pos int, v value.Value) value.Value {
	if v.TooDeep() {
		CheckAt(pos, value.ErrTooDeep)
	}
	return v
}

func (c *Compiler) collection(scope Scope, n *syntax.Node) *Expr {
	parts := make([]*Expr, len(n.Args))
	for i, arg := range n.Args {
		parts[i] = c.Compile(scope, arg)
	}
	if n.Form == syntax.Map {
		return &Expr{Kind: value.Map, Eval: func(f *Frame) value.Value {
			entries := make(map[string]value.Value, len(parts))
			for i, part := range parts {
				entries[n.Names[i].Text] = part.Eval(f)
			}
			return shallow(n.Pos, value.OfMap(entries))
		}}
	}
	return &Expr{Kind: value.List, Element: commonKind(parts), Eval: func(f *Frame) value.Value {
		items := make([]value.Value, len(parts))
		for i, part := range parts {
			items[i] = part.Eval(f)
		}
		return shallow(n.Pos, value.OfItems(value.List, items))
	}}
}

func (c *Compiler) index(scope Scope, n *syntax.Node) *Expr {
	at := c.Compile(scope, n.Args[1])
	if n.Args[0].Form == syntax.Parameter {
		if _, isTable := c.parameter(n.Args[0]).(table.Tabular); at.Kind == value.Vertex || isTable && at.Kind == value.Any {
			return c.byVertex(n, at)
		}
	}
	whole := c.Want(scope, n.Args[0], value.List, value.Map, value.Vertex, value.Edge)
	return &Expr{Kind: whole.Element, Eval: func(f *Frame) value.Value {
		v, i := whole.Eval(f), at.Eval(f)
		if v.IsNull() || i.IsNull() {
			return value.Value{}
		} else if v.Kind != value.List {
			checkKind(n.Args[1].Pos, i.Kind, []value.Kind{value.String})
			return c.propertyOf(v, syntax.Name{Text: i.Str(), Pos: n.Args[1].Pos})
		}
		checkKind(n.Args[1].Pos, i.Kind, []value.Kind{value.Int})
		return element(v.Items(), i.N)
	}}
}

// element counts from the end if i is negative, and is null past either end.
func element(items []value.Value, i int64) value.Value {
	if i < 0 {
		i += int64(len(items))
	}
	if i < 0 || i >= int64(len(items)) {
		return value.Value{}
	}
	return items[i]
}

func (c *Compiler) slice(scope Scope, n *syntax.Node) *Expr {
	list := c.Want(scope, n.Args[0], value.List)
	from := c.optional(scope, n.Args[1], value.Of(value.Int, 0), value.Int)
	to := c.optional(scope, n.Args[2], value.Of(value.Int, int64(math.MaxInt64)), value.Int)
	return &Expr{Kind: value.List, Element: list.Element, Eval: func(f *Frame) value.Value {
		v, lo, hi := list.Eval(f), from.Eval(f), to.Eval(f)
		if v.IsNull() || lo.IsNull() || hi.IsNull() {
			return value.Value{}
		}
		size := int64(len(v.Items()))
		clamp := func(i int64) int64 {
			if i < 0 {
				return max(i+size, 0)
			}
			return min(i, size)
		}
		return value.OfItems(value.List, v.Items()[clamp(lo.N):max(clamp(lo.N), clamp(hi.N))])
	}}
}

// Local returns a scope with one more variable, and the slot of that.
func (c *Compiler) Local(scope Scope, name string, kind value.Kind) (Scope, int) {
	inner, slot := scope.Inner(), c.NewSlot()
	inner.Variables[name] = InSlot(slot, kind, value.Any)
	if scope.Given != nil {
		inner.Given = func(n *syntax.Node) *Expr {
			if mentions(n, name) {
				return nil
			}
			return scope.Given(n)
		}
	}
	return inner, slot
}

func mentions(n *syntax.Node, name string) bool {
	if n == nil {
		return false
	}
	for _, arg := range n.Args {
		if mentions(arg, name) {
			return true
		}
	}
	return n.Match != nil || n.Form == syntax.Variable && n.Name == name
}

func (c *Compiler) loop(scope Scope, n *syntax.Node) *Expr {
	list := c.Want(scope, n.Args[0], value.List)
	inner, slot := c.Local(scope, n.Names[0].Text, list.Element)
	test := c.optional(inner, n.Args[1], value.OfBool(true), value.Bool)
	if n.Name != "list" {
		return quantifier(n.Name, list, slot, test)
	}
	result := inner.Variables[n.Names[0].Text]
	if n.Args[2] != nil {
		result = c.Compile(inner, n.Args[2])
	}
	return &Expr{Kind: value.List, Element: result.Kind, Eval: func(f *Frame) value.Value {
		v := list.Eval(f)
		if v.IsNull() {
			return v
		}
		CheckAt(n.Pos, memory.Check("the list", int64(len(v.Items())), 2*value.Size))
		items := make([]value.Value, 0, len(v.Items()))
		for _, f.Row[slot] = range v.Items() {
			if f.Tick(1); test.Eval(f).IsTrue() {
				items = append(items, result.Eval(f))
			}
		}
		return shallow(n.Pos, value.OfItems(value.List, items))
	}}
}

func quantifier(name string, list *Expr, slot int, test *Expr) *Expr {
	// Each is settled once enough items have the telling outcome.
	telling, enough := value.OfBool(name != "all").Scalar, 1
	if name == "single" {
		enough = 2
	}
	return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value {
		v, told, open := list.Eval(f), 0, false
		for _, f.Row[slot] = range v.Items() {
			f.Tick(1)
			if outcome := test.Eval(f); outcome.IsNull() {
				open = true
			} else if outcome.Scalar == telling {
				if told++; told == enough {
					return value.OfBool(name == "any")
				}
			}
		}
		if open || v.IsNull() {
			return value.Value{}
		}
		return value.OfBool(name != "any" && told == enough-1)
	}}
}

func (c *Compiler) reduce(scope Scope, n *syntax.Node) *Expr {
	first, list := c.Compile(scope, n.Args[0]), c.Want(scope, n.Args[1], value.List)
	inner, total := c.Local(scope, n.Names[0].Text, value.Any)
	inner, each := c.Local(inner, n.Names[1].Text, list.Element)
	step := c.Compile(inner, n.Args[2])
	return &Expr{Eval: func(f *Frame) value.Value {
		v := list.Eval(f)
		if v.IsNull() {
			return v
		}
		f.Row[total] = first.Eval(f)
		for _, f.Row[each] = range v.Items() {
			f.Tick(1 + len(f.Row[total].Items()))
			f.Row[total] = step.Eval(f)
		}
		return f.Row[total]
	}}
}
