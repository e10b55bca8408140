package delimited

import (
	"bytes"
	"errors"

	"github.com/edgewise-graph/edgewise/internal/io/pyliteral"
)

// spaces is the separator that stands for runs of spaces and tabs.
const spaces = ' '

// field is a cell without its quotes and padding.
type field struct {
	text   []byte
	quoted bool
}

// scanner cuts text, which ends where a record does, into records.
type scanner struct {
	separator byte
	text      []byte
	at        int
	line      int // the line ends passed
	fields    []field
	guarded   int // cells from which a ' was removed
}

var errOpenQuote = errors.New("a quote is opened and not closed: fix it, or the file may be cut short")

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (s *scanner) isPadding(c byte) bool { return c == ' ' || c == '\t' && s.separator != '\t' }

func (s *scanner) endsField(c byte) bool {
	return c == s.separator || c <= '\r' && (isLineEnd(c) || c == '\t' && s.separator == spaces)
}

func (s *scanner) skipPadding(at int) int {
	for at < len(s.text) && s.isPadding(s.text[at]) {
		at++
	}
	return at
}

// restOfLine returns the text up to the next line end.
func (s *scanner) restOfLine() []byte {
	end := s.at
	for end < len(s.text) && !isLineEnd(s.text[end]) {
		end++
	}
	return s.text[s.at:end]
}

func (s *scanner) skipLine() {
	s.at += len(s.restOfLine())
	if s.at+1 < len(s.text) && s.text[s.at] == '\r' && s.text[s.at+1] == '\n' {
		s.at++
	}
	s.at, s.line = min(s.at+1, len(s.text)), s.line+1
}

// next reads a record into s.fields.
func (s *scanner) next() error {
	s.fields = s.fields[:0]
	for text := s.text; ; s.at++ {
		s.at = s.skipPadding(s.at)
		if s.separator == spaces && s.endsSpacedRecord() {
			break
		}
		isQuoted := false
		if s.at < len(text) && text[s.at] == '"' {
			var err error
			if isQuoted, err = s.quotedField(); err != nil {
				return err
			}
		}
		if !isQuoted {
			end := s.at
			if end < len(text) && (text[end] == '(' || text[end] == '{') {
				end += s.pythonValue()
			}
			for end < len(text) && !s.endsField(text[end]) {
				end++
			}
			cell := text[s.at:end]
			if n := len(cell); n > 0 && (cell[n-1] <= ' ' || cell[n-1]|cell[0] >= 0x80) {
				cell = bytes.Trim(cell, padding)
			}
			s.fields, s.at = append(s.fields, field{text: cell}), end
		}
		if s.at == len(text) || isLineEnd(text[s.at]) {
			break
		}
	}
	s.skipLine()
	return nil
}

// pythonValue is the length of the tuple, or of the dictionary after the two ends, that
// is the next field, or else 0. Python writes both without quotes, whatever they hold.
func (s *scanner) pythonValue() int {
	rest := s.text[s.at:]
	if len(s.fields) == 2 && bytes.HasPrefix(rest, []byte("{'")) {
		line := bytes.TrimRight(s.restOfLine(), padding)
		if _, _, isCut := pyliteral.Cut(string(line), s.separator); !isCut && line[len(line)-1] == '}' {
			return len(line)
		}
	}
	n := pyliteral.TupleLength(rest)
	if after := s.skipPadding(s.at + n); after == len(s.text) || s.endsField(s.text[after]) || s.endsField(s.text[s.at+n]) {
		return n
	}
	return 0
}

// endsSpacedRecord knows what may follow the ends in NetworkX's edge lists: a
// comment, or a dictionary, which is one field.
func (s *scanner) endsSpacedRecord() bool {
	if s.at == len(s.text) || isLineEnd(s.text[s.at]) {
		return true
	}
	if first := s.text[s.at]; len(s.fields) < 2 || first != '{' && first != '#' {
		return false
	}
	rest := bytes.Trim(s.restOfLine(), padding)
	if rest[0] == '{' && rest[len(rest)-1] == '}' {
		s.fields = append(s.fields, field{text: rest})
		return true
	}
	return bytes.HasPrefix(rest, []byte("# "))
}

// quoting is how the quotes within a quoted field are to be read.
type quoting uint8

const (
	doubled     quoting = iota // "" is a quote
	backslashed                // \" is a quote, as Spark writes it
	literal                    // the field only starts with one, as in "Doc" Brown
	open                       // the text ends first
)

// quoteEnd finds the quote that closes the one at start. More text may follow unless final.
func (s *scanner) quoteEnd(start int, final bool) (end int, how quoting) {
	how = open
	for _, try := range []quoting{doubled, backslashed} {
		end = s.closingQuote(start, try)
		after := s.skipPadding(end + 1)
		switch {
		case after >= len(s.text) && !final:
			return 0, open
		case end >= len(s.text):
		case try == backslashed && bytes.ContainsAny(s.text[start:end], "\r\n") && how == literal:
		case after == len(s.text) || s.endsField(s.text[after]) || s.separator == spaces && after > end+1:
			return end, try
		case !bytes.ContainsAny(s.text[start:end], "\r\n"):
			how = literal
		}
		if how == literal && s.text[end-1] != '\\' {
			break
		}
	}
	return start, how
}

func (s *scanner) closingQuote(start int, how quoting) int {
	for at := start + 1; at < len(s.text); at++ {
		switch c := s.text[at]; {
		case c == '\\' && how == backslashed, c == '"' && how == doubled && at+1 < len(s.text) && s.text[at+1] == '"':
			at++
		case c == '"':
			return at
		}
	}
	return len(s.text)
}

func (s *scanner) quotedField() (isQuoted bool, err error) {
	end, how := s.quoteEnd(s.at, true)
	switch how {
	case open:
		return false, errOpenQuote
	case literal:
		return false, nil
	}
	cell := s.text[s.at+1 : end]
	s.line += countLines(cell)
	if how == backslashed {
		cell = bytes.ReplaceAll(bytes.ReplaceAll(cell, []byte(`\"`), []byte(`"`)), []byte(`\\`), []byte(`\`))
	} else if bytes.IndexByte(cell, '"') >= 0 {
		cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
	}
	if len(cell) > 1 && cell[0] == '\'' && isFormula(string(bytes.TrimLeft(cell, "'"))) {
		cell = cell[1:]
		s.guarded++
	}
	if s.fields, s.at = append(s.fields, field{cell, true}), end+1; s.separator != spaces {
		s.at = s.skipPadding(s.at)
	}
	return true, nil
}

func countLines(text []byte) (n int) {
	for i, c := range text {
		if c == '\n' || c == '\r' && (i+1 == len(text) || text[i+1] != '\n') {
			n++
		}
	}
	return n
}

func (s *scanner) cells() []string {
	row := make([]string, len(s.fields))
	for i, f := range s.fields {
		row[i] = string(f.text)
	}
	return row
}
