package untyped

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/io/pyliteral"
)

// belief is how strongly the evidence says that a row is the header.
type belief int

const (
	isData        belief = iota
	maybeData            // a note says so
	maybeHeader          // a note says so
	likelyHeader         // a row that repeats it is data all the same
	certainHeader        // a row that repeats it is skipped
)

// Names reports whether a row has the names of an edge's ends, those that the user chose, or those that only a tool writes.
func (h Hints) Names(row []string) bool {
	isChosen := func(cell string) bool {
		return cell != "" && slices.ContainsFunc(h.Chosen, func(choice string) bool { return strings.EqualFold(cell, choice) && !IsNumber(choice) })
	}
	_, madeUp := edgecols.MadeUp(row)
	return slices.ContainsFunc(row, isChosen) && filled(row) > 1 || madeUp || edgecols.HasUsualEnds(row) || typedheader.Parse(row) != nil
}

func (h Hints) isSureHeader(rows [][]string) bool {
	return filled(rows[0]) > 1 && h.believe(rows[0], rows[1:]) >= likelyHeader
}

// believe weighs the evidence that first names the columns of rest.
func (h Hints) believe(first []string, rest [][]string) belief {
	isFirst := func(row []string) bool { return slices.Equal(row, first) }
	repeated := slices.ContainsFunc(rest, isFirst)
	b := h.believeOfOthers(first, slices.DeleteFunc(withValues(rest), isFirst), repeated)
	if repeated && (b == maybeHeader && !IsCounting(first) || b == likelyHeader) {
		return maybeData
	}
	return b
}

func (h Hints) believeOfOthers(first []string, rest [][]string, repeated bool) belief {
	again := recurs(first, rest)
	counts, surely := edgecols.MadeUp(first)
	switch {
	case surely && !again, h.Names(first) && !surely && (!mayBeIDs(first) || !again && !numbered(first, rest)):
		return certainHeader
	case pyliteral.IsDictionary(first[len(first)-1]):
		return isData
	case isCountingHeader(first, rest), counts && !IsCounting(first) && !again && !numbered(first, rest) && h.Edges && hasText(first) && len(rest) > 0 && hasText(rest[0]):
		return maybeHeader
	case headsIndex(first, rest):
		return certainHeader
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
	hasWord := slices.ContainsFunc(first, isColumnWord)
	switch {
	case labels > 0 && !again:
		if numbers > 0 || len(rest) <= 2 && filled(first) > labels && !hasWord && !repeated {
			return maybeHeader
		} else if len(first) == 1 && !hasWord {
			return likelyHeader
		}
		return certainHeader
	case numbers > 0 && IsCounting(first) && len(rest) >= 20 && slices.ContainsFunc(rest, hasText):
		return maybeData
	case numbers > 0, again:
		return isData
	case hasWord && len(first) == 1:
		return likelyHeader
	case hasWord && (!h.Edges || isColumnWord(first[0]) && isColumnWord(first[1])):
		return certainHeader
	case !h.Edges && odd > 0:
		return likelyHeader
	case hasWord, !h.Edges, odd >= 2:
		return maybeHeader
	}
	return maybeData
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
	source target from to user item origin destination predicate relation relationship`)

// isColumnWord matches "name" and "from_station", but not "user_17".
func isColumnWord(cell string) bool {
	return !strings.ContainsAny(cell, "0123456789") &&
		slices.ContainsFunc(strings.Split(strings.ToLower(cell), "_"), func(word string) bool { return slices.Contains(columnWords, word) })
}
