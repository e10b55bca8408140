// Package textfile is the one place where bytes become text. It unpacks compressed
// files, and turns the encodings that people's files have into UTF-8.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

const bufferSize = 128 << 10

// Reader gives valid UTF-8 without a byte-order mark. Line ends are unchanged.
// Its errors do not name the file.
type Reader struct {
	r       io.Reader
	buffer  []byte
	partial []byte // a character that the last read cut in two
	ready   []byte
	err     error
	lines   int
	// Text without a mark is open until its first character beyond ASCII.
	isUTF8, isLegacy bool
	legacy           []byte
	notes            []string
}

// NewReader decodes r. With encoding "" it believes a byte-order mark, knows
// UTF-16 by its zero bytes, and takes text that is not UTF-8 as Windows-1252.
func NewReader(r io.Reader, encoding string) (*Reader, error) {
	unpacked, err := Decompress(r)
	if err != nil {
		return nil, err
	}
	text := &Reader{}
	return text, text.chooseEncoding(unpacked, encoding)
}

// Notes says what was guessed. It is complete once the text has been read.
func (t *Reader) Notes() []string { return t.notes }

// Read implements io.Reader.
func (t *Reader) Read(p []byte) (int, error) {
	for len(t.ready) == 0 {
		if t.err != nil {
			return 0, t.err
		}
		t.refill()
	}
	n := copy(p, t.ready)
	t.ready = t.ready[n:]
	return n, nil
}

func (t *Reader) refill() {
	if t.buffer == nil {
		t.buffer = make([]byte, bufferSize)
	}
	n := copy(t.buffer, t.partial)
	for n < len(t.buffer) && t.err == nil {
		var read int
		read, t.err = t.r.Read(t.buffer[n:])
		n += read
	}
	if t.err != nil && t.err != io.EOF {
		return
	}
	whole := n
	for back := 1; back < utf8.UTFMax && t.err == nil; back++ {
		if utf8.RuneStart(t.buffer[n-back]) {
			whole = n - back
			break
		}
	}
	t.partial = t.buffer[whole:n]
	if err := t.decode(t.buffer[:whole]); err != nil {
		t.err = err
	}
}

func (t *Reader) decode(text []byte) error {
	if at := bytes.IndexByte(text, 0); at >= 0 {
		return fmt.Errorf("line %d has a zero byte: this is not text, or it is damaged", t.lineAt(text, at))
	}
	switch {
	case t.isLegacy, !t.isUTF8 && isASCII(text):
	case utf8.Valid(text):
		t.isUTF8 = true
	default:
		first, invalid, valid := surveyUTF8(text)
		if t.isUTF8 || valid >= invalid {
			return fmt.Errorf("line %d has the byte 0x%02X, which is not UTF-8 as other text in the file is: fix it, or set Encoding", t.lineAt(text, first), text[first])
		}
		t.isLegacy = true
		t.notes = append(t.notes, fmt.Sprintf("the text is not UTF-8, and was read as Windows-1252 (line %d has %q); set Encoding if it is another",
			t.lineAt(text, first), charmap.Windows1252.DecodeByte(text[first])))
	}
	t.lines, t.ready = t.lineAt(text, len(text))-1, text
	if t.isLegacy {
		t.legacy = appendWindows1252(t.legacy[:0], text)
		t.ready = t.legacy
	}
	return nil
}

func (t *Reader) lineAt(text []byte, at int) int {
	ends := bytes.Count(text[:at], []byte{'\n'})
	if ends == 0 {
		ends = bytes.Count(text[:at], []byte{'\r'})
	}
	return t.lines + ends + 1
}

// ReadAll returns the whole text of r and what was guessed, as NewReader reads it.
func ReadAll(r io.Reader, encoding string) (text string, notes []string, err error) {
	decoded, err := NewReader(r, encoding)
	if err != nil {
		return "", nil, err
	}
	data, err := Gather(decoded)
	return unsafe.String(unsafe.SliceData(data), len(data)), decoded.Notes(), err
}

// Gather is io.ReadAll that stops before the memory is full.
func Gather(r io.Reader) ([]byte, error) {
	data := make([]byte, 0, 4096)
	for {
		if len(data) == cap(data) {
			if err := memory.Check("its content", int64(len(data)), 2); err != nil {
				return nil, err
			}
			data = append(make([]byte, 0, 2*len(data)), data...)
		}
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if errors.Is(err, io.EOF) {
			return data, nil
		} else if err != nil {
			return nil, err
		}
	}
}
