package check

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"strings"
)

const (
	fileHead = "package main;"
	bodyHead = "package main;func _(){"
)

// syntax is a cell taken apart. Variable declarations count as statements,
// since they run in order.
type syntax struct {
	imports      []*ast.ImportSpec
	declarations []ast.Decl
	statements   []ast.Stmt
}

// parse reads a cell twice, once with its statements blanked and once with its
// declarations blanked, so that Go's own parser reports the errors. It returns
// what it could read even when there are some.
func (c *Cell) parse() (syntax, Errors) {
	source := c.Source
	declarations, statements := separate(source.Text)
	var s syntax
	file, problems := c.parseAs(fileHead, declarations, "\n")
	for _, d := range file.Decls {
		if g, ok := d.(*ast.GenDecl); !ok || g.Tok != token.IMPORT {
			s.declarations = append(s.declarations, d)
		}
	}
	s.imports = file.Imports
	file, more := c.parseAs(bodyHead, statements, "\n}")
	if f, ok := file.Decls[0].(*ast.FuncDecl); ok && f.Body != nil {
		for _, statement := range f.Body.List {
			if _, empty := statement.(*ast.EmptyStmt); !empty {
				s.statements = append(s.statements, statement)
			}
		}
	}
	depth := 0
	for _, l := range scan(source.Text) {
		if depth += nesting(l.kind); depth < 0 {
			return s, Errors{{Place{source, l.offset}, "syntax error: unexpected " + l.kind.String()}}
		}
	}
	return s, append(problems, more...).sorted()
}

func (c *Cell) parseAs(head, text, tail string) (*ast.File, Errors) {
	e, source := c.env, c.Source
	base := e.files.Base()
	file, err := parser.ParseFile(e.files, "", head+text+tail, parser.SkipObjectResolution|parser.AllErrors)
	c.files = append(c.files, e.files.File(token.Pos(base)))
	e.origins[e.files.File(token.Pos(base))] = Place{source, -len(head)}
	var list scanner.ErrorList
	errors.As(err, &list)
	for _, problem := range list {
		if problem.Msg == "imports must appear before other declarations" {
			continue
		}
		offset, message := problem.Pos.Offset-len(head), problem.Msg
		if end := len(strings.TrimRight(source.Text, " \t\r\n")); offset >= end {
			offset = end
			if strings.HasSuffix(message, "found '}'") || strings.HasSuffix(message, "found 'EOF'") {
				message = "unexpected end of the cell"
			}
		}
		return file, Errors{{Place{source, offset}, "syntax error: " + message + syntaxHint(Place{source, offset})}}
	}
	return file, nil
}

type lexeme struct {
	offset int
	kind   token.Token
}

// separate returns two copies of text, of its length and with its line breaks.
func separate(text string) (declarations, statements string) {
	blank := []byte(text)
	for i, c := range blank {
		if c != '\n' {
			blank[i] = ' '
		}
	}
	d, s := blank, []byte(text)
	lexemes := scan(text)
	for i := 0; i < len(lexemes); {
		next := endOfItem(lexemes, i)
		from, to := lexemes[i].offset, len(text)
		if next < len(lexemes) {
			to = lexemes[next].offset
		}
		if lexemes[i].kind == token.PACKAGE || declares(lexemes[i:next]) {
			copy(s[from:to], blank[from:to])
			if lexemes[i].kind != token.PACKAGE {
				copy(d[from:to], text[from:to])
			}
		}
		i = next
	}
	return string(d), string(s)
}

func scan(text string) []lexeme {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, 0)
	var lexemes []lexeme
	for {
		pos, kind, _ := s.Scan()
		if kind == token.EOF {
			return lexemes
		}
		lexemes = append(lexemes, lexeme{file.Offset(pos), kind})
	}
}

func nesting(kind token.Token) int {
	switch kind {
	case token.LPAREN, token.LBRACE, token.LBRACK:
		return 1
	case token.RPAREN, token.RBRACE, token.RBRACK:
		return -1
	}
	return 0
}

// endOfItem finds what follows the next semicolon outside brackets.
func endOfItem(lexemes []lexeme, i int) int {
	for depth := 0; i < len(lexemes); i++ {
		depth += nesting(lexemes[i].kind)
		if depth <= 0 && lexemes[i].kind == token.SEMICOLON {
			return i + 1
		}
	}
	return i
}

// declares tells a declaration from a statement, which may start with a function literal.
func declares(item []lexeme) bool {
	switch item[0].kind {
	case token.IMPORT, token.TYPE, token.CONST:
		return true
	case token.FUNC:
		if len(item) > 1 && item[1].kind == token.IDENT {
			return true
		}
		depth := 0
		for i := 1; i+2 < len(item); i++ {
			if depth += nesting(item[i].kind); depth == 0 {
				return item[i+1].kind == token.IDENT && item[i+2].kind == token.LPAREN
			}
		}
	}
	return false
}
