package grb

import (
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const (
	shownRows, shownColumns = 12, 12
	shownEntries            = 8
	shownWidth              = 24
	absent                  = "·"
)

// preview is a caption, and cells of which the first column has labels.
type preview struct {
	caption string
	cells   [][]string
}

// preview shows a small matrix whole, and otherwise the first entries.
func (v *View) preview() (p preview) {
	err := runInCell(func(j job) {
		w := viewOf(v).everything()
		small := !v.vector && v.rows <= shownRows && v.cols <= shownColumns
		var d data
		for w.bottom = min(v.rows, shownRows); ; w.bottom = min(v.rows, 4*w.bottom) {
			if d = v.evaluate(j, w); d.entries() > shownEntries || w.bottom == v.rows {
				break
			}
		}
		p.caption = fmt.Sprintf("%s of %v", strings.TrimPrefix(v.extent.String(), "a "), d.scalar().goType())
		if v.write == nil {
			p.caption = "view: " + p.caption
		} else {
			p.caption += ", " + phrase.Count(v.whole(j).entries(), "entry")
		}
		if small {
			p.layOut(d)
		} else if d.entries() > 0 {
			p.listEntries(d, v.vector)
		}
	})
	if err != nil {
		return preview{caption: "cannot be shown: " + err.Error()}
	}
	return p
}

func (p *preview) listEntries(d data, vector bool) {
	p.cells = [][]string{{"row"}, {"column"}, {"value"}}
	for at, value := range valuesOf(d) {
		texts, enough := []string{strconv.Itoa(at[0]), strconv.Itoa(at[1]), cellText(value)}, len(p.cells[0]) > shownEntries
		for line, text := range texts {
			if enough {
				text = "…"
			}
			p.cells[line] = append(p.cells[line], text)
		}
		if enough {
			break
		}
	}
	if vector {
		p.cells[1][0], p.cells = "index", p.cells[1:]
	}
}

func (p *preview) layOut(d data) {
	rows, cols := d.shape()
	if rows == 0 || cols == 0 {
		return
	}
	p.cells = [][]string{{""}}
	for k := range cols {
		p.cells[0] = append(p.cells[0], strconv.Itoa(k))
	}
	for i := range rows {
		p.cells = append(p.cells, append([]string{strconv.Itoa(i)}, strings.Split(strings.Repeat(absent, cols), "")...))
	}
	for at, value := range valuesOf(d) {
		p.cells[at[0]+1][at[1]+1] = cellText(value)
	}
}

func cellText(value any) string {
	if x, ok := value.(float64); ok {
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	text := []rune(fmt.Sprint(value))
	if len(text) > shownWidth {
		text = append(text[:shownWidth-1], '…')
	}
	for i, r := range text {
		if !unicode.IsPrint(r) {
			text[i] = utf8.RuneError
		}
	}
	return string(text)
}

// String shows the shape and the first entries. A small matrix is shown whole,
// with a dot where there is no entry.
func (v *View) String() string {
	p := v.preview()
	widths := map[int]int{}
	for _, row := range p.cells {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(cell)+2*oneIf(k > 0))
		}
	}
	var text strings.Builder
	text.WriteString(p.caption)
	for _, row := range p.cells {
		text.WriteByte('\n')
		for k, cell := range row {
			fmt.Fprintf(&text, "%*s", widths[k], cell)
		}
	}
	return text.String()
}

// HTML is String for a notebook.
func (v *View) HTML() string {
	p := v.preview()
	var page strings.Builder
	fmt.Fprintf(&page, "<div><p>%s</p><table>", html.EscapeString(p.caption))
	for i, row := range p.cells {
		page.WriteString("<tr>")
		for k, cell := range row {
			tag := "td"
			if i == 0 && row[0] == "" || k == 0 {
				tag = "th"
			}
			fmt.Fprintf(&page, `<%s style="text-align:right">%s</%[1]s>`, tag, html.EscapeString(cell))
		}
		page.WriteString("</tr>")
	}
	page.WriteString("</table></div>")
	return page.String()
}
