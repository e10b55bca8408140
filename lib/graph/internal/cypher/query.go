// Package cypher runs a read-only Cypher query on a graph.
//
// A query is cut into stages wherever rows must be gathered: at an aggregate,
// DISTINCT, ORDER BY, SKIP or LIMIT. Within a stage each row goes through all
// the steps before the next is made.
package cypher

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/plan"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Result is the columns of RETURN.
type Result struct {
	Names   []string
	Columns []value.Vector
	Kinds   []value.Kind // as far as they were known beforehand
}

// Run parses, plans and runs a query. For EXPLAIN, the result is the plan.
func Run(ctx context.Context, g *store.Graph, source string, parameters map[string]any) (result *Result, err error) {
	parsed, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	c := &expr.Compiler{Context: ctx, Graph: g, Source: source, Parameters: parameters}
	c.Subquery, c.Collect = plan.Subquery(c), plan.Collect(c)
	err = expr.Catch(func() {
		queries := compileUnion(c, parsed)
		var lines []plan.Line
		for _, q := range queries {
			lines = append(lines, q.plan()...)
		}
		if parsed.Explain {
			result = explanation(lines)
		} else {
			result = runUnion(queries, parsed.KeepsRepeats)
		}
	})
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		fault.Source = source
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return result, err
}

type query struct {
	*expr.Compiler
	scope  expr.Scope
	stages []*stage
	result Result
}

// part is a pattern, or any other step.
type part struct {
	step    match.Step
	text    string // for EXPLAIN, unless it is empty
	pattern *plan.Pattern
	read    func() []int // what is read after the pattern
}

func (q *query) add(p part) {
	last := q.stages[len(q.stages)-1]
	last.parts = append(last.parts, p)
}

func (q *query) compile(clauses []syntax.Clause) {
	for len(clauses) > 0 {
		used := 1
		switch c := clauses[0].(type) {
		case *syntax.Match:
			used = q.match(clauses)
		case *syntax.Unwind:
			q.unwind(c)
		case *syntax.Projection:
			q.project(c)
		}
		clauses = clauses[used:]
	}
}

// match plans as many clauses together as it can, and returns their number.
func (q *query) match(clauses []syntax.Clause) (used int) {
	first := clauses[0].(*syntax.Match)
	pattern := plan.New(q.Compiler, q.scope, first.Optional)
	for m, ok := first, true; ok && (used == 0 || !first.Optional && !m.Optional && !pattern.HasShortest()); m, ok = clauses[used].(*syntax.Match) {
		pattern.Add(m)
		used++
	}
	q.scope = pattern.Scope()
	q.add(part{pattern: pattern, read: q.Watch()})
	return used
}

func (q *query) unwind(c *syntax.Unwind) {
	if q.scope.Variables[c.Name.Text] != nil {
		syntax.Fail(c.Name.Pos, "%s is defined already", c.Name.Text)
	}
	step := &match.Unwind{List: q.Compile(q.scope, c.List)}
	q.scope, step.Slot = q.Local(q.scope, c.Name.Text, step.List.Element)
	q.add(part{step: step, text: "unwind " + c.List.Text(q.Source)})
}

// plan chooses the steps of each stage, now that it is known what each is for.
func (q *query) plan() (lines []plan.Line) {
	reads := map[*plan.Pattern][]int{}
	for _, s := range q.stages {
		for _, p := range s.parts {
			if p.pattern != nil {
				reads[p.pattern] = p.read()
			}
		}
	}
	rows := 1.0
	for _, s := range q.stages {
		first := true // whether all steps so far give at most one row for each
		for _, p := range s.parts {
			if p.pattern != nil {
				planned := p.pattern.Plan(plan.Demand{Reads: reads[p.pattern], Rows: rows, Distinct: s.ignoresRepeats(), Few: s.stopsEarly(), Split: first})
				s.steps, lines = append(s.steps, planned.Steps), append(lines, planned.Lines...)
				rows, s.split, first = planned.Rows, s.split || planned.Split, false
				continue
			}
			if unwind, ok := p.step.(*match.Unwind); ok {
				length := 10
				if unwind.List.Constant {
					length = len(unwind.List.Eval(nil).Items())
				}
				if first && (unwind.List.Constant || unwind.List.Role == expr.Variable) {
					unwind.Split()
					s.split = true
				}
				rows, first = rows*float64(length), false
			} else if !p.cheap() {
				first = false
			}
			if s.steps = append(s.steps, p.step); p.text != "" {
				lines = append(lines, plan.Line{Text: p.text, Rows: rows})
			}
		}
		rows = s.estimate(rows)
		lines = append(lines, plan.Line{Text: s.text, Rows: rows})
	}
	return lines
}

// cheap reports whether a step can be done again for each share of the work.
func (p part) cheap() bool {
	let, ok := p.step.(match.Let)
	return ok && let.Value.Constant
}

func (q *query) run() *Result {
	rows := &batch{size: 1}
	for _, s := range q.stages {
		rows = s.run(q.Compiler, rows)
	}
	q.result.Columns = slices.Clip(rows.columns[:len(q.result.Names)])
	return &q.result
}

func explanation(lines []plan.Line) *Result {
	r := &Result{Names: []string{"step", "estimated_rows"}, Columns: make([]value.Vector, 2), Kinds: []value.Kind{value.String, value.Int}}
	for _, line := range lines {
		r.Columns[0].Append(value.OfString(line.Text))
		r.Columns[1].Append(value.Of(value.Int, int64(math.Ceil(min(line.Rows, 1e18)))))
	}
	return r
}
