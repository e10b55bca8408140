package cypher

import (
	"maps"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/plan"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// project compiles WITH or RETURN.
func (q *query) project(c *syntax.Projection) {
	items := q.items(c)
	skip, limit := q.amount(c.Skip, 0), q.amount(c.Limit, noLimit)
	wanted := min(skip+limit, noLimit)
	before := q.scope
	if c.Distinct || slices.ContainsFunc(items, func(item syntax.Item) bool { return aggregatesIn(item.Node) != nil }) {
		before = q.group(c, items, wanted)
	}
	// ORDER BY and WHERE see the new names, and behind those the old.
	q.scope = expr.Scope{}.Inner()
	both, carried := before.Inner(), []*expr.Expr{}
	for _, item := range items {
		e := before.Variables[item.Node.Name]
		if item.Node.Form != syntax.Variable || e == nil || e.Role != expr.Variable {
			e = q.store(q.Compile(before, item.Node))
		}
		q.scope.Variables[item.Name.Text], both.Variables[item.Name.Text], carried = e, e, append(carried, e)
		if c.Return {
			q.result.Names, q.result.Kinds = append(q.result.Names, item.Name.Text), append(q.result.Kinds, e.Kind)
		}
	}
	if given := before.Given; given != nil {
		both.Given = func(n *syntax.Node) *expr.Expr {
			if renamed(n, items) {
				return nil
			}
			return given(n)
		}
	}
	var where *expr.Expr
	if c.Where != nil {
		where = q.Want(both, c.Where, value.Bool)
	}
	if c.Return || c.Order != nil || c.Skip != nil || c.Limit != nil {
		s := &stage{skip: skip, wanted: wanted, columns: carried, text: "gather the rows"}
		if where != nil { // it is tested on the rows that are left
			where = q.store(where)
			s.columns = append(s.columns, where)
		}
		q.sort(s, both, c)
		q.endStage(s)
	}
	if where != nil {
		q.add(part{step: match.Filter{Condition: where}, text: "keep if " + c.Where.Text(q.Source)})
	}
}

// renamed reports whether an expression, outside its aggregates, uses a name to which the items give a new meaning.
func renamed(n *syntax.Node, items []syntax.Item) bool {
	if n == nil || isAggregate(n) {
		return false
	}
	if n.Form == syntax.Variable {
		return slices.ContainsFunc(items, func(item syntax.Item) bool {
			return item.Name.Text == n.Name && (item.Node.Form != syntax.Variable || item.Node.Name != n.Name)
		})
	}
	return slices.ContainsFunc(n.Args, func(arg *syntax.Node) bool { return renamed(arg, items) })
}

// items spells out *, and checks the names.
func (q *query) items(c *syntax.Projection) (items []syntax.Item) {
	for _, name := range slices.Sorted(maps.Keys(q.scope.Variables)) {
		if c.Star && !strings.HasPrefix(name, plan.Hidden) {
			items = append(items, syntax.Item{Node: &syntax.Node{Form: syntax.Variable, Name: name, Pos: c.Pos, End: c.Pos}, Name: syntax.Name{Text: name}})
		}
	}
	if c.Star && c.Return && items == nil {
		syntax.Fail(c.Pos, "there are no variables for * to stand for")
	}
	taken := map[string]bool{}
	items = append(items, c.Items...)
	for _, item := range items {
		if taken[item.Name.Text] {
			syntax.Fail(item.Name.Pos, "two columns are called %s: rename one with AS", phrase.Quote(item.Name.Text))
		}
		taken[item.Name.Text] = true
	}
	return items
}

const noLimit = 1 << 60

// amount works out SKIP or LIMIT.
func (q *query) amount(n *syntax.Node, absent int) int {
	if n == nil {
		return absent
	}
	v := q.fixed(n, value.Int)
	if v.N < 0 {
		syntax.Fail(n.Pos, "a number of rows cannot be negative")
	}
	return int(min(v.N, noLimit))
}

// fixed works out an expression that must not depend on the row, or be null.
func (q *query) fixed(n *syntax.Node, kinds ...value.Kind) value.Value {
	e := q.Want(q.scope, n, kinds...)
	if len(e.Reads) > 0 {
		syntax.Fail(n.Pos, "this must be the same for all rows: give a number or a parameter")
	}
	v := e.Eval(q.NewFrame())
	if v.IsNull() {
		syntax.Fail(n.Pos, "expected %s, but this is null", kinds[0])
	}
	return v
}

// store returns a variable that has the value of an expression.
func (q *query) store(e *expr.Expr) *expr.Expr {
	if e.Role == expr.Variable {
		return e
	}
	slot := q.NewSlot()
	q.add(part{step: match.Let{Slot: slot, Value: e}})
	return expr.InSlot(slot, e.Kind, e.Element)
}

func (q *query) sort(s *stage, scope expr.Scope, c *syntax.Projection) {
	var texts []string
	for _, key := range c.Order {
		e := q.store(q.Compile(scope, key.Node))
		at := slices.IndexFunc(s.columns, func(column *expr.Expr) bool { return column.Slot == e.Slot })
		if at < 0 {
			at, s.columns = len(s.columns), append(s.columns, e)
		}
		s.order, texts = append(s.order, sortKey{at, key.Descending}), append(texts, key.Node.Text(q.Source))
	}
	if texts != nil {
		s.text = "sort by " + strings.Join(texts, ", ")
	}
	if s.wanted < noLimit {
		s.text += ", up to " + phrase.Count(s.wanted, "row")
	}
}

// endStage gives the last stage its ending, and starts one that reads its rows.
func (q *query) endStage(ending *stage) {
	last := q.stages[len(q.stages)-1]
	ending.inputs, ending.parts = last.inputs, last.parts
	next := &stage{}
	for _, column := range ending.columns {
		next.inputs = append(next.inputs, q.Read(column).Slot)
	}
	for _, a := range ending.aggregates {
		next.inputs = append(next.inputs, a.slot)
	}
	q.stages = append(q.stages[:len(q.stages)-1], ending, next)
}
