package engine

import (
	"context"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"os"
	"regexp"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
)

var ownPlace = regexp.MustCompile(`^(  line \d+, column \d+)([,:])`)

// load runs a file as a cell of its own, but leaves it to the user to call main.
func (e *Engine) load(ctx context.Context, s step, front Front) ([]any, error) {
	argument, compiled := strings.CutPrefix(s.argument+" ", "-native ")
	path := pathIn(argument)
	if path == "" {
		return nil, errors.New("%load needs the name of a Go file")
	}
	code, err := readGo(path, front)
	if err != nil {
		return nil, err
	}
	hasMain := declaresMain(code)
	switch {
	case compiled:
		err = e.runNative(ctx, code, front)
	case hasMain:
		_, err = e.runGo(ctx, code+"\nvar _ = main", front) // a cell that names main does not run it
	default:
		_, err = e.runGo(ctx, code, front)
	}
	if report, ok := errors.AsType[*eval.Error](err); ok {
		for i, line := range report.Lines {
			report.Lines[i] = ownPlace.ReplaceAllString(line, "$1 of "+strings.ReplaceAll(path, "$", "$$")+"$2")
		}
	} else if err == nil && hasMain {
		fmt.Fprintln(front.Stderr, "note: main is defined, and has not run; call main() to run it")
	}
	return nil, err
}

func readGo(path string, front Front) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	code, notes, err := textfile.ReadAll(file, "")
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	for _, note := range notes {
		fmt.Fprintln(front.Stderr, "note:", note)
	}
	if !strings.Contains(code, "\n") {
		code = strings.ReplaceAll(code, "\r", "\n")
	}
	return code, nil
}

func declaresMain(code string) bool {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	previous := token.SEMICOLON
	for _, tok, literal := s.Scan(); tok != token.EOF; _, tok, literal = s.Scan() {
		if previous == token.FUNC && tok == token.IDENT && literal == "main" {
			return true
		}
		previous = tok
	}
	return false
}
