package lab

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/display"
)

func TestTextForATerminalIsSpelledOut(t *testing.T) {
	var shown strings.Builder
	w := &visibleWriter{to: &shown}
	for _, c := range []byte("a\x1b[2J,é\u009b\t😀\n") {
		Must(w.Write([]byte{c}))
	}
	if want := `a\x1b[2J,é\u009b` + "\t😀\n"; shown.String() != want {
		t.Errorf("got %q, want %q", shown.String(), want)
	}
}

func TestFileNamesInErrorsAreSpelledOut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a\x1bc.doc")
	_, loading := Load(path)
	_, loadingTable := LoadTable(path)
	for _, err := range []error{loading, loadingTable, Save(path, 1)} {
		if text := fmt.Sprint(err); strings.Contains(text, "\x1b") || !strings.Contains(text, `a\x1bc.doc`) {
			t.Errorf("got %q", text)
		}
	}
	if !errors.Is(loading, os.ErrNotExist) {
		t.Errorf("the cause of %v is lost", loading)
	}
}

func TestShownStringsAreSpelledOut(t *testing.T) {
	if got := display.Bundle("a\x1b]0;x\a\n\tb")[display.Text]; got != `a\x1b]0;x\a`+"\n\tb" {
		t.Errorf("got %q", got)
	}
}
