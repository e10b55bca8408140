// Package terminal runs cells on the standard streams: the REPL, and exec.
package terminal

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
)

// screen prints what cells produce. A progress bar takes the last line, and
// gives way to anything else that is printed.
type screen struct {
	stdout, stderr *os.File

	mu       sync.Mutex
	barShown bool
	midLine  bool
}

func newScreen() *screen { return &screen{stdout: os.Stdout, stderr: os.Stderr} }

func (s *screen) front() engine.Front {
	front := engine.Front{Stdout: stream{s, s.stdout}, Stderr: stream{s, s.stderr}, Show: s.show}
	if isTerminal(s.stderr) && os.Getenv("TERM") != "dumb" {
		front.Progress = s.progress
	}
	return front
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

type stream struct {
	*screen
	file *os.File
}

func (s stream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.eraseBar()
	if len(p) > 0 {
		s.midLine = p[len(p)-1] != '\n'
	}
	return s.file.Write(p)
}

func (s *screen) eraseBar() {
	if s.barShown {
		s.barShown = false
		progress.Bar(s.stderr)(progress.Update{Finished: true})
	}
}

// freshLine moves to the start of an empty line.
func (s *screen) freshLine() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.eraseBar()
	if s.midLine {
		s.midLine = false
		fmt.Fprintln(s.stdout)
	}
}

func (s *screen) progress(update progress.Update) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if update.Finished {
		s.eraseBar()
		return
	}
	if s.midLine {
		s.midLine = false
		fmt.Fprintln(s.stderr)
	}
	s.barShown = true
	progress.Bar(s.stderr)(update)
}

// chart is a picture, which a terminal cannot draw but a browser can.
type chart interface {
	WriteHTML(io.Writer) error
}

func (s *screen) show(value any) {
	s.freshLine()
	c, ok := display.Adapt(value).(chart)
	if !ok {
		fmt.Fprintln(stream{s, s.stdout}, strings.TrimSuffix(markup.PrintableLines(engine.Text(value)), "\n"))
	} else if path, err := saveChart(c); err != nil {
		fmt.Fprintln(stream{s, s.stderr}, "note: the chart could not be written:", err)
	} else {
		fmt.Fprintln(stream{s, s.stdout}, "Chart written to", path)
	}
}

func saveChart(c chart) (path string, err error) {
	file, err := os.CreateTemp("", "edgewise-chart-*.html")
	if err != nil {
		return "", err
	}
	w := bufio.NewWriter(file)
	if err = errors.Join(c.WriteHTML(w), w.Flush(), file.Close()); err != nil {
		_ = os.Remove(file.Name())
	}
	return file.Name(), err
}

func (s *screen) report(err error) {
	s.freshLine()
	fmt.Fprintln(s.stderr, markup.PrintableLines(strings.Join(engine.Explain(err).Lines, "\n")))
}
