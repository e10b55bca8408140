package untyped

import (
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// IsCounting matches 0,1,2, the header that pandas writes for columns without names.
func IsCounting(row []string) bool {
	for i, cell := range row {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(row) > 1
}

// isCountingHeader knows 0,1 above a column of text, and ,0,1 above an index.
// Above numbers alone, 0,1 is most often an edge.
func isCountingHeader(first []string, rest [][]string) bool {
	if first[0] == "" && IsCounting(first[1:]) {
		return len(rest) > 0 && !slices.ContainsFunc(rest, func(row []string) bool { return row[0] == "" })
	}
	if IsCounting(first) {
		for i := range first {
			if below := shapesOf(rest, i); len(below) > 0 && !below[numberShape] || i < 2 && valuesOf(rest, i).mostly(isWord) && !recurs(first, rest) {
				return true
			}
		}
	}
	return false
}

// mayBePandasHeader reports whether 0,1 above numbers deserves a note. Commas and sheets are what
// pandas writes unless told otherwise. Elsewhere it takes an edge that fits the rest badly.
func mayBePandasHeader(first []string, rest [][]string, separator byte) bool {
	if !IsCounting(first) || len(rest) == 0 {
		return false
	}
	return separator == ',' || separator == 0 || separator != ' ' && !recurs(first, rest) ||
		slices.ContainsFunc(rest, func(row []string) bool { return slices.Equal(row, first) })
}

// isMatrix reports whether the rows are numbers, and are labeled as the columns are.
func isMatrix(first []string, rest [][]string) bool {
	const surelySampled = 50 // of a larger matrix, only the first rows may be here
	labels := first[1:]
	if len(labels) < 2 || IsNumber(first[0]) || len(rest) == 0 || len(rest) > len(labels) || len(rest) < len(labels) && len(labels) <= surelySampled {
		return false
	}
	integers := true
	for i, row := range rest {
		if row[0] != labels[i] {
			return false
		}
		for _, cell := range row[1:] {
			if !isMissing(cell) && !IsNumber(cell) {
				return false
			}
			integers = integers && !strings.Contains(cell, ".")
		}
	}
	return len(labels) > 2 || !integers || !IsCounting(labels) // or else it is two edges with an index
}

// IsIntegers reports whether there are values, and all are integers.
func (c *Column) IsIntegers() bool { return !slices.ContainsFunc(c.parts(), isText) && !c.IsEmpty() }

// WholeFloats returns a column as integers if every value is like 2.0, which is
// how pandas writes integers when one is missing. Otherwise it returns nil.
func (c *Column) WholeFloats() table.Column {
	const exact = 1 << 53 // from here on, a float may be another id rounded
	var values []int64
	var nulls []bool
	for _, part := range c.parts() {
		texts, isText := part.(*table.StringColumn)
		for row := range part.Len() {
			if part.IsNull(row) || isText && texts.At(row) == "" {
				values, nulls = append(values, 0), append(nulls, true)
				continue
			}
			if !isText {
				return nil
			}
			digits, isWhole := strings.CutSuffix(texts.At(row), ".0")
			n, isInt := dense.ParseInt(digits)
			if !isWhole || !isInt || n >= exact || n <= -exact {
				return nil
			}
			values, nulls = append(values, n), append(nulls, false)
		}
	}
	if !slices.Contains(nulls, false) {
		return nil
	}
	return table.Ints(values...).WithNulls(nulls)
}
