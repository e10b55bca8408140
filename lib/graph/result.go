package graph

import (
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/words"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Result is what an algorithm found for each vertex or each edge. It is a table
// with the column vertex (or source and target), then the values, and last the
// partition if the graph has any. Its caption says how it was made.
//
// A result for vertices can be set on a graph with [Graph.WithAttribute], and
// goes wherever a value for each vertex is asked for.
type Result struct {
	*table.Table
	graph     *Graph
	ids       []int // the vertex in each row; nil if the rows are all vertices, or edges
	perEdge   bool
	ascending bool // whether Top ranks small values first
}

// result makes the result that has a row for every vertex. Top ranks by the first field.
func (g *Graph) result(caption string, fields ...field) *Result {
	all := append(attributes{{vertexColumn, g.keys}}, fields...)
	return &Result{Table: newTable(caption, append(all, g.partitionField(nil)...)...), graph: g}
}

// resultFor makes the result that has a row for each of some vertices.
func (g *Graph) resultFor(ids []int, caption string, fields ...field) *Result {
	if ids == nil {
		ids = []int{}
	}
	all := append(attributes{{vertexColumn, g.keysOf(ids)}}, fields...)
	return &Result{Table: newTable(caption, append(all, g.partitionField(ids)...)...), graph: g, ids: ids}
}

// edgeResult makes the result that has a row for each slot, or for each of
// g.edgeSlots() if slots is nil.
func (g *Graph) edgeResult(slots []int, caption string, fields ...field) *Result {
	if slots == nil {
		slots = g.edgeSlots()
	}
	ends, partitions := g.endFields(g.endsOf(slots))
	return &Result{Table: newTable(caption, slices.Concat(ends, fields, partitions)...), graph: g, perEdge: true}
}

// weightUse says, for a caption, whether the weights played a part.
func (g *Graph) weightUse(used bool) string {
	switch {
	case !g.Weighted():
		return "unweighted"
	case used:
		return "weighted by " + words.Quote(g.weight)
	}
	return "weights not used"
}

// asResult finds the Result in any type that embeds one.
func (r *Result) asResult() *Result { return r }

// Graph returns the graph that the result is of.
func (r *Result) Graph() *Graph { return r.graph }

// values returns the column that the result is about.
func (r *Result) values() field {
	fields, first := fieldsOf(r.Table), 1
	if r.perEdge {
		first = 2
	}
	return fields[min(first, len(fields)-1)]
}

// Value returns the value of the vertex with a key: a float64, int64, string or
// bool. It is an error if the result has no row for that vertex.
func (r *Result) Value(key any) (any, error) {
	if r.perEdge {
		return nil, fmt.Errorf("this result is of edges, not vertices: find one with Where(%q, \"==\", key)", sourceColumn)
	}
	u, err := r.graph.ID(key)
	if err != nil {
		return nil, err
	}
	row := u
	if r.ids != nil {
		if row = slices.Index(r.ids, u); row < 0 {
			return nil, fmt.Errorf("vertex %s has no %s in this result", r.graph.label(u), r.values().name)
		}
	}
	return r.values().column.Value(row), nil
}

// Top returns the n best rows in order: those with the largest values, or with
// the smallest if they are distances. Ties keep their order; nulls and NaNs come last.
func (r *Result) Top(n int) *table.Table {
	var before func(a, b int) bool
	switch values := table.Plain(r.values().column).(type) {
	case *table.IntColumn:
		before = ranking(values.Values(), values.Nulls(), r.ascending)
	case *table.FloatColumn:
		before = ranking(values.Values(), values.Nulls(), r.ascending)
	default:
		return r.Head(n)
	}
	top := fieldsOf(r.Table).take(firstRows(r.NumRows(), n, before))
	return newTable(r.Caption(), top...).WithNotes(r.Notes()...)
}

func ranking[T int64 | float64](values []T, nulls []bool, ascending bool) func(a, b int) bool {
	absent := func(row int) bool { return nulls != nil && nulls[row] || math.IsNaN(float64(values[row])) }
	return func(a, b int) bool {
		if absent(a) || absent(b) {
			return !absent(a)
		}
		return ascending && values[a] < values[b] || !ascending && values[a] > values[b]
	}
}

// firstRows returns the first n of count rows in a stable sort, in O(count log n)
// time: it sorts only those that come before the nth best so far.
func firstRows(count, n int, before func(a, b int) bool) []int {
	if n = min(n, count); n <= 0 {
		return []int{}
	}
	best, worst := make([]int, 0, min(2*n, count)), -1
	trim := func() {
		slices.SortFunc(best, func(a, b int) int {
			switch {
			case before(a, b):
				return -1
			case before(b, a):
				return 1
			}
			return a - b
		})
		best, worst = best[:n], best[n-1]
	}
	for row := range count {
		if worst < 0 || before(row, worst) {
			if best = append(best, row); len(best) == 2*n {
				trim()
			}
		}
	}
	trim()
	return best
}
