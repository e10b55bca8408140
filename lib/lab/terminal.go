package lab

import (
	"io"
	"os"
	"slices"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
)

// visibleOn spells out the control characters of text that goes to a terminal, which would obey them.
func visibleOn(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return &visibleWriter{to: w}
	}
	return w
}

type visibleWriter struct {
	to      io.Writer
	partial []byte // a character that the last write cut in two
}

func (w *visibleWriter) Write(p []byte) (int, error) {
	text := slices.Concat(w.partial, p)
	whole := len(text)
	for at := len(text) - 1; at >= 0 && at > len(text)-utf8.UTFMax; at-- {
		if !utf8.FullRune(text[at:]) {
			whole = at
		}
	}
	w.partial = text[whole:]
	if _, err := io.WriteString(w.to, markup.PrintableLines(string(text[:whole]))); err != nil {
		return 0, err
	}
	return len(p), nil
}

// visibleError is an error whose text, which has the names of files, is safe to print.
type visibleError struct{ error }

func (e visibleError) Error() string { return markup.Printable(e.error.Error()) }
func (e visibleError) Unwrap() error { return e.error }

func makeVisible(err *error) {
	if *err != nil && markup.Printable((*err).Error()) != (*err).Error() {
		*err = visibleError{*err}
	}
}
