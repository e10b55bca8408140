package process

import (
	"os"
	"reflect"
	"sync/atomic"
)

// Input is a pipe that stands in for os.Stdin, and can tell when a read waits on it.
type Input struct {
	reader, writer, original *os.File
}

// NewInput replaces os.Stdin until Close.
func NewInput() (*Input, error) {
	in := &Input{original: os.Stdin}
	return in, in.Reopen()
}

// Reopen makes a new os.Stdin, if the input has been ended.
func (in *Input) Reopen() error {
	if in.EndIfShared(); in.writer != nil {
		return nil
	}
	reader, writer, err := os.Pipe()
	if err == nil {
		in.reader, in.writer, os.Stdin = reader, writer, reader
	}
	return err
}

// Wanted reports whether a read is under way, with nothing there to be read.
// For a moment that is also true of a read that has just taken the last bytes.
func (in *Input) Wanted() bool {
	return in.writer != nil && isBeingRead(in.reader) && isEmpty(in.reader)
}

// Give adds text to the input. What the pipe has no room for follows as it is read.
func (in *Input) Give(text string) {
	const surelyFits = 512
	if len(text) <= surelyFits {
		_, _ = in.writer.WriteString(text)
		return
	}
	go func(writer *os.File) { _, _ = writer.WriteString(text) }(in.writer)
}

// End gives io.EOF to all further reads.
func (in *Input) End() {
	_ = in.writer.Close()
	in.writer = nil
}

// EndIfShared ends the input if it has been given to a child process, whose
// reads cannot be seen, and so would never be answered.
func (in *Input) EndIfShared() {
	if in.writer != nil && isShared(in.reader) {
		in.End()
	}
}

// Close puts os.Stdin back.
func (in *Input) Close() { os.Stdin = in.original }

// isBeingRead looks at the lock that a read holds: os.Stdin is a concrete type,
// so nothing can be put between it and its readers. If a release of Go has moved
// the lock, the answer is no, and the test of Input fails.
func isBeingRead(file *os.File) bool {
	const readLock = 1 << 1 // as in internal/poll
	v := reflect.ValueOf(file).Elem()
	for _, name := range []string{"pfd", "fdmu", "state"} {
		if v.Kind() == reflect.Struct {
			v = v.FieldByName(name)
		}
	}
	return v.Kind() == reflect.Uint64 && atomic.LoadUint64((*uint64)(v.Addr().UnsafePointer()))&readLock != 0
}
