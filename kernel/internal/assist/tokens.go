package assist

import (
	"go/scanner"
	"go/token"
	"strings"
	"unicode"
)

// prefix is the code before the cursor, as tokens. Code that is being typed
// seldom parses, so it is read backwards from here.
type prefix struct {
	code   string
	tokens []lexeme
	open   []int // the brackets that are not closed, as indexes of tokens
	// unfinished is the string, rune or comment that the cursor is in.
	unfinished *lexeme
}

type lexeme struct {
	kind   token.Token
	offset int
	text   string
	opener int // of a closing bracket
}

func scanPrefix(code string) *prefix {
	p := &prefix{code: code}
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	cutShort := false
	s.Init(file, []byte(code), func(_ token.Position, message string) {
		cutShort = cutShort || strings.HasSuffix(message, "not terminated")
	}, scanner.ScanComments)
	for {
		cutShort = false
		position, kind, text := s.Scan()
		l := lexeme{kind: kind, offset: file.Offset(position), text: text}
		if l.offset+len(text) == len(code) && (cutShort || strings.HasPrefix(text, "//")) {
			p.unfinished = &l
			return p
		}
		switch kind {
		case token.EOF:
			return p
		case token.COMMENT:
			continue
		case token.SEMICOLON:
			if l.offset == len(code) {
				continue
			}
		case token.LPAREN, token.LBRACK, token.LBRACE:
			p.open = append(p.open, len(p.tokens))
		case token.RPAREN, token.RBRACK, token.RBRACE:
			if len(p.open) == 0 {
				continue
			}
			l.opener, p.open = p.open[len(p.open)-1], p.open[:len(p.open)-1]
		}
		p.tokens = append(p.tokens, l)
	}
}

// parsable is the code without an unfinished string or comment at its end. If
// it ends in the header of an if, for or switch, it goes on into the block.
func (p *prefix) parsable() string {
	code, closers := p.code, ""
	if p.unfinished != nil {
		code = code[:p.unfinished.offset]
	}
	for i := len(p.tokens) - 1; i >= 0 && p.tokens[i].text != "\n"; i-- {
		switch t := p.tokens[i]; t.kind {
		case token.IF, token.FOR, token.SWITCH:
			return code + "_" + closers + " {"
		case token.LBRACE, token.RBRACE:
			return code
		case token.LPAREN:
			closers += ")"
		case token.LBRACK:
			closers += "]"
		case token.RPAREN, token.RBRACK:
			i = t.opener
		}
	}
	return code
}

func (p *prefix) kindAt(i int) token.Token {
	if i < 0 || i >= len(p.tokens) {
		return token.EOF
	}
	return p.tokens[i].kind
}

func (p *prefix) last() token.Token { return p.kindAt(len(p.tokens) - 1) }

// innermost is the index of the last bracket that is open, or -1.
func (p *prefix) innermost() int {
	if len(p.open) == 0 {
		return -1
	}
	return p.open[len(p.open)-1]
}

// operandBefore is the longest chain of selectors, calls, indexes and
// literals that ends before the token at end. It may be empty.
func (p *prefix) operandBefore(end int) string {
	start := end
	for start > 0 {
		previous := p.tokens[start-1]
		if previous.kind == token.RPAREN || previous.kind == token.RBRACK || previous.kind == token.RBRACE {
			start = previous.opener
			continue
		}
		if previous.kind != token.IDENT {
			break
		}
		if start--; p.kindAt(start-1) != token.PERIOD {
			break
		}
		start--
	}
	if start == end {
		return ""
	}
	stop := len(p.code)
	if end < len(p.tokens) {
		stop = p.tokens[end].offset
	}
	return strings.TrimSpace(p.code[p.tokens[start].offset:stop])
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordAround gives the bounds of the name that touches the cursor.
func wordAround(code string, cursor int) (start, end int) {
	return len(strings.TrimRightFunc(code[:cursor], isNameRune)), len(code) - len(strings.TrimLeftFunc(code[cursor:], isNameRune))
}
