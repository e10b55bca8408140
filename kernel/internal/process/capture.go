package process

import (
	"bytes"
	"crypto/rand"
	"io"
	"os"
	"sync/atomic"
)

// Capture is a pipe that stands in for a standard stream, and hands what is
// written to it to a writer that can be changed.
type Capture struct {
	File *os.File

	stream   **os.File
	original *os.File
	target   atomic.Pointer[io.Writer]
	marker   []byte
	reached  chan struct{}
}

// NewCapture replaces *stream, which is os.Stdout or os.Stderr, until Close.
func NewCapture(stream **os.File) (*Capture, error) {
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	c := &Capture{File: w, stream: stream, original: *stream, marker: []byte(rand.Text()), reached: make(chan struct{})}
	c.Redirect(c.original)
	*stream = w
	go c.forward(r)
	return c, nil
}

// Redirect sends further text to w.
func (c *Capture) Redirect(w io.Writer) { c.target.Store(&w) }

// Sync waits until all that was written has been handed on.
func (c *Capture) Sync() {
	if _, err := c.File.Write(c.marker); err == nil {
		<-c.reached
	}
}

func (c *Capture) forward(r *os.File) {
	defer r.Close()
	// A read takes all that the pipe holds, so it never splits a marker.
	buffer := make([]byte, 1<<20)
	for {
		n, err := r.Read(buffer)
		for rest, marked := buffer[:n], true; marked; {
			var text []byte
			if text, rest, marked = bytes.Cut(rest, c.marker); len(text) > 0 {
				_, _ = (*c.target.Load()).Write(text)
			}
			if marked {
				c.reached <- struct{}{}
			}
		}
		if err != nil {
			return
		}
	}
}

// Close puts the stream back.
func (c *Capture) Close() {
	c.Sync()
	*c.stream = c.original
	_ = c.File.Close()
}
