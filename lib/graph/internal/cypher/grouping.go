package cypher

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

type aggregate struct {
	value.Aggregate
	argument *expr.Expr // nil for count(*)
	slot     int
	pos      int
}

func isAggregate(n *syntax.Node) bool {
	_, is := value.Functions[n.Name]
	return is && n.Form == syntax.Call
}

// aggregatesIn lists the outermost aggregates of an expression.
func aggregatesIn(n *syntax.Node) (found []*syntax.Node) {
	switch {
	case n == nil:
		return nil
	case isAggregate(n):
		return []*syntax.Node{n}
	case n.Form == syntax.Loop:
		return aggregatesIn(n.Args[0])
	case n.Form == syntax.Reduce:
		return append(aggregatesIn(n.Args[0]), aggregatesIn(n.Args[1])...)
	}
	for _, arg := range n.Args {
		found = append(found, aggregatesIn(arg)...)
	}
	return found
}

// group ends the stage by grouping its rows. It returns the scope in which the keys and the aggregates are known.
func (q *query) group(c *syntax.Projection, items []syntax.Item, wanted int) expr.Scope {
	s := &stage{grouped: true, wanted: noLimit}
	after := expr.Scope{Hidden: q.scope.Variables}.Inner()
	var nodes, calls []*syntax.Node
	var values []*expr.Expr
	var texts []string
	after.Given = func(n *syntax.Node) *expr.Expr {
		if i := slices.IndexFunc(nodes, func(other *syntax.Node) bool { return syntax.Same(q.Source, n, other) }); i >= 0 {
			return values[i]
		}
		return nil
	}
	for _, item := range items {
		if found := aggregatesIn(item.Node); found != nil {
			calls = append(calls, found...)
			continue
		}
		key := q.store(q.Compile(q.scope, item.Node))
		if item.Node.Form == syntax.Variable {
			after.Variables[item.Node.Name] = key
		}
		s.columns, nodes, values, texts = append(s.columns, key), append(nodes, item.Node), append(values, key), append(texts, item.Name.Text)
	}
	if calls == nil && c.Order == nil {
		s.wanted = wanted
	}
	for _, key := range c.Order {
		if calls != nil {
			calls = append(calls, aggregatesIn(key.Node)...)
		}
	}
	for _, call := range calls {
		if after.Given(call) == nil {
			a, result := q.aggregate(call)
			s.aggregates, nodes, values = append(s.aggregates, a), append(nodes, call), append(values, result)
		}
	}
	if s.text = "group by " + strings.Join(texts, ", "); texts == nil {
		s.text = "aggregate"
	}
	q.endStage(s)
	return after
}

func (q *query) aggregate(n *syntax.Node) (aggregate, *expr.Expr) {
	a := aggregate{Aggregate: value.Aggregate{Function: value.Functions[n.Name], Distinct: n.Distinct}, slot: q.NewSlot(), pos: n.Pos}
	result := expr.InSlot(a.slot, value.Int, value.Any)
	switch {
	case a.Function == value.Count && !n.Distinct && (n.Args == nil || len(n.Args) == 1 && q.neverNull(n.Args[0])):
		return a, result
	case a.Function >= value.PercentileCont:
		expr.CheckArguments(n, 2, 2)
		if a.Fraction = q.fixed(n.Args[1], value.Float, value.Int).Float(); !(a.Fraction >= 0 && a.Fraction <= 1) {
			syntax.Fail(n.Args[1].Pos, "a percentile is from 0 to 1")
		}
	default:
		expr.CheckArguments(n, 1, 1)
	}
	switch a.argument = q.Compile(q.scope, n.Args[0]); a.Function {
	case value.Count:
	case value.Collect:
		result.Kind, result.Element = value.List, a.argument.Kind
	case value.Min, value.Max, value.PercentileDisc:
		result.Kind = a.argument.Kind
	case value.Sum, value.Avg: // the sum of no floats is the integer 0
		result.Kind = value.Any
	default:
		result.Kind = value.Float
	}
	return a, result
}

// neverNull reports whether an expression is a variable that a MATCH of this stage has bound, so that counting it need not look at it.
func (q *query) neverNull(n *syntax.Node) bool {
	e := q.scope.Variables[n.Name]
	return n.Form == syntax.Variable && e != nil && slices.ContainsFunc(q.stages[len(q.stages)-1].parts, func(p part) bool {
		return p.pattern != nil && p.pattern.AlwaysBinds(e)
	})
}
