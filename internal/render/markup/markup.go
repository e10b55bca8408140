// Package markup has what tables and summaries share in showing themselves.
//
// Styles are inline and take their colors from the surrounding text, so they
// suit light and dark themes and leak into nothing else on the page.
package markup

import (
	"html"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Inline styles.
const (
	Block = "font-size:13px;line-height:1.45;font-variant-numeric:tabular-nums;max-width:100%;overflow-x:auto"
	Grid  = "border-collapse:collapse;border:none;margin:0;table-layout:auto;width:auto;font-size:inherit;color:inherit"
	Cell  = "padding:3px 10px;border:none;max-width:none;"
	Rule  = "1px solid rgba(128,128,128,.45)"
	Faint = "opacity:.7;font-weight:normal"
)

// Printable writes control characters as escapes, so that a user's text stays
// on its line and cannot drive a terminal.
func Printable(text string) string { return Visible(text, drivesTerminal) }

// PrintableLines is [Printable] for text that keeps its line ends and tabs.
func PrintableLines(text string) string {
	return Visible(strings.ReplaceAll(text, "\r\n", "\n"), func(r rune) bool { return r != '\n' && r != '\t' && drivesTerminal(r) })
}

func drivesTerminal(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Visible writes the hidden characters of text as Go's escapes.
func Visible(text string, hidden func(rune) bool) string {
	var out strings.Builder
	for _, r := range text {
		if hidden(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Escape makes text safe in HTML. A dollar sign gets an element of its own,
// since Jupyter would otherwise typeset what lies between two as mathematics.
func Escape(text string) string {
	escaped := html.EscapeString(Printable(text))
	return strings.NewReplacer("$", "<span>$</span>", `\`, `<span>\</span>`).Replace(escaped)
}

// Preformatted is text as an HTML element that keeps its lines.
func Preformatted(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, Escape(strings.TrimSuffix(line, "\n")))
	}
	return "<pre>" + strings.Join(lines, "\n") + "</pre>"
}

// Width is the number of terminal cells that text takes.
func Width(text string) (cells int) {
	for _, r := range text {
		cells += runeWidth(r)
	}
	return cells
}

func runeWidth(r rune) int {
	if r < 0x300 {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Clip makes text printable, and cuts it to a number of cells with an ellipsis.
func Clip(text string, cells int) string {
	if most := 8 * cells; len(text) > most { // however long it is, or however many letters have no width
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	if text = Printable(text); Width(text) <= cells {
		return text
	}
	for i, r := range text {
		if cells -= runeWidth(r); cells < 1 {
			return text[:i] + "…"
		}
	}
	return text
}

// NotesText writes notes, each on a new line.
func NotesText(out *strings.Builder, notes []string) {
	for _, note := range notes {
		out.WriteString("\nnote: " + Printable(note))
	}
}

// NotesHTML writes notes, each with a mark in the margin.
func NotesHTML(out *strings.Builder, notes []string) {
	for _, note := range notes {
		out.WriteString(`<div style="margin:6px 0 0;padding-left:8px;border-left:3px solid #e69f00;max-width:90ch">` + Escape(note) + "</div>")
	}
}
