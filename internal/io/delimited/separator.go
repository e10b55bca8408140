package delimited

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/pyliteral"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
)

// reading is the first records as one separator cuts them.
type reading struct {
	separator     byte
	rows          [][]string
	starts, lines []int  // of each row, and of the end
	width         int    // the usual one
	fits, filled  int    // rows of that width, and rows with a value
	aboveIndex    []bool // as in untyped.Sample
	whole, torn   int    // cells in quotes or brackets, and cells with half of a pair of those
	named         bool   // whether a row looks like the header of an edge table
}

func (d *dialect) readSample(text []byte, separator byte, hints untyped.Hints) *reading {
	r := &reading{separator: separator}
	s := scanner{separator: separator, text: text}
	for {
		for s.at < len(text) && d.isComment(text[s.skipPadding(s.at):]) {
			s.skipLine()
		}
		r.starts, r.lines = append(r.starts, s.at), append(r.lines, s.line)
		if s.at == len(text) || r.filled == untyped.SampleRows || s.next() != nil || len(s.fields) > untyped.MostColumns {
			break
		}
		row := s.cells()
		r.weighFields(s.fields)
		isIndented := separator == spaces && text[r.starts[len(r.rows)]] == ' ' && s.at < len(text) && text[s.at] != ' '
		r.aboveIndex = append(r.aboveIndex, isIndented || !slices.ContainsFunc(s.fields, func(f field) bool { return !f.quoted }))
		if r.rows = append(r.rows, row); strings.Join(row, "") != "" {
			r.filled++
			r.named = r.named || r.filled <= 20 && hints.Names(row)
		}
	}
	r.width = untyped.UsualWidth(slices.DeleteFunc(slices.Clone(r.rows), func(row []string) bool { return len(row) < 2 }))
	for _, row := range r.rows {
		if len(row) == r.width && strings.Join(row, "") != "" {
			r.fits++
		}
	}
	return r
}

func (r *reading) weighFields(fields []field) {
	for _, f := range fields {
		count := func(c byte) int { return bytes.Count(f.text, []byte{c}) }
		switch {
		case f.quoted, len(f.text) > 0 && pyliteral.TupleLength(f.text) == len(f.text), pyliteral.IsDictionary(string(f.text)):
			r.whole++
		case count('"')%2 == 1, count('(') != count(')'), count('{') != count('}'):
			r.torn++
		}
	}
}

// dropTorn rules out a separator that cuts through quotes or brackets which another leaves whole.
func dropTorn(all []*reading) {
	for _, r := range all {
		isBetter := func(other *reading) bool {
			return other.whole > r.whole && other.torn == 0 && (other.fits >= r.fits || other.named)
		}
		if r.torn > 0 && !r.named && slices.ContainsFunc(all, isBetter) {
			r.fits = 0
		}
	}
}

// chooseSeparator takes the one that cuts the most rows to one width.
func (d *dialect) chooseSeparator(text []byte, hints untyped.Hints) (best *reading, notes []string) {
	if d.separator != 0 {
		return d.readSample(text, d.separator, hints), nil
	}
	var all []*reading
	for _, separator := range []byte{',', '|', ';', '\t', spaces} {
		all = append(all, d.readSample(text, separator, hints))
	}
	dropTorn(all)
	commas, spaced := all[0], all[len(all)-1]
	best = commas
	for _, next := range all[1 : len(all)-1] {
		switch {
		case next.fits == 0:
		case next.named != best.named && min(next.fits, best.fits) > 0:
			if next.named {
				best, notes = next, nil
			}
		case next.fits > best.fits, next.fits == best.fits && next.separator == '\t':
			best, notes = next, nil
		case next.fits == best.fits:
			other := next
			if best != commas || next.commasAreText() {
				best, other = next, best
			}
			notes = []string{fmt.Sprintf("the separator is taken to be %q, so the first row is %s; if it is %q, set Separator",
				best.separator, untyped.Show(best.rows[0]), other.separator)}
		}
	}
	if spaced.beats(best, hints.Edges) {
		return spaced, nil
	}
	if !best.named && 2*best.fits < best.filled && !hints.Edges && len(commas.rows) > 0 && len(commas.rows[0]) == 1 {
		return commas, nil // one column, in which some cells have a ; or a |
	}
	return best, notes
}

// commasAreText reports whether each comma is in a number or before a space.
func (r *reading) commasAreText() bool {
	for _, row := range r.rows {
		for _, cell := range row {
			if strings.Count(cell, ",") > strings.Count(cell, ", ") && !untyped.IsNumber(cell) {
				return false
			}
		}
	}
	return true
}

// beats decides between spaces and another separator. Names often hold spaces, so it takes more than a tie.
func (r *reading) beats(other *reading, edges bool) bool {
	switch {
	case r.fits == 0:
		return false
	case other.fits == 0:
		return edges || r.fits == r.filled
	case !other.named && (r.fits > 2*other.fits || r.named && r.fits == r.filled && r.fits > other.fits):
		return true
	case r.fits < other.fits, r.fits == other.fits && r.width <= other.width:
		return false
	}
	for i, row := range r.rows {
		for k, cell := range row {
			isEnd := k < 2 && len(row) > 2 && other.separator != '\t' && !strings.ContainsAny(cell, ",;|")
			if !isEnd && !untyped.IsNumber(cell) && !pyliteral.IsDictionary(cell) && (i > 0 || len(r.rows) == 1 || !r.named) {
				return false
			}
		}
	}
	return true
}
