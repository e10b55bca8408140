package untyped

import (
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// SampleRows is how many rows a [Sample] should have.
const SampleRows = 500

// Hints are what the user said of a table's header.
type Hints struct {
	// Header is "yes", "no" or "".
	Header string
	// Chosen are columns that the user asked for, which a header would name.
	Chosen []string
	// Edges says that the table is one of edges, which often has no header.
	Edges bool
	// EndsChosen says that the user chose the source or the target.
	EndsChosen bool
}

// Sample is the start of a table: all the evidence of its layout.
type Sample struct {
	// Rows has one at least that is not empty.
	Rows [][]string
	// Separator is 0 for a sheet, and ' ' for runs of spaces.
	Separator byte
	// AboveIndex marks the rows that are written as a header above a row index is: all
	// in quotes by R, or after a space by pandas. It may be nil.
	AboveIndex []bool
	// Comment is the last one above the rows, and Commented is its fields, without the mark.
	Comment   string
	Commented []string
}

// Shape is what the columns are, as far as the first rows tell.
type Shape struct {
	// Names has "" for a column without a name.
	Names []string
	// Headerless says that no name tells the ends, which go by position.
	Headerless bool
	// Matrix says that the table is a square of numbers with labels.
	Matrix bool
	// Triples says that the second of three columns is the relation between the others.
	Triples bool
	// NoIndex says that a column that is named as a row index holds something else.
	NoIndex bool
	// Counts says that the first column counts the rows, and yet may be the sources.
	Counts bool
}

// Layout is how a table is to be read.
type Layout struct {
	Shape
	// Header is the row that names the columns, or -1. First is the first row of data.
	Header, First int
	// Certain says that a row that equals the header is no data.
	Certain bool
	// InDoubt says that the first row could as well be the header as data.
	InDoubt bool
	// Commented says that the names are those of the comment.
	Commented bool
	Notes     []string
}

func filled(row []string) (n int) {
	for _, cell := range row {
		if cell != "" {
			n++
		}
	}
	return n
}

func withValues(rows [][]string) [][]string {
	return slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return filled(row) == 0 })
}

// Layout decides the titles, the header, the row index and the kind of table. It is the one
// place that does so, for text and for sheets. What it cannot be sure of is in the notes.
func (h Hints) Layout(s Sample) Layout {
	top := h.firstRow(s.Rows)
	first, rest := s.Rows[top], withValues(s.Rows[top+1:])
	l := Layout{Header: -1, First: top}
	l.Matrix = h.Header != "no" && isMatrix(first, rest)
	rowNames := h.Header != "no" && hasRowNames(first, rest, s.AboveIndex != nil && s.AboveIndex[top])
	b := h.believe(first, rest)
	switch {
	case h.Header == "no":
		b = isData
	case h.Header == "yes", l.Matrix, rowNames && !slices.ContainsFunc(first, IsNumber) && !recurs(first, rest):
		b = certainHeader
	case b == isData && s.Comment == "" && mayBePandasHeader(first, rest, s.Separator):
		b = maybeData
	}
	switch named, guessed := h.commentIsHeader(s, first, b); {
	case named:
		l.Names, l.First, l.Commented = s.Commented, 0, true
		return l
	case guessed:
		l.Names, l.First, l.Commented, l.Headerless = s.Commented, 0, true, h.Edges
		l.Notes = append(l.Notes, fmt.Sprintf(`the comment %s is taken as the header; if it is data, set Comment to "none"`, phrase.Quote(s.Comment)))
		return l
	case b >= maybeHeader:
		l.Names, l.Header, l.First, l.Certain = first, top, top+1, b == certainHeader
		if rowNames {
			l.Names = append([]string{""}, first...)
			l.Notes = append(l.Notes, "the header has one name too few, so the first column is taken as row names")
		}
		l.NoIndex = !rowNames && !holdsIndex(first, rest)
	default:
		l.Names, l.Headerless = make([]string, len(first)), true
		if len(first) == 1 && h.Edges {
			l.Names = make([]string, UsualWidth(s.Rows))
		}
		if h.Edges && !h.EndsChosen {
			l.findUnnamedRoles(append([][]string{first}, rest...))
		}
	}
	if titles := withValues(s.Rows[:top]); len(titles) > 0 {
		l.Notes = append(l.Notes, fmt.Sprintf("skipped %s above the table, from %s; if that is data, set Header",
			phrase.Count(len(titles), "title line"), phrase.Quote(strings.TrimSpace(strings.Join(titles[0], " ")))))
	}
	if l.InDoubt = b == maybeHeader || b == maybeData; l.InDoubt {
		l.Notes = append(l.Notes, headerNote(first, rest, b))
	}
	return l
}

// Show spells the start of a row for a message.
func Show(row []string) string { return "(" + phrase.Quoted(row[:min(len(row), 4)]) + ")" }

func headerNote(first []string, rest [][]string, b belief) string {
	next := ""
	if len(rest) > 0 {
		next = Show(rest[0])
	}
	switch {
	case b == maybeHeader && next != "":
		next = ", above " + next
		fallthrough
	case b == maybeHeader:
		return fmt.Sprintf(`the first row %s is taken as the header%s; if it is data, set Header to "no"`, Show(first), next)
	case IsCounting(first):
		next = ", though pandas writes such a header"
	case next != "":
		next = ", like the next " + next
	}
	return fmt.Sprintf(`the first row %s is taken as data%s; if it names the columns, set Header to "yes"`, Show(first), next)
}

// commentIsHeader reports whether the comment above the rows has known names, as
// "# FromNodeId ToNodeId" does, or else looks like a header with a # before it.
func (h Hints) commentIsHeader(s Sample, first []string, b belief) (named, guessed bool) {
	names := s.Commented
	if len(names) != len(first) || h.Header == "no" || h.Names(first) || h.Header == "" && b >= likelyHeader {
		return false, false
	}
	if h.Names(names) || !h.Edges && slices.Contains([]string{"id", "index", "node", "vertex", ""}, strings.ToLower(names[0])) {
		return true, false
	}
	isOdd := func(name string) bool { return name == "" || IsNumber(name) || name[0] == s.Comment[0] }
	isProse := strings.HasPrefix(s.Comment[1:], " ") && strings.Contains(strings.Join(names, ""), " ")
	isByDefaultName := slices.ContainsFunc(h.Chosen, func(choice string) bool { return strings.HasPrefix(strings.ToLower(choice), "column") })
	if len(names) < 2 || s.Separator == ' ' || isProse || isByDefaultName || slices.ContainsFunc(names, isOdd) || recurs(names, s.Rows) ||
		strings.Count(s.Comment, string(s.Separator)) < len(names)-1 {
		return false, false
	}
	return false, b <= maybeData || h.Header == "yes" && !hasText(first) || h.Header == "" && !h.Edges && s.Comment[1] != ' '
}
