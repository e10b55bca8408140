package engine

import (
	"bytes"
	"fmt"
	"io"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const (
	maxLines  = 10_000
	maxBytes  = 1 << 20
	maxShown  = 500
	tailLines = 10
	tailBytes = 4096
)

// Limit cuts off one cell's output before it can swamp a browser or a
// terminal. The last lines are kept, since that is where the answer often is.
type Limit struct {
	front Front

	mu             sync.Mutex
	lines, bytes   int
	shown          int
	cut            bool
	dropped        int // lines
	tail           []byte
	tailIsComplete bool
}

// NewLimit limits what reaches front.
func NewLimit(front Front) *Limit { return &Limit{front: front, tailIsComplete: true} }

// Front is the limited front.
func (l *Limit) Front() Front {
	return Front{Stdout: limited{l, l.front.Stdout}, Stderr: limited{l, l.front.Stderr}, Show: l.show, Progress: l.front.Progress}
}

type limited struct {
	*Limit
	to io.Writer
}

func (l limited) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	n := l.admit(p)
	if n > 0 {
		if _, err := l.to.Write(p[:n]); err != nil {
			return 0, err
		}
	}
	if n < len(p) {
		l.drop(p[n:])
	}
	return len(p), nil
}

// admit counts the start of p that is within the limits, and returns its length.
func (l *Limit) admit(p []byte) (n int) {
	p = p[:min(len(p), maxBytes-l.bytes)]
	for line := range bytes.Lines(p) {
		if l.lines == maxLines {
			break
		}
		n += len(line)
		if line[len(line)-1] == '\n' {
			l.lines++
		}
	}
	l.bytes += n
	return n
}

func (l *Limit) drop(p []byte) {
	if !l.cut {
		l.cut = true
		if l.lines == maxLines {
			fmt.Fprintf(l.front.Stderr, "note: output is cut off after %s; the cell runs on\n", phrase.Count(maxLines, "line"))
		} else {
			fmt.Fprintf(l.front.Stderr, "\nnote: output is cut off after %d MB; the cell runs on\n", maxBytes>>20)
		}
	}
	l.dropped += bytes.Count(p, []byte("\n"))
	l.tail = append(l.tail, p[max(0, len(p)-2*tailBytes-1):]...)
	if len(l.tail) > 2*tailBytes {
		l.tail, l.tailIsComplete = append(l.tail[:0], l.tail[len(l.tail)-tailBytes:]...), false
	}
}

func (l *Limit) show(value any) {
	l.mu.Lock()
	l.shown++
	shown := l.shown
	l.mu.Unlock()
	switch {
	case shown <= maxShown:
		l.front.Show(value)
	case shown == maxShown+1:
		fmt.Fprintf(l.front.Stderr, "note: output is cut off after %d shown values; the cell runs on\n", maxShown)
	}
}

// Finish prints the last lines of what was cut off.
func (l *Limit) Finish() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.tail) == 0 {
		return
	}
	lines := bytes.SplitAfter(bytes.TrimSuffix(l.tail, []byte("\n")), []byte("\n"))
	if !bytes.HasSuffix(l.tail, []byte("\n")) {
		l.dropped++
	}
	if !l.tailIsComplete && len(lines) > 1 {
		lines = lines[1:]
	}
	lines = lines[max(0, len(lines)-tailLines):]
	if omitted := l.dropped - len(lines); omitted > 0 {
		fmt.Fprintf(l.front.Stderr, "note: %s left out; the output ends with:\n", phrase.Count(omitted, "line"))
	} else {
		fmt.Fprintln(l.front.Stderr, "note: the output ends with:")
	}
	fmt.Fprintf(l.front.Stdout, "%s\n", bytes.Join(lines, nil))
	l.tail = nil
}
