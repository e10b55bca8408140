package textfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	utf16Little = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16Big    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// marks has the longer of two marks that start alike first.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{"\xef\xbb\xbf", unicode.UTF8},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16Little},
	{"\xfe\xff", utf16Big},
}

func (t *Reader) chooseEncoding(r *bufio.Reader, name string) error {
	head, err := r.Peek(512)
	if err != nil && err != io.EOF {
		return err
	}
	var chosen encoding.Encoding
	if name != "" {
		if chosen, err = htmlindex.Get(name); err != nil {
			return fmt.Errorf("unknown Encoding %q: use a name such as utf-8, utf-16le, windows-1250, latin1, macintosh or shift_jis", name)
		}
	}
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			chosen = mark.encoding
			for ; bytes.HasPrefix(head, []byte(mark.bytes)); head = head[len(mark.bytes):] {
				_, _ = r.Discard(len(mark.bytes))
			}
			break
		}
	}
	if chosen == nil {
		if chosen = unmarkedUTF16(head); chosen != nil {
			t.notes = append(t.notes, "the text has no byte-order mark, and was read as UTF-16")
		}
	}
	t.r, t.isUTF8 = r, chosen != nil
	switch chosen {
	case nil, unicode.UTF8:
	case utf16Little, utf16Big:
		t.r = chosen.NewDecoder().Reader(&pairs{counter{r: r}})
	default:
		t.r = chosen.NewDecoder().Reader(r)
	}
	return nil
}

// unmarkedUTF16 looks for the zeros that digits and separators have in UTF-16.
func unmarkedUTF16(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(len(head)/8, 2); {
	case zeros[1] >= enough && zeros[0] <= zeros[1]/8:
		return utf16Little
	case zeros[0] >= enough && zeros[1] <= zeros[0]/8:
		return utf16Big
	}
	return nil
}

// pairs fails on an odd number of bytes, which the UTF-16 decoder lets pass.
type pairs struct{ counter }

func (p *pairs) Read(buffer []byte) (int, error) {
	n, err := p.counter.Read(buffer)
	if err == io.EOF && p.n%2 == 1 {
		err = errors.New("the UTF-16 text ends within a character: the file is cut short")
	}
	return n, err
}

func isASCII(text []byte) bool {
	var seen uint64
	for ; len(text) >= 32; text = text[32:] {
		seen |= binary.LittleEndian.Uint64(text) | binary.LittleEndian.Uint64(text[8:]) |
			binary.LittleEndian.Uint64(text[16:]) | binary.LittleEndian.Uint64(text[24:])
	}
	for _, b := range text {
		seen |= uint64(b)
	}
	return seen&0x8080808080808080 == 0
}

// surveyUTF8 finds the first invalid byte, and counts those and the valid characters beyond ASCII.
func surveyUTF8(text []byte) (first, invalid, valid int) {
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if invalid++; invalid == 1 {
				first = at
			}
		}
		at += size
	}
	return first, invalid, valid
}

func appendWindows1252(out, text []byte) []byte {
	for _, b := range text {
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError {
			r = rune(b) // the five unassigned bytes stay different from each other
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}
