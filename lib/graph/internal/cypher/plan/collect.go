package plan

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Collect returns the compiler of pattern comprehensions, which is [expr.Compiler.Collect].
func Collect(c *expr.Compiler) func(expr.Scope, *syntax.Match) *expr.Expr {
	return func(scope expr.Scope, m *syntax.Match) *expr.Expr {
		p := New(c, scope, false)
		p.Add(m)
		read := c.Watch()
		result := c.Compile(p.Scope(), m.Result)
		steps, opened := p.Plan(Demand{Rows: 1, Reads: read()}).Steps, c.NewSlot()
		open := func(f *expr.Frame) func() value.Value {
			var items []value.Value
			var bytes, room int64
			run := steps.Open(f, func() bool {
				item := result.Eval(f)
				if bytes += min(f.Weight, 1<<32) * min(item.Footprint(), 1<<28); bytes > room {
					expr.CheckAt(m.Result.Pos, memory.Check("the list", bytes, 2))
					room = bytes + bytes/4 + 1<<16
				}
				f.Tick(int(f.Weight))
				items = slices.Grow(items, int(f.Weight))
				for range f.Weight {
					items = append(items, item)
				}
				return true
			})
			return func() value.Value {
				weight := f.Weight
				items, bytes, f.Weight = nil, 0, 1
				run()
				f.Weight = weight
				return value.OfItems(value.List, items)
			}
		}
		return &expr.Expr{Kind: value.List, Element: result.Kind, Eval: func(f *expr.Frame) value.Value {
			list, ok := f.Row[opened].Ref.(func() value.Value)
			if !ok {
				list = open(f)
				f.Row[opened].Ref = list
			}
			return list()
		}}
	}
}
