package untyped

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// SampleRows is how many rows to give to [Hints.Layout].
const SampleRows = 500

const mostTitles = 20

// Hints are what the user said of a table's header.
type Hints struct {
	// Header is "yes", "no" or "".
	Header string
	// Chosen are columns that the user asked for, which a header would name.
	Chosen []string
	// Edges says that the table is one of edges, which often has no header.
	Edges bool
}

// Layout is where the data starts.
type Layout struct {
	// First is the first row that is not a title or empty.
	First     int
	HasHeader bool
	// Matrix says that the table is a square of numbers with labels.
	Matrix bool
	Notes  []string
}

func filled(row []string) (n int) {
	for _, cell := range row {
		if cell != "" {
			n++
		}
	}
	return n
}

// Layout finds the titles and the header in the first rows, of which one at least is not empty.
func (h Hints) Layout(rows [][]string) Layout {
	l := Layout{First: h.firstRow(rows)}
	titles := slices.DeleteFunc(slices.Clone(rows[:l.First]), func(row []string) bool { return filled(row) == 0 })
	if len(titles) > 0 {
		l.Notes = append(l.Notes, fmt.Sprintf("skipped %s above the table, from %s; if that is data, set Header",
			phrase.Count(len(titles), "title line"), phrase.Quote(strings.TrimSpace(strings.Join(titles[0], " ")))))
	}
	first, sure := rows[l.First], true
	l.Matrix = h.Header != "no" && isMatrix(first, rows[l.First+1:])
	if l.HasHeader = h.Header == "yes" || l.Matrix; h.Header == "" && !l.Matrix {
		l.HasHeader, sure = h.isHeader(first, rows[l.First+1:])
	}
	if shown := phrase.Quoted(first[:min(len(first), 4)]); !sure && l.HasHeader {
		l.Notes = append(l.Notes, fmt.Sprintf(`the first row (%s) is taken as the header; if it is data, set Header to "no"`, shown))
	} else if !sure {
		l.Notes = append(l.Notes, fmt.Sprintf(`the first row (%s) is taken as data; if it names the columns, set Header to "yes"`, shown))
	}
	return l
}

func (h Hints) firstRow(rows [][]string) int {
	next := func(from int) int {
		for from < len(rows) && filled(rows[from]) == 0 {
			from++
		}
		return from
	}
	first := next(0)
	if h.Header == "no" {
		return first
	}
	for at := first; at < min(len(rows), first+mostTitles); at = next(at + 1) {
		if h.Names(rows[at]) && (at == first || !recurs(rows[at], rows[first:at]) && !recurs(rows[at], rows[at+1:])) {
			// Below a row as full as itself, "u v" or "n1 n2" is data.
			if at == first || filled(rows[at-1]) != filled(rows[at]) || at == first+1 && !mayBeIDs(rows[at]) {
				return at
			}
			break
		}
	}
	width := UsualWidth(rows)
	for at := first; at < min(len(rows), first+mostTitles) && width > 1; at = next(at + 1) {
		row, below := rows[at], next(at+1)
		isShort := filled(row) == 1 && (len(row) == 1 || below > at+1 || below < len(rows) && h.isSureHeader(rows[below], rows[below+1:]))
		if below == len(rows) || !isShort && (below == at+1 || len(row) == width) {
			return at
		}
	}
	return first
}

// UsualWidth is the commonest number of cells in the rows that have a value. A tie goes to the later rows.
func UsualWidth(rows [][]string) (width int) {
	counts := map[int]int{}
	for _, row := range rows {
		if filled(row) > 0 {
			if counts[len(row)]++; counts[len(row)] >= counts[width] {
				width = len(row)
			}
		}
	}
	return width
}

// Names reports whether a row has the names of an edge's ends, or those that the user chose.
func (h Hints) Names(row []string) bool {
	found := 0
	for _, choice := range h.Chosen {
		if choice != "" && !IsNumber(choice) && slices.ContainsFunc(row, func(cell string) bool { return strings.EqualFold(cell, choice) }) {
			found++
		}
	}
	return found > 0 && filled(row) > 1 || edgecols.HasUsualEnds(row)
}

func (h Hints) isSureHeader(first []string, rest [][]string) bool {
	header, sure := h.isHeader(first, rest)
	return header && sure && filled(first) > 1
}

func (h Hints) isHeader(first []string, rest [][]string) (header, sure bool) {
	rest = slices.DeleteFunc(slices.Clone(rest), func(row []string) bool { return filled(row) == 0 || slices.Equal(row, first) })
	again := recurs(first, rest)
	if h.Names(first) {
		if !mayBeIDs(first) || !again && !numbered(first, rest) {
			return true, true
		}
	}
	if isCountingHeader(first, rest) {
		return true, false
	}
	var numbers, labels, odd int // columns whose first cell is a number, names numbers, or is unlike the rest
	for i, cell := range first {
		switch below := shapesOf(rest, i); {
		case cell == "" || isMissing(cell):
		case IsNumber(cell):
			numbers++
		case len(below) == 1 && below[numberShape]:
			labels++
		case len(rest) >= 3 && len(below) > 0 && !below[shapeOf(cell)]:
			odd++
		}
	}
	switch {
	case labels > 0 && !again:
		return true, numbers == 0 && (len(rest) > 2 || filled(first) == labels || slices.ContainsFunc(first, isColumnWord))
	case numbers > 0:
		return false, !IsCounting(first) || len(rest) < 20 || !slices.ContainsFunc(rest, hasText)
	case again:
		return false, true
	case slices.ContainsFunc(first, isColumnWord):
		return true, !h.Edges || !slices.ContainsFunc(first[:min(len(first), 2)], func(cell string) bool { return !isColumnWord(cell) })
	}
	return !h.Edges || odd >= 2, !h.Edges && odd > 0
}

// recurs reports whether one of the first two cells of a row is there in another, as ids are and names are not.
func recurs(row []string, others [][]string) bool {
	ends := row[:min(len(row), 2)]
	return slices.ContainsFunc(others, func(other []string) bool {
		return !slices.Equal(other, row) && slices.ContainsFunc(other[:min(len(other), 2)], func(cell string) bool { return cell != "" && slices.Contains(ends, cell) })
	})
}

// numbered reports whether a row is like "node1", and the next like "node7".
func numbered(first []string, rest [][]string) bool {
	stem := func(cell string) string { return strings.TrimRight(cell, "0123456789") }
	return len(rest) > 0 && stem(first[0]) != "" && stem(first[0]) == stem(rest[0][0])
}

func hasText(row []string) bool {
	return slices.ContainsFunc(row[:min(len(row), 2)], func(cell string) bool { return cell != "" && !IsNumber(cell) })
}

// mayBeIDs is true of "u" and "v", or "node1" and "node2", but not of "source" and "target".
func mayBeIDs(row []string) bool {
	return !slices.ContainsFunc(row, func(cell string) bool { return len(cell) > 1 && !isDigit(cell[len(cell)-1]) })
}

var columnWords = strings.Fields(`id name label node vertex key type weight value count date time year category group
	source target from to user item origin destination`)

// isColumnWord matches "name" and "from_station", but not "user_17".
func isColumnWord(cell string) bool {
	return !strings.ContainsAny(cell, "0123456789") &&
		slices.ContainsFunc(strings.Split(strings.ToLower(cell), "_"), func(word string) bool { return slices.Contains(columnWords, word) })
}

// shape is the kinds of character in a cell.
type shape uint8

const (
	numberShape shape = 1 << iota
	hasDigit
	hasUpper
	hasLower
	hasOther
)

func shapeOf(cell string) (s shape) {
	if IsNumber(cell) {
		return numberShape
	}
	for _, r := range cell {
		switch {
		case unicode.IsDigit(r):
			s |= hasDigit
		case unicode.IsUpper(r):
			s |= hasUpper
		case unicode.IsLetter(r):
			s |= hasLower
		default:
			s |= hasOther
		}
	}
	return s
}

func shapesOf(rows [][]string, column int) map[shape]bool {
	shapes := map[shape]bool{}
	for _, row := range rows {
		if column < len(row) && !isMissing(row[column]) && row[column] != `\N` {
			shapes[shapeOf(row[column])] = true
		}
	}
	return shapes
}
