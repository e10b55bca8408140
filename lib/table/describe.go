package table

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Describe returns a row for each column: its type, the number of nulls (with
// NaNs) and of distinct values, and of numbers the mean, standard deviation,
// least, quartiles and greatest.
func (t *Table) Describe() *Table {
	names := []string{"column", "type", "nulls", "distinct", "mean", "std", "min", "25%", "median", "75%", "max"}
	cells := make([][]any, len(t.columns))
	for i, c := range t.columns {
		s := newSample(c, [][]int{span(0, t.rows)})
		cells[i] = make([]any, len(names))
		copy(cells[i], []any{t.names[i], string(c.Type()), int64(t.rows - len(s.groups[0])), s.distinct().Value(0)})
		floats, ok := numbers(c)
		if !ok {
			continue
		}
		values := gather(floats.values, s.groups[0])
		slices.Sort(values)
		statistics := []float64{mean(values), deviation(values)}
		if whole, ok := Plain(c).(*IntColumn); ok {
			statistics[1] = deviation(aboveLeast(gather(whole.values, s.groups[0])))
		}
		for quarter := range 5 {
			statistics = append(statistics, quantile(values, float64(quarter)/4))
		}
		for j, x := range statistics {
			if !math.IsNaN(x) {
				cells[i][4+j] = x
			}
		}
	}
	described := &Table{names: names, rows: len(cells), caption: "The columns of a table of " + phrase.Count(t.rows, "row")}
	for j, kind := range append([]Type{String, String, Int64, Int64}, slices.Repeat([]Type{Float64}, 7)...) {
		described.columns = append(described.columns, build(kind, len(cells), func(row int) any { return cells[row][j] }))
	}
	return described
}
