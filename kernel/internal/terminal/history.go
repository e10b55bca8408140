package terminal

import (
	"go/scanner"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/sys/atomicfile"
)

const keptLines = 1000

// history is the path of the file that keeps typed lines, or "" for none.
// The REPL works without it, so failures to read or write it are ignored.
type history string

func userHistory() history {
	state := os.Getenv("XDG_STATE_HOME")
	if state == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return history(filepath.Join(state, "edgewise", "history"))
}

func (h history) load() []string {
	text, _ := os.ReadFile(string(h))
	lines := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	kept := lines[max(0, len(lines)-keptLines):]
	if len(lines) > 2*keptLines {
		_ = atomicfile.Write(string(h), func(w io.Writer) error { return writeLines(w, kept) })
	}
	return kept
}

// add appends at once, so that neither a crash nor a second REPL loses lines.
func (h history) add(lines []string) {
	if h == "" || len(lines) == 0 || os.MkdirAll(filepath.Dir(string(h)), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(string(h), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_ = writeLines(file, lines)
		_ = file.Close()
	}
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// historyLines gives a cell as one line with the same meaning, so that one
// key recalls it. Where that cannot be done it gives the cell's own lines.
func historyLines(code string) []string {
	var lines, joined []string
	joinable := !strings.HasPrefix(strings.TrimSpace(code), "%%")
	for line := range strings.Lines(code) {
		if line = strings.TrimRight(line, "\n"); strings.TrimSpace(line) == "" {
			continue
		}
		lines = append(lines, line)
		text, ok := terminated(line)
		joined, joinable = append(joined, text), joinable && ok
	}
	if len(lines) < 2 || !joinable {
		return lines
	}
	text := strings.NewReplacer(";\n}", " }", "\n", " ").Replace(strings.Join(joined, "\n"))
	if !strings.HasSuffix(strings.TrimSpace(code), ";") { // which would hide the value
		text = strings.TrimSuffix(text, ";")
	}
	return []string{text}
}

// terminated adds the semicolon that Go would insert at the end of a line. It
// fails if the line has a comment or part of a longer literal.
func terminated(line string) (text string, ok bool) {
	text, ok = strings.TrimSpace(line), true
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(line)), []byte(line), func(token.Position, string) { ok = false }, scanner.ScanComments)
	for {
		switch _, tok, literal := s.Scan(); {
		case tok == token.EOF:
			return text, ok
		case tok == token.COMMENT:
			ok = false
		case tok == token.SEMICOLON && literal == "\n":
			text += ";"
		}
	}
}
