package machine

import (
	"fmt"
	"io"
	"log"
	"os"
	"reflect"
	"sync"
)

// Console is the standard output and error of a session's cells.
type Console struct {
	Stdout, Stderr *Stream
	logger         *log.Logger
}

// NewConsole returns a console that discards what is written until it is directed.
func NewConsole() *Console {
	mutex := new(sync.Mutex)
	c := &Console{Stdout: &Stream{mutex: mutex}, Stderr: &Stream{mutex: mutex}}
	c.logger = log.New(c.Stderr, "", log.LstdFlags)
	return c
}

// Stream takes writes directly, and through a pipe if a cell wants an *os.File.
type Stream struct {
	mutex          *sync.Mutex
	target         io.Writer
	file           *os.File // what the cell knows as os.Stdout or os.Stderr
	reader, writer *os.File
	drain          func()
}

// Direct flushes the stream, and sends what follows to target.
func (s *Stream) Direct(target io.Writer) {
	s.Flush()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.target = target
}

// Flush passes on what waits in the pipe.
func (s *Stream) Flush() { _, _ = s.Write(nil) }

// Write never fails, so that a print statement cannot fail a cell.
func (s *Stream) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.drain != nil {
		s.drain()
	}
	s.deliver(p)
	return len(p), nil
}

func (s *Stream) deliver(p []byte) {
	if len(p) > 0 && s.target != nil {
		_, _ = s.target.Write(p)
	}
}

// File returns the variable that stands for os.Stdout or os.Stderr.
func (s *Stream) File() (**os.File, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.writer == nil {
		var err error
		if s.reader, s.writer, err = os.Pipe(); err != nil {
			return nil, err
		}
		s.file = s.writer
		if err := s.follow(); err != nil {
			return nil, err
		}
	}
	return &s.file, nil
}

// Close releases the pipe.
func (s *Stream) Close() {
	s.Direct(nil)
	if s.writer != nil {
		_, _ = s.writer.Close(), s.reader.Close()
	}
}

// Print is the built-in print, or println if line is set.
func (c *Console) Print(line bool, args []reflect.Value) {
	var text []byte
	for i, v := range args {
		if line && i > 0 {
			text = append(text, ' ')
		}
		switch {
		case v.CanInt():
			text = fmt.Append(text, v.Int())
		case v.CanUint():
			text = fmt.Append(text, v.Uint())
		case v.Kind() == reflect.Float32:
			text = fmt.Append(text, float32(v.Float()))
		case v.CanFloat():
			text = fmt.Append(text, v.Float())
		case v.Kind() == reflect.String:
			text = append(text, v.String()...)
		default:
			text = fmt.Append(text, printable([]any{v.Interface()})...)
		}
	}
	if line {
		text = append(text, '\n')
	}
	_, _ = c.Stderr.Write(text)
}
