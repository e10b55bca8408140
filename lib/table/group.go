package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Groups is a table whose rows have been grouped, ready for [Groups.Aggregate].
type Groups struct {
	table *Table
	keys  *Table  // a row for each group
	rows  [][]int // the rows of each group
}

// GroupBy groups the rows that are equal in the named columns. Groups are in
// ascending order, and nulls form one of their own, the last. With no names the
// whole table is one group.
func (t *Table) GroupBy(names ...string) (*Groups, error) {
	keys, err := t.Select(names...)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		return &Groups{t, &Table{}, [][]int{span(0, t.rows)}}, nil
	}
	codes, count := encode(Plain(keys.columns[0]))
	for _, c := range keys.columns[1:] {
		more, _ := encode(Plain(c))
		count = refine(codes, more, false)
	}
	var rows [][]int
	var firsts []int
	for code, all := 0, bucketsOf(codes[0], count); code < count; code++ {
		if group := all.of(code); len(group) > 0 {
			rows, firsts = append(rows, group), append(firsts, group[0])
		}
	}
	keys = keys.take(firsts)
	sorted := keys.sortedRows(span(0, len(names)), slices.Repeat([]int{1}, len(names)))
	return &Groups{t, keys.take(sorted), gather(rows, sorted)}, nil
}

// String counts the groups, and says how to go on.
func (g *Groups) String() string {
	return fmt.Sprintf(`%s by %s; see them with Aggregate("count")`, phrase.Count(len(g.rows), "group"), phrase.Quoted(g.keys.names))
}

// Aggregate returns a row for each group: its keys, and a column for each of
// the summaries, which are written as in SQL: Aggregate("count", "mean(pagerank)").
//
//	count                         the rows
//	count(x), distinct(x)         the values, and the different ones
//	sum, mean, median, std (x)    of numbers; std is that of a sample
//	min, max, first (x)           of any type
//
// Nulls and NaNs are skipped. The columns are called count, mean_pagerank and so on.
func (g *Groups) Aggregate(summaries ...string) (*Table, error) {
	if len(summaries) == 0 {
		return nil, errors.New(`name what to aggregate, such as "count" or "sum(weight)"`)
	}
	names, columns := g.keys.Names(), g.keys.Columns()
	for _, summary := range summaries {
		name, column, err := g.aggregate(strings.TrimSpace(summary))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", phrase.Quote(summary), err)
		}
		if name == "count" && slices.Contains(g.keys.names, name) {
			name = "rows"
		}
		names, columns = append(names, name), append(columns, column)
	}
	return New(names, columns...)
}

func (g *Groups) aggregate(summary string) (name string, column Column, err error) {
	if summary == "count" || summary == "count()" || summary == "count(*)" {
		return "count", sizes(g.rows), nil
	}
	function, argument, opened := strings.Cut(summary, "(")
	argument, closed := strings.CutSuffix(argument, ")")
	if function = strings.ToLower(function); !opened || !closed || !slices.Contains(functions, function) {
		return "", nil, fmt.Errorf(`write "count", or a function and a column as in "sum(weight)"; the functions are %s`, strings.Join(functions, ", "))
	}
	i, err := g.table.index(argument)
	if err != nil {
		return "", nil, err
	}
	column, err = newSample(g.table.columns[i], g.rows).apply(function)
	return function + "_" + g.table.names[i], column, err
}
