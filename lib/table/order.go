package table

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"
)

// order compares the rows of a column by the meaning of their values.
type order struct {
	compare func(a, b int) int // of rows that are not absent
	absent  func(row int) bool // null or NaN
}

func orderOf(c Column) order {
	if _, isTime := firstValue(c).(time.Time); isTime {
		times := unbox[time.Time](make([]bool, c.Len()), c.Value)
		return order{func(a, b int) int { return times[a].Compare(times[b]) }, c.IsNull}
	}
	switch plain := Plain(c).(type) {
	case *IntColumn:
		return order{func(a, b int) int { return cmp.Compare(plain.values[a], plain.values[b]) }, plain.IsNull}
	case *BoolColumn:
		return order{func(a, b int) int { return compareBools(plain.values[a], plain.values[b]) }, plain.IsNull}
	case *FloatColumn:
		return order{func(a, b int) int { return cmp.Compare(plain.values[a], plain.values[b]) }, plain.absent}
	case *StringColumn:
		if floats, ok := numbers(c); ok {
			return order{func(a, b int) int { return compareDecimals(plain, floats.values, a, b) }, plain.IsNull}
		}
		return order{func(a, b int) int { return strings.Compare(plain.At(a), plain.At(b)) }, plain.IsNull}
	}
	panic("table: Plain returned no built-in column")
}

// compareDecimals lets the digits settle what rounds to one float.
func compareDecimals(digits *StringColumn, rounded []float64, a, b int) int {
	if rounded[a] == rounded[b] && digits.At(a) != digits.At(b) {
		x, xOK := new(big.Rat).SetString(digits.At(a))
		y, yOK := new(big.Rat).SetString(digits.At(b))
		if xOK && yOK {
			return x.Cmp(y)
		}
	}
	return cmp.Compare(rounded[a], rounded[b])
}

func (c *FloatColumn) absent(row int) bool { return c.nulls.has(row) || math.IsNaN(c.values[row]) }

// firstValue returns the first value that is not null, or nil.
func firstValue(c Column) any {
	for row := range c.Len() {
		if !c.IsNull(row) {
			return c.Value(row)
		}
	}
	return nil
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// rows compares any two rows, ascending if sign is 1, with absent values last either way.
func (o order) rows(a, b, sign int) int {
	if first, second := o.absent(a), o.absent(b); first || second {
		return compareBools(first, second)
	}
	return sign * o.compare(a, b)
}

// Sort orders the rows by one or more columns, ascending, or descending for a
// name after a minus sign: Sort("state", "-pagerank"). Equal rows keep their
// order. Nulls and NaNs come last.
func (t *Table) Sort(names ...string) (*Table, error) {
	if len(names) == 0 {
		return nil, errors.New(`name a column to sort by, after a minus sign for descending order: Sort("-size")`)
	}
	by, signs := make([]int, len(names)), make([]int, len(names))
	for i, name := range names {
		if signs[i] = 1; strings.HasPrefix(name, "-") && !slices.Contains(t.names, name) {
			name, signs[i] = name[1:], -1
		}
		var err error
		if by[i], err = t.index(name); err != nil {
			return nil, err
		}
	}
	return t.take(t.sortedRows(by, signs)), nil
}

// sortedRows lists the rows in the order of some columns, each with a sign.
func (t *Table) sortedRows(by, signs []int) []int {
	orders := make([]order, len(by))
	for i, column := range by {
		orders[i] = orderOf(t.columns[column])
	}
	rows := span(0, t.rows)
	slices.SortFunc(rows, func(a, b int) int {
		for i := range orders {
			if result := orders[i].rows(a, b, signs[i]); result != 0 {
				return result
			}
		}
		return a - b
	})
	return rows
}
