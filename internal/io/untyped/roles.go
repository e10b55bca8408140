package untyped

import (
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
)

// This file reads the roles of columns from their values: a row index, and the relation of a triple.

// values is the distinct cells of a column.
type values map[string]bool

func valuesOf(rows [][]string, column int) values {
	v := values{}
	for _, row := range rows {
		if column < len(row) && row[column] != "" {
			v[row[column]] = true
		}
	}
	return v
}

func (v values) all(holds func(string) bool) bool {
	for cell := range v {
		if !holds(cell) {
			return false
		}
	}
	return len(v) > 0
}

func (v values) mostly(holds func(string) bool) bool {
	n := 0
	for cell := range v {
		if holds(cell) {
			n++
		}
	}
	return 2*n > len(v)
}

func (v values) meets(other values) bool {
	return len(v) > 0 && !v.all(func(cell string) bool { return !other[cell] })
}

func isInteger(cell string) bool { _, ok := dense.ParseInt(cell); return ok }

func isWord(cell string) bool { return !IsNumber(cell) }

// countsRows reports whether the first cells are from, from+1, and so on.
func countsRows(rows [][]string, from int) bool {
	for i, row := range rows {
		if row[0] != strconv.Itoa(from+i) {
			return false
		}
	}
	return len(rows) > 1
}

// labelsRows reports whether each row has a cell of its own in a column, which is no id in the next two.
func labelsRows(rows [][]string, column int) bool {
	own := valuesOf(rows, column)
	return len(own) == len(rows) && !own.meets(valuesOf(rows, column+1)) && !own.meets(valuesOf(rows, column+2))
}

// headsIndex knows the header that pandas and R write: no name above the row index, and then names.
func headsIndex(first []string, rest [][]string) bool {
	at := slices.IndexFunc(first, func(cell string) bool { return cell != "" }) - 1
	if at < 0 || len(first)-at < 3 || len(rest) == 0 {
		return false
	}
	for i := at + 1; i < len(first); i++ {
		if IsNumber(first[i]) || i <= at+2 && (first[i] == "" || valuesOf(rest, at+1)[first[i]] || valuesOf(rest, at+2)[first[i]]) {
			return false
		}
	}
	isFull := !slices.ContainsFunc(rest, func(row []string) bool { return len(row) <= at || row[at] == "" })
	return isFull && (valuesOf(rest, at).all(isInteger) || len(rest) > 1 && labelsRows(rest, at))
}

// holdsIndex reports whether the columns that are named as a row index may be one. A frame that
// was filtered, sorted or joined to another has integers in any order; one called "index" has each once.
func holdsIndex(names []string, rows [][]string) bool {
	for at, name := range names {
		if own := valuesOf(rows, at); len(own) > 0 && (name == "" || edgecols.IsIndex(names, at)) {
			if !labelsRows(rows, at) && (!own.all(isInteger) || strings.EqualFold(name, "index") && len(own) < len(rows)) {
				return false
			}
		} else if at > 2 {
			break
		}
	}
	return true
}

// hasRowNames knows the tables of R's write.table, whose rows have one field more than the header.
func hasRowNames(header []string, rows [][]string, marked bool) bool {
	if len(rows) == 0 || len(valuesOf(rows, len(header))) == 0 || slices.ContainsFunc(rows, func(row []string) bool { return len(row) != len(header)+1 }) {
		return false
	}
	own := valuesOf(rows, 0)
	return countsRows(rows, 1) || marked && len(own) == len(rows) && (own.all(isInteger) || labelsRows(rows, 0)) ||
		len(rows) > 1 && len(own) == len(rows) && own.all(isInteger) && valuesOf(rows, 1).all(isWord) && valuesOf(rows, 2).all(isWord)
}

// arrows stand between the ends in lists that people type.
var arrows = []string{"->", "-->", "=>", "--", "→"}

// findUnnamedRoles looks, in an edge table without a header, for signs that the ends are not the first two columns.
func (s *Shape) findUnnamedRoles(rows [][]string) {
	if len(s.Names) < 3 {
		return
	}
	a, b, c := valuesOf(rows, 0), valuesOf(rows, 1), valuesOf(rows, 2)
	isRelation := b.all(isWord) && 2*len(b) <= len(rows) && !b.meets(a) && !b.meets(c) && a.meets(c)
	switch counts := countsRows(rows, 0) || countsRows(rows, 1); {
	case counts && b.mostly(isWord) && c.mostly(isWord) && b.meets(c):
		s.Names[0] = "index"
	case len(s.Names) == 3 && (b.all(func(cell string) bool { return slices.Contains(arrows, cell) }) || isRelation && !c.all(IsNumber)): // numbers may be weights
		s.Triples = true
	default:
		s.Counts = counts && c.all(isInteger) && b.meets(c)
	}
}
