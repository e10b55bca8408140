package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

var functions = []string{"count", "distinct", "sum", "mean", "median", "std", "min", "max", "first"}

// sample is a column, and the rows of each group that have a value in it.
type sample struct {
	column Column
	order  order
	groups [][]int
}

func newSample(c Column, groups [][]int) sample {
	s := sample{c, orderOf(c), make([][]int, len(groups))}
	for i, rows := range groups {
		if s.groups[i] = rows; slices.ContainsFunc(rows, s.order.absent) {
			s.groups[i] = slices.DeleteFunc(slices.Clone(rows), s.order.absent)
		}
	}
	return s
}

// apply returns one of the functions of each group.
func (s sample) apply(function string) (Column, error) {
	switch function {
	case "count":
		return sizes(s.groups), nil
	case "distinct":
		return s.distinct(), nil
	case "first":
		return s.pick(func(rows []int) int { return rows[0] }), nil
	case "min":
		return s.pick(func(rows []int) int { return slices.MinFunc(rows, s.order.compare) }), nil
	case "max":
		return s.pick(func(rows []int) int { return slices.MaxFunc(rows, s.order.compare) }), nil
	}
	whole, isWhole := Plain(s.column).(*IntColumn)
	if isWhole && function == "sum" {
		return s.exactSums(whole.values)
	}
	floats, ok := numbers(s.column)
	if !ok {
		return nil, fmt.Errorf("values of type %s are not numbers%s", s.column.Type(), castHint(s.column))
	}
	statistic := map[string]func([]float64) float64{"sum": sum, "mean": mean, "std": deviation, "median": func(values []float64) float64 {
		slices.Sort(values)
		return quantile(values, 0.5)
	}}[function]
	results, nulls := make([]float64, len(s.groups)), make([]bool, len(s.groups))
	for i, rows := range s.groups {
		values := gather(floats.values, rows)
		if isWhole && function == "std" {
			values = aboveLeast(gather(whole.values, rows))
		}
		if results[i] = statistic(values); math.IsInf(results[i], 0) && !math.IsInf(largest(values), 0) {
			return nil, fmt.Errorf("the %s does not fit in a float64", function)
		}
		nulls[i] = math.IsNaN(results[i])
	}
	return Floats(results...).WithNulls(nulls), nil
}

func sizes(groups [][]int) Column {
	counts := make([]int64, len(groups))
	for i, rows := range groups {
		counts[i] = int64(len(rows))
	}
	return Ints(counts...)
}

// pick takes one row of each group, so the column keeps its type.
func (s sample) pick(choose func(rows []int) int) Column {
	picked := make([]int, len(s.groups))
	for i, rows := range s.groups {
		if picked[i] = -1; len(rows) > 0 {
			picked[i] = choose(rows)
		}
	}
	return s.column.Take(picked)
}

func (s sample) distinct() Column {
	codes, count := encode(Plain(s.column))
	counts, lastSeenIn := make([]int64, len(s.groups)), make([]int, count)
	for i, rows := range s.groups {
		for _, row := range rows {
			if code := codes[0][row]; lastSeenIn[code] != i+1 {
				lastSeenIn[code] = i + 1
				counts[i]++
			}
		}
	}
	return Ints(counts...)
}

func (s sample) exactSums(values []int64) (Column, error) {
	sums := make([]int64, len(s.groups))
	for i, rows := range s.groups {
		var fits bool
		if sums[i], fits = exactSum(gather(values, rows)); !fits {
			return nil, errors.New("the sum does not fit in an int64")
		}
	}
	return Ints(sums...), nil
}
