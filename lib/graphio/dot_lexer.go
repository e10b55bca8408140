package graphio

import "strings"

// dotToken is a piece of DOT: an ID, or else punctuation or a keyword in lower
// case. The end of the text is the zero token.
type dotToken struct {
	text   string
	isID   bool
	offset int
}

type dotLexer struct {
	*source
	at    int
	token dotToken
}

// accept moves past the current token if it is the given keyword or mark.
func (l *dotLexer) accept(text string) bool {
	if !l.is(text) {
		return false
	}
	l.advance()
	return true
}

func (l *dotLexer) is(text string) bool { return !l.token.isID && l.token.text == text }

func (l *dotLexer) expect(text string) {
	if !l.accept(text) {
		l.unexpected(text)
	}
}

func (l *dotLexer) id(what string) string {
	token := l.token
	if !token.isID {
		l.unexpected(what)
	}
	l.advance()
	return token.text
}

func (l *dotLexer) unexpected(wanted string) {
	if l.is("") {
		l.failAtEnd("%s is missing", wanted)
	}
	l.failAt(l.token.offset, "expected %s, found %s", wanted, clip(l.token.text))
}

func (l *dotLexer) advance() {
	l.skipComments()
	l.reached(l.at)
	l.token = dotToken{offset: l.at}
	rest := l.text[l.at:]
	length := 1
	switch {
	case rest == "":
		return
	case rest[0] == '"':
		l.token.text, l.token.isID = l.quoted(), true
		return
	case rest[0] == '<':
		l.token.text, l.token.isID = l.bracketed(), true
		return
	case strings.HasPrefix(rest, "->") || strings.HasPrefix(rest, "--"):
		length = 2
	case isDOTLetter(rest[0]) || strings.ContainsAny(rest[:1], "-.0123456789"):
		length = l.wordLength(rest)
		l.token.isID = true
	}
	l.at += length
	l.token.text = rest[:length]
	switch keyword := strings.ToLower(l.token.text); keyword {
	case "strict", "graph", "digraph", "subgraph", "node", "edge":
		l.token.text, l.token.isID = keyword, false
	}
}

func isDOTLetter(b byte) bool { return b == '_' || b >= 0x80 || 'a' <= b|0x20 && b|0x20 <= 'z' }

// wordLength measures a name or a numeral. Graphviz splits 2a and a.b in two,
// which is never what the writer meant, so they are refused.
func (l *dotLexer) wordLength(rest string) int {
	length := 1
	for length < len(rest) && (isDOTLetter(rest[length]) || rest[length] == '.' || '0' <= rest[length] && rest[length] <= '9') {
		length++
	}
	word := rest[:length]
	_, isNumber := parseFloat(word)
	if isDOTLetter(word[0]) && strings.Contains(word, ".") || !isDOTLetter(word[0]) && !isNumber {
		l.failAt(l.at, "%s is neither a name nor a number: put it in quotes", clip(word))
	}
	return length
}

func (l *dotLexer) skipComments() {
	for {
		l.at = skipSpace(l.text, l.at)
		switch rest := l.text[l.at:]; {
		case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "#"):
			l.at = skipLine(l.text, l.at)
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				l.failAt(l.at, "a comment has no end; the file may be cut short")
			}
			l.at += length + 4
		default:
			return
		}
	}
}

// dotEscapes are the only ones: every other backslash is part of the text.
var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\r\n", "", "\\\n", "")

// quoted reads a string, and those joined to it with +.
func (l *dotLexer) quoted() string {
	var text strings.Builder
	for {
		start := l.at
		for l.at++; l.at < len(l.text) && l.text[l.at] != '"'; l.at++ {
			if l.text[l.at] == '\\' {
				l.at++
			}
		}
		if l.at >= len(l.text) {
			l.failAt(start, "a string has no closing quote; the file may be cut short")
		}
		text.WriteString(dotEscapes.Replace(l.text[start+1 : l.at]))
		l.at++
		if l.skipComments(); !strings.HasPrefix(l.text[l.at:], "+") {
			return text.String()
		}
		l.at++
		if l.skipComments(); !strings.HasPrefix(l.text[l.at:], `"`) {
			l.failAt(l.at, "a quoted string must follow +")
		}
	}
}

// bracketed reads an HTML string.
func (l *dotLexer) bracketed() string {
	start := l.at
	for depth := 0; l.at == start || depth > 0; l.at++ {
		switch {
		case l.at == len(l.text):
			l.failAt(start, "an HTML string has no closing >; the file may be cut short")
		case l.text[l.at] == '<':
			depth++
		case l.text[l.at] == '>':
			depth--
		}
	}
	return l.text[start+1 : l.at-1]
}
