package delimited

import (
	"bytes"
	"fmt"
	"io"
	"slices"
)

// longestRecord is the limit on a line, or on a record that spans several.
const longestRecord = 64 << 20

// blockSize keeps a block in the second-level cache between reading and parsing. Tests lower it.
var blockSize = 512 << 10

var errTooLong = fmt.Errorf("a record is over %d MiB long, which is the limit; a quote may be left open", longestRecord>>20)

// blocks cuts a stream between records.
type blocks struct {
	r       io.Reader
	pending []byte
	ended   bool
	lines   int // dropped from the start
}

// fill reads until text has size bytes, or the stream ends.
func (b *blocks) fill(text []byte, size int) ([]byte, error) {
	text = slices.Grow(text, max(size-len(text), 0))
	for len(text) < size && !b.ended {
		n, err := b.r.Read(text[len(text):size])
		if text = text[:len(text)+n]; err == io.EOF {
			b.ended, text = true, bytes.TrimSuffix(text, []byte{0x1a}) // the end mark of DOS
		} else if err != nil {
			return nil, err
		}
	}
	return text, nil
}

// peek returns whole lines from the start, of about size bytes if there are as many.
func (b *blocks) peek(size int) (text []byte, err error) {
	for ; size <= longestRecord; size *= 2 {
		if b.pending, err = b.fill(b.pending, size); err != nil || b.ended {
			return b.pending, err
		}
		if end := lastLineEnd(b.pending); end > 0 {
			return b.pending[:end], nil
		}
	}
	return nil, errTooLong
}

// drop passes over what a scanner of the peeked text has read.
func (b *blocks) drop(bytes, lines int) { b.pending, b.lines = b.pending[bytes:], b.lines+lines }

func (b *blocks) skipLines(count int) error {
	for count > 0 {
		text, err := b.peek(blockSize)
		if err != nil || len(text) == 0 {
			return err
		}
		s := scanner{text: text}
		for ; count > 0 && s.at < len(text); count-- {
			s.skipLine()
		}
		b.drop(s.at, s.line)
	}
	return nil
}

// next returns whole records in buffer, and nothing at the end.
func (b *blocks) next(buffer []byte, d *dialect) (text []byte, err error) {
	if len(b.pending) > blockSize { // what is left of a sample
		if end := d.lastRecordEnd(b.pending[:blockSize]); end > 0 {
			text, b.pending = append(buffer[:0], b.pending[:end]...), b.pending[end:]
			return text, nil
		}
	}
	text = append(buffer[:0], b.pending...)
	for size := len(text) + blockSize; ; size = min(2*size, longestRecord+blockSize) {
		if text, err = b.fill(text, size); err != nil || b.ended {
			b.pending = nil
			return text, err
		}
		if end := d.lastRecordEnd(text); end > 0 {
			b.pending = append(b.pending[:0], text[end:]...)
			return text[:end], nil
		}
		if len(text) > longestRecord {
			return nil, errTooLong
		}
	}
}

// lastLineEnd is the length of the whole lines. A last \r may be half of a \r\n.
func lastLineEnd(text []byte) int {
	return bytes.LastIndexAny(bytes.TrimSuffix(text, []byte{'\r'}), "\r\n") + 1
}

// lastRecordEnd is the length of the whole records. It hops from quote to quote,
// so text without any costs one quick search.
func (d *dialect) lastRecordEnd(text []byte) (end int) {
	s := scanner{separator: d.separator, text: text}
	for at := 0; ; {
		quote := bytes.IndexByte(text[at:], '"')
		if quote < 0 {
			if last := lastLineEnd(text[at:]); last > 0 {
				return at + last
			}
			return end
		}
		quote += at
		for i := quote - 1; i >= at; i-- {
			if isLineEnd(text[i]) {
				end = i + 1
				break
			}
		}
		if at = quote + 1; !s.startsField(quote) || !d.rowsMayLookLikeComments && d.isComment(text[s.skipPadding(end):]) {
			continue
		}
		closing, how := s.quoteEnd(quote, false)
		if how == open {
			return end
		}
		at = closing + 1
	}
}

func (s *scanner) startsField(at int) bool {
	for s.separator != spaces && at > 0 && s.isPadding(s.text[at-1]) {
		at--
	}
	return at == 0 || s.endsField(s.text[at-1])
}
