package graphio

import (
	"math"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// lineScanner reads the formats that are lines of blank-separated fields.
type lineScanner struct {
	*source
	comment byte   // starts a line that is skipped
	start   int    // offset of the current line
	next    int    // offset of the line after it
	rest    string // what is unread of the current line
}

// scanAny moves to the next line that is no comment. It may be blank.
func (l *lineScanner) scanAny() bool {
	for l.next < len(l.text) {
		l.start = l.next
		end := l.start
		for end < len(l.text) && l.text[end] != '\n' && l.text[end] != '\r' {
			end++
		}
		l.next = end + 1
		if strings.HasPrefix(l.text[end:], "\r\n") {
			l.next++
		}
		l.reached(l.start)
		l.rest = l.text[l.start:end]
		if l.done() || l.rest[0] != l.comment {
			return true
		}
	}
	return false
}

// scan moves to the next line that has a field.
func (l *lineScanner) scan() bool {
	for l.scanAny() {
		if !l.done() {
			return true
		}
	}
	return false
}

func (l *lineScanner) fail(format string, args ...any) { l.failAt(l.start, format, args...) }

// done skips blanks, and reports whether the line has no more fields.
func (l *lineScanner) done() bool {
	for l.rest != "" && (l.rest[0] == ' ' || l.rest[0] == '\t') {
		l.rest = l.rest[1:]
	}
	return l.rest == ""
}

// end fails if the line has more fields, which would be lost.
func (l *lineScanner) end() {
	if !l.done() {
		l.fail("unexpected %s at the end of the line", clip(l.rest))
	}
}

// field returns the next field. what names it, should it be missing.
func (l *lineScanner) field(what string) string {
	if l.done() {
		l.fail("%s is missing", what)
	}
	end := 0
	for end < len(l.rest) && l.rest[end] != ' ' && l.rest[end] != '\t' {
		end++
	}
	field := l.rest[:end]
	l.rest = l.rest[end:]
	return field
}

func (l *lineScanner) integer(what string) int64 {
	field := l.field(what)
	n, err := strconv.ParseInt(field, 10, 64)
	if err != nil {
		l.fail("%s is %s, which is not a 64-bit whole number", what, clip(field))
	}
	return n
}

func (l *lineScanner) count(what string) int {
	n := l.integer(what)
	if n < 0 {
		l.fail("%s is negative: %d", what, n)
	}
	return int(n)
}

// vertexCount reads a header's claim, and refuses one that cannot be held.
func (l *lineScanner) vertexCount(what string) int {
	n := l.count(what)
	if n > maxVertices {
		l.fail("%s is %s, and the limit is %s", what, phrase.Int(n), phrase.Int(maxVertices))
	}
	const bytesWhileLoading = 64
	l.reserve(l.start, phrase.Count(n, "vertex"), n, bytesWhileLoading)
	return n
}

// index reads a number from 1 to n, and returns it counted from 0.
func (l *lineScanner) index(what string, n int) uint32 {
	i := l.integer(what)
	if i < 1 || i > int64(n) {
		l.fail("%s is %d, outside the declared range of 1 to %d", what, i, n)
	}
	return uint32(i - 1)
}

func (l *lineScanner) number(what string) float64 {
	field := l.field(what)
	x, ok := parseFloat(field)
	if !ok { // Fortran writes 1.5D+02
		x, ok = parseFloat(strings.Replace(strings.ToLower(field), "d", "e", 1))
	}
	if !ok {
		l.fail("%s is %s, which is not a number", what, clip(field))
	}
	return x
}

// parseFloat is strconv's, without the spellings that only Go has.
func parseFloat(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, (err == nil || math.IsInf(x, 0)) && !strings.ContainsAny(text, "_xX")
}
