package graphio

import (
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// GML and Pajek write a quote, and what is not ASCII, as an HTML entity.

var entity = regexp.MustCompile(`&(#[0-9]+|[A-Za-z]+|#[xX][0-9A-Fa-f]+);`)

// unescapeEntities differs from html's in leaving "a&copy=1" alone, and in
// taking a decimal entity as its code point.
func unescapeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity.ReplaceAllStringFunc(text, func(match string) string {
		if code, err := strconv.ParseInt(match[2:len(match)-1], 10, 32); err == nil && match[1] == '#' {
			return string(rune(code))
		}
		if plain := html.UnescapeString(match); utf8.RuneCountInString(plain) == 1 {
			return plain
		}
		return match
	})
}

// quoteWithEntities quotes text. With asciiOnly it is as GML demands.
func (p *printer) quoteWithEntities(text string, asciiOnly bool) string {
	p.checkUTF8(text)
	var out strings.Builder
	out.WriteByte('"')
	escapeAmpersands := asciiOnly || entity.MatchString(text)
	for _, r := range text {
		switch {
		case r == '&' && escapeAmpersands:
			out.WriteString("&amp;")
		case r == '"' && asciiOnly:
			out.WriteString("&quot;")
		case r == '"' || r < ' ' || r > '~' && asciiOnly || r == '\\' && !asciiOnly:
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}
