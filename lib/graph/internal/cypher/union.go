package cypher

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// compileUnion compiles the queries that UNION joins, or the only one.
func compileUnion(c *expr.Compiler, parsed *syntax.Query) (queries []*query) {
	for _, clauses := range append([][]syntax.Clause{parsed.Clauses}, parsed.Union...) {
		q := &query{Compiler: c, stages: []*stage{{}}}
		q.compile(clauses)
		q.stages = q.stages[:len(q.stages)-1] // nothing comes after RETURN
		queries = append(queries, q)
		if want, got := queries[0].result.Names, q.result.Names; !slices.Equal(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))) {
			syntax.Fail(clauses[len(clauses)-1].(*syntax.Projection).Pos, "this returns %s, but the first query of the UNION returns %s: give them the same names with AS",
				phrase.Quoted(got), phrase.Quoted(want))
		}
	}
	return queries
}

// runUnion puts the rows of the queries one after another, and matches their columns by name.
func runUnion(queries []*query, keepsRepeats bool) *Result {
	first := queries[0]
	if len(queries) == 1 {
		return first.run()
	}
	all := &Result{Names: first.result.Names, Kinds: slices.Clone(first.result.Kinds), Columns: make([]value.Vector, len(first.result.Names))}
	f, row, places := first.NewFrame(), make([]value.Value, len(all.Names)), make([]int, len(all.Names))
	var seen value.Set
	for _, q := range queries {
		part := q.run()
		for i, name := range all.Names {
			if places[i] = slices.Index(part.Names, name); part.Kinds[places[i]] != all.Kinds[i] {
				all.Kinds[i] = value.Any
			}
		}
		rows := part.Columns[0].Len()
		expr.Check(memory.Check("the rows of the UNION", int64(rows), 2*value.Size*int64(len(row)+1)))
		for at := range rows {
			f.Tick(1)
			for i, place := range places {
				row[i] = part.Columns[place].At(at)
			}
			if !keepsRepeats {
				if _, added := seen.Add(row...); !added {
					continue
				}
			}
			for i, v := range row {
				all.Columns[i].Append(v)
			}
		}
		part.Columns = nil
	}
	return all
}
