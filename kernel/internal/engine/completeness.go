package engine

import (
	"go/scanner"
	"go/token"
	"strings"
)

// State says whether typed code can be run yet, in Jupyter's words.
type State string

// The states of typed code.
const (
	Complete   State = "complete"
	Incomplete State = "incomplete"
	Invalid    State = "invalid"
)

var opener = map[token.Token]token.Token{token.RPAREN: token.LPAREN, token.RBRACK: token.LBRACK, token.RBRACE: token.LBRACE}

// Completeness tells whether code needs more lines, and how many brackets are
// open. A cell that starts with %% ends with an empty line.
func Completeness(code string) (state State, depth int) {
	var source strings.Builder
	for _, step := range split(code) {
		source.WriteString(step.code + "\n")
	}
	state, depth = scan(source.String())
	if state == Complete && strings.HasPrefix(strings.TrimSpace(code), "%%") {
		if lines := strings.Split(code, "\n"); strings.TrimSpace(lines[len(lines)-1]) != "" {
			return Incomplete, 0
		}
	}
	return state, depth
}

func scan(source string) (state State, depth int) {
	var s scanner.Scanner
	state = Complete
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), []byte(source), func(_ token.Position, message string) {
		if message != "raw string literal not terminated" && message != "comment not terminated" {
			state = Invalid
		} else if state == Complete {
			state = Incomplete
		}
	}, 0)
	var open []token.Token
	last := token.SEMICOLON
	for {
		_, tok, _ := s.Scan()
		switch tok {
		case token.EOF:
			if state == Complete && (len(open) > 0 || last != token.SEMICOLON) {
				return Incomplete, len(open)
			}
			return state, 0
		case token.LPAREN, token.LBRACK, token.LBRACE:
			open = append(open, tok)
		case token.RPAREN, token.RBRACK, token.RBRACE:
			if len(open) == 0 || open[len(open)-1] != opener[tok] {
				return Invalid, 0
			}
			open = open[:len(open)-1]
		}
		last = tok
	}
}

// endsInSemicolon reports whether the last token of source is a semicolon that was typed.
func endsInSemicolon(source string) (typed bool) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), []byte(source), nil, 0)
	for _, tok, literal := s.Scan(); tok != token.EOF; _, tok, literal = s.Scan() {
		typed = tok == token.SEMICOLON && literal == ";"
	}
	return typed
}
