package scene

import (
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// FontFamily is what browsers draw with. The Go font, which measures text here
// and draws it in a PNG, has nearly the same widths.
const FontFamily = "Arial,Helvetica,Liberation Sans,sans-serif"

// em is the size at which glyphs are loaded and measured.
const em = fixed.Int26_6(1 << 14)

var faces = map[bool]func() *sfnt.Font{false: lazyFont(goregular.TTF), true: lazyFont(gobold.TTF)}

func lazyFont(ttf []byte) func() *sfnt.Font {
	return sync.OnceValue(func() *sfnt.Font {
		face, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // the font is compiled in
		}
		return face
	})
}

// glyph finds a character, and its width in ems. One that the font lacks has
// index 0 and is taken to be square, as most such characters are.
func glyph(face *sfnt.Font, buffer *sfnt.Buffer, r rune) (sfnt.GlyphIndex, float64) {
	index, _ := face.GlyphIndex(buffer, r)
	advance, err := face.GlyphAdvance(buffer, index, em, font.HintingNone)
	if index == 0 || err != nil {
		return 0, 1
	}
	return index, float64(advance) / float64(em)
}

// Width measures the text.
func (t Text) Width() (width float64) {
	var buffer sfnt.Buffer
	face := faces[t.Bold]()
	for _, r := range t.Text {
		_, advance := glyph(face, &buffer, r)
		width += advance * t.Size
	}
	return width
}

// Width measures regular text of a size.
func Width(text string, size float64) float64 { return Text{Text: text, Size: size}.Width() }

// Clip cuts text to a width, with an ellipsis.
func Clip(text string, size, width float64) string {
	if Width(text, size) <= width {
		return text
	}
	width -= Width("…", size)
	for i, r := range text {
		if width -= Width(string(r), size); width < 0 {
			return strings.TrimRight(text[:i], " ") + "…"
		}
	}
	return text
}

// Wrap breaks text between words into lines of at most a width.
func Wrap(text string, size, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && Width(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, Clip(word, size, width))
		}
	}
	return lines
}
