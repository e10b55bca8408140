package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// The limits that docs/graph-formats.md states.
const (
	maxNesting    = 200
	maxAttributes = 10_000
	maxVertices   = 1<<31 - 1
)

// source is the decoded text of a file. A parser that cannot go on calls
// failAt, which unwinds to parse, so that its grammar reads without error
// plumbing.
type source struct {
	ctx      context.Context
	name     string
	text     string
	network  string // which to read, of a file that has several
	task     *progress.Task
	reported int
}

type failure struct{ err error }

// parse runs a parser, and returns the error at which it stopped.
func parse[T any](s *source, parser func(*source) T) (result T, err error) {
	s.task = progress.Start(s.ctx, "Reading "+s.name, int64(len(s.text)))
	defer s.task.Finish()
	defer func() {
		switch p := recover().(type) {
		case nil:
		case failure:
			err = p.err
		default:
			panic(p)
		}
	}()
	return parser(s), nil
}

// place names the line that holds a byte offset.
func (s *source) place(offset int) string {
	before := s.text[:min(offset, len(s.text))]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return fmt.Sprintf("%s, line %d", s.name, line)
}

func (s *source) failAt(offset int, format string, args ...any) {
	panic(failure{fmt.Errorf("%s: %w", s.place(offset), fmt.Errorf(format, args...))})
}

// failAtEnd reports that the text ended too early.
func (s *source) failAtEnd(format string, args ...any) {
	s.failAt(len(strings.TrimRight(s.text, " \t\r\n")), "%s; the file may be cut short", fmt.Sprintf(format, args...))
}

// reached reports progress, and stops the parser if the call was canceled.
func (s *source) reached(offset int) {
	if offset-s.reported < 1<<20 {
		return
	}
	s.task.Add(int64(offset - s.reported))
	s.reported = offset
	if err := context.Cause(s.ctx); err != nil {
		panic(failure{err})
	}
}

// reserve refuses what the file asks for at offset, if it cannot fit.
func (s *source) reserve(offset int, what string, count, size int) {
	if err := memory.Check(what, int64(count), int64(size)); err != nil {
		s.failAt(offset, "%w", err)
	}
}

func (s *source) checkNesting(offset, depth int) {
	if depth > maxNesting {
		s.failAt(offset, "nested more than %d deep, which is the limit", maxNesting)
	}
}

// clip quotes a piece of the file for a message.
func clip(text string) string {
	if len(text) > 60 {
		return fmt.Sprintf("%q…", strings.ToValidUTF8(text[:60], ""))
	}
	return fmt.Sprintf("%q", text)
}

// openSource reads and decodes all of r. It also returns what it guessed.
func openSource(ctx context.Context, r io.Reader, name string) (*source, []string, error) {
	if r == nil {
		return nil, nil, errors.New("the reader is nil")
	}
	unpacked, err := textfile.Decompress(stoppable{ctx, r})
	if err == nil {
		r, err = inDeclaredEncoding(unpacked)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	text, notes, err := textfile.ReadAll(r, "")
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return &source{ctx: ctx, name: name, text: text}, notes, nil
}

type stoppable struct {
	ctx context.Context
	r   io.Reader
}

func (s stoppable) Read(p []byte) (int, error) {
	if err := context.Cause(s.ctx); err != nil {
		return 0, err
	}
	return s.r.Read(p)
}
