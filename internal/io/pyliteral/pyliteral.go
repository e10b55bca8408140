// Package pyliteral reads the strings, tuples and dictionaries that Python prints into text files.
package pyliteral

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
)

// IsDictionary reports whether a cell is a dictionary whose keys are strings.
func IsDictionary(cell string) bool {
	return cell == "{}" || (strings.HasPrefix(cell, "{'") || strings.HasPrefix(cell, `{"`)) && strings.HasSuffix(cell, "}")
}

// TupleLength is the length of the tuple that starts text, such as (0, 'a'), or else 0.
// A tuple is short, on one line, and has no double quote.
func TupleLength(text []byte) int {
	const longest = 1024
	if len(text) < 2 || text[0] != '(' || !bytes.ContainsAny(text[1:2], "0123456789-'(") && !bytes.HasPrefix(text[1:], []byte("np.")) {
		return 0
	}
	depth, inString := 0, false
	for at, c := range text[:min(len(text), longest)] {
		switch {
		case c < ' ' || c == '"':
			return 0
		case c == '\'':
			inString = !inString
		case inString:
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 && bytes.Contains(text[:at], []byte(", ")) {
				return at + 1
			} else if depth == 0 {
				return 0
			}
		}
	}
	return 0
}

// Cut is strings.Cut that passes over quotes and brackets.
func Cut(text string, mark byte) (before, after string, found bool) {
	var quote byte
	for at, depth := 0, 0; at < len(text); at++ {
		switch c := text[at]; {
		case quote != 0 && c == '\\':
			at++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == mark && depth == 0:
			return strings.TrimSpace(text[:at]), text[at+1:], true
		}
	}
	return strings.TrimSpace(text), "", false
}

var numPyScalar = regexp.MustCompile(`^np\.\w+\((.*)\)$`)

// Text is the value of a literal, without its quotes and escapes.
func Text(literal string) string {
	if strings.HasPrefix(literal, "np.") {
		literal = numPyScalar.ReplaceAllString(literal, "$1")
	}
	if len(literal) < 2 || literal[0] != '\'' && literal[0] != '"' {
		return literal
	}
	var text strings.Builder
	for rest := literal[1 : len(literal)-1]; rest != ""; {
		r, _, tail, err := strconv.UnquoteChar(rest, literal[0])
		if err != nil {
			return literal
		}
		text.WriteRune(r)
		rest = tail
	}
	return text.String()
}
