package syntax

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfQuery tokenKind = iota
	word
	quotedWord
	number
	text
	symbol
)

type token struct {
	kind     tokenKind
	text     string // without quotes and escapes
	pos, end int
}

var (
	numberPattern = regexp.MustCompile(`^(0[xX][0-9a-fA-F]+|0o[0-7]+|(\d*\.\d+|\d+)([eE][-+]?\d+)?)`)
	symbolPattern = regexp.MustCompile(`^(<>|!=|<=|>=|=~|\.\.|[-+*/%^=<>()\[\]{},.:;|$&!])`)
)

func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func wordLength(s string) int { return len(s) - len(strings.TrimLeftFunc(s, inWord)) }

// scan splits a query into tokens, of which the last is endOfQuery.
func scan(source string) (tokens []token) {
	last := 0
	for pos := skipSpace(source, 0); pos < len(source); pos = skipSpace(source, last) {
		t := scanToken(source, pos)
		tokens, last = append(tokens, t), t.end
	}
	return append(tokens, token{pos: last, end: last})
}

func skipSpace(source string, pos int) int {
	for {
		rest := strings.TrimLeftFunc(source[pos:], unicode.IsSpace)
		switch pos = len(source) - len(rest); {
		case strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			pos += len(line)
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				Fail(pos, "this comment has no end")
			}
			pos += length + 4
		default:
			return pos
		}
	}
}

func scanToken(source string, pos int) token {
	rest := source[pos:]
	switch rest[0] {
	case '\'', '"':
		return scanText(source, pos)
	case '`':
		return scanQuotedWord(source, pos)
	}
	if digits := numberPattern.FindString(rest); digits != "" {
		if more := wordLength(rest[len(digits):]); more > 0 {
			Fail(pos, "%s is not a number; a name that starts with a digit goes in backticks", rest[:len(digits)+more])
		}
		return token{number, digits, pos, pos + len(digits)}
	}
	if length := wordLength(rest); length > 0 {
		return token{word, rest[:length], pos, pos + length}
	}
	mark := symbolPattern.FindString(rest)
	if mark == "" {
		r, _ := utf8.DecodeRuneInString(rest)
		Fail(pos, "unexpected character %q", r)
	}
	return token{symbol, mark, pos, pos + len(mark)}
}

func scanQuotedWord(source string, pos int) token {
	for i := pos + 1; i < len(source); i++ {
		switch {
		case strings.HasPrefix(source[i:], "``"):
			i++
		case source[i] == '`' && i == pos+1:
			Fail(pos, "a name cannot be empty")
		case source[i] == '`':
			return token{quotedWord, strings.ReplaceAll(source[pos+1:i], "``", "`"), pos, i + 1}
		}
	}
	Fail(pos, "this name has no closing backtick")
	return token{}
}

func scanText(source string, pos int) token {
	var content []byte
	for i := pos + 1; i < len(source); {
		switch source[i] {
		case source[pos]:
			return token{text, string(content), pos, i + 1}
		case '\\':
			r, length := unescape(source, i)
			if utf16.IsSurrogate(r) && strings.HasPrefix(source[i+length:], `\u`) {
				low, more := unescape(source, i+length)
				r, length = utf16.DecodeRune(r, low), length+more
			}
			content, i = utf8.AppendRune(content, r), i+length
		default:
			content, i = append(content, source[i]), i+1
		}
	}
	Fail(pos, "this string has no closing quote")
	return token{}
}

func unescape(source string, pos int) (r rune, length int) {
	if rest := source[pos+1:]; rest != "" {
		if i := strings.IndexByte(`\'"bfnrt`, rest[0]); i >= 0 {
			return rune("\\'\"\b\f\n\r\t"[i]), 2
		}
		if digits := map[byte]int{'u': 4, 'U': 8}[rest[0]]; digits > 0 && len(rest) > digits {
			if code, err := strconv.ParseUint(rest[1:1+digits], 16, 21); err == nil {
				return rune(code), 2 + digits
			}
		}
	}
	Fail(pos, `unknown escape; write \\ for a backslash`)
	return 0, 0
}
