package delimited

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// oddity is a kind of line that the user is told of.
type oddity int

const (
	shortRow oddity = iota
	longRow
	skippedComment
	keptComment
	repeatedHeader
	longQuote
	guardedFormula
	oddities
)

var oddityNotes = [oddities]string{
	shortRow:       "too few fields in %s, whose last columns are null (%s)",
	longRow:        "passed over the extra fields in %s (%s); check that no id holds the separator",
	skippedComment: `skipped %s among the rows as comments (%s); if that is data, set Comment to "none"`,
	keptComment:    "kept %s that may be comments but fit the columns (%s); to skip such lines, set Comment",
	repeatedHeader: "skipped %s where the header is repeated (%s)",
	longQuote:      "a quoted field holds what look like further rows in %s (%s); check for a stray quote",
	guardedFormula: "removed the ' that keeps spreadsheets from running text as a formula, in %s (%s)",
}

type tally struct{ count, firstLine int }

// place says that a row, and those after it, are on consecutive lines from line.
type place struct{ row, line int }

// parser reads one block at a time. Rows and lines count from the block's start.
type parser struct {
	*dialect
	scanner
	wanted  []bool
	runs    []untyped.Run
	rows    int
	places  []place
	tallies [oddities]tally
}

func (p *parser) count(kind oddity, line int) {
	if p.tallies[kind].count++; p.tallies[kind].count == 1 {
		p.tallies[kind].firstLine = line
	}
}

func (p *parser) addRows(count, line int) {
	if n := len(p.places); count > 0 && (n == 0 || p.places[n-1].line-p.places[n-1].row != line-p.rows) {
		p.places = append(p.places, place{p.rows, line})
	}
	p.rows += count
}

// parse reads a block. After an error, p.line is where.
func (p *parser) parse(text []byte) error {
	p.scanner = scanner{separator: p.dialect.separator, text: text, fields: p.fields}
	p.rows, p.places, p.tallies = 0, p.places[:0], [oddities]tally{}
	integers := !slices.Contains(p.wanted, false) && !slices.ContainsFunc(p.comments, untyped.IsNumber)
	for p.at < len(text) {
		for i := 0; integers && i < len(p.runs); i++ {
			integers = p.runs[i].IsNarrow()
		}
		if integers {
			var lines int
			p.at, lines = scanIntegers(text, p.at, p.scanner.separator, p.runs)
			p.addRows(lines, p.line)
			p.line += lines
		}
		line := p.line
		if err := p.parseRecord(); err != nil {
			p.line = line
			return err
		}
	}
	return nil
}

func (p *parser) parseRecord() error {
	start, line, guarded := p.at, p.line, p.guarded
	if rest := p.text[start:]; len(p.header) > 0 && bytes.HasPrefix(bytes.TrimPrefix(rest, []byte("\ufeff")), p.header) && len(bytes.TrimPrefix(p.restOfLine(), []byte("\ufeff"))) == len(p.header) {
		p.count(repeatedHeader, line)
		p.skipLine()
		return nil
	}
	mayBeComment := p.isComment(p.text[p.skipPadding(start):])
	if mayBeComment && !p.rowsMayLookLikeComments {
		p.count(skippedComment, line)
		p.skipLine()
		return nil
	}
	if err := p.next(); err != nil {
		return err
	}
	record, values := p.fields, len(p.fields)
	for values > 0 && len(record[values-1].text) == 0 && (values > p.width || !record[values-1].quoted) {
		values--
	}
	switch {
	case values == 0:
		return nil
	case mayBeComment && (values > p.width || len(record) < p.width) && p.line == line+1:
		p.count(skippedComment, line)
		return nil
	case values > p.width && p.ignoresExtraFields:
		p.count(longRow, line)
	case values > p.width:
		return p.tooWide(values)
	case mayBeComment && (len(record[0].text) == 1 || bytes.ContainsAny(record[0].text, " \t")):
		p.count(keptComment, line)
	case len(record) < p.width:
		p.count(shortRow, line)
	}
	if p.line > line+1 && p.width > 1 && bytes.Count(p.text[start:p.at], []byte{p.scanner.separator}) >= (p.line-line)*(p.width-1) {
		p.count(longQuote, line)
	}
	if p.guarded > guarded {
		p.count(guardedFormula, line)
	}
	for i, wanted := range p.wanted {
		switch {
		case !wanted:
		case i >= values || !record[i].quoted && (len(record[i].text) == 0 || string(record[i].text) == `\N`):
			p.runs[i].AddNull()
		default:
			p.runs[i].Add(record[i].text)
		}
	}
	p.addRows(1, line)
	return nil
}

func (p *parser) tooWide(values int) error {
	advice := fmt.Sprintf("put quotes around a field that holds a %q, or set Separator", p.scanner.separator)
	if p.scanner.separator == spaces {
		advice = "put quotes around a field that holds a space, or set Separator"
	}
	return fmt.Errorf("it has %s, but the table has %s (the next field is %s): %s; to pass over lines above the table, set SkipLines; "+
		"to pass over extra fields, set Source, Target and NoAttributes",
		phrase.Count(values, "field"), phrase.Count(p.width, "column"), phrase.Quote(string(p.fields[p.width].text)), advice)
}
