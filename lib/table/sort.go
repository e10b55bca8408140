package table

import (
	"errors"
	"math"
	"slices"
	"strings"
)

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

// keyedRow is a row with a number that orders as its value does.
type keyedRow struct {
	key uint64
	row int
}

// sortedRows lists the rows in the order of some columns, each with a sign. It
// sorts by each in turn, the last first, keeping the order of equal rows.
func (t *Table) sortedRows(by, signs []int) []int {
	rows := span(0, t.rows)
	present, spare := make([]keyedRow, 0, t.rows), make([]keyedRow, t.rows)
	for i, column := range slices.Backward(by) {
		key, absent := sortKeys(t.columns[column])
		var last []int
		present = present[:0]
		for _, row := range rows {
			switch {
			case absent(row):
				last = append(last, row)
			case signs[i] < 0:
				present = append(present, keyedRow{^key(row), row})
			default:
				present = append(present, keyedRow{key(row), row})
			}
		}
		for at, sorted := range radixSort(present, spare[:len(present)]) {
			rows[at] = sorted.row
		}
		copy(rows[len(present):], last)
	}
	return rows
}

// sortKeys gives each row that is not absent a number that orders as its value does.
func sortKeys(c Column) (key func(row int) uint64, absent func(row int) bool) {
	const sign = 1 << 63
	plain := Plain(c)
	switch plain := plain.(type) {
	case *IntColumn:
		return func(row int) uint64 { return uint64(plain.values[row]) ^ sign }, plain.IsNull
	case *FloatColumn:
		return func(row int) uint64 {
			if x := plain.values[row]; x < 0 {
				return ^math.Float64bits(x)
			}
			return math.Float64bits(plain.values[row]) | sign // -0 too
		}, plain.absent
	}
	codes, count := encode(plain)
	examples := make([]int, count) // a row for each distinct value, which alone are compared
	for row, code := range codes[0] {
		examples[code] = row
	}
	distinct := orderOf(c.Take(examples[1:]))
	ranks, sorted := make([]uint64, count), span(0, count-1)
	slices.SortFunc(sorted, distinct.compare)
	for i := 1; i < len(sorted); i++ {
		ranks[sorted[i]+1] = ranks[sorted[i-1]+1] + uint64(distinct.compare(sorted[i], sorted[i-1]))
	}
	return func(row int) uint64 { return ranks[codes[0][row]] }, plain.IsNull
}

// radixSort is stable, skips the digits in which all keys agree, and returns one of its two slices.
func radixSort(rows, spare []keyedRow) []keyedRow {
	const bits, mask = 11, 1<<11 - 1
	var differ uint64
	for _, r := range rows {
		differ |= r.key ^ rows[0].key
	}
	for shift := 0; shift < 64; shift += bits {
		if differ>>shift&mask == 0 {
			continue
		}
		var next [mask + 2]int
		for _, r := range rows {
			next[r.key>>shift&mask+1]++
		}
		for digit := range mask {
			next[digit+1] += next[digit]
		}
		for _, r := range rows {
			digit := r.key >> shift & mask
			spare[next[digit]] = r
			next[digit]++
		}
		rows, spare = spare, rows
	}
	return rows
}
