package markup

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Card is the summary of a graph, ready to be drawn.
type Card struct {
	Name                                                string
	Directed, Weighted                                  bool
	Vertices, Edges, SelfLoops, ParallelEdges, Isolated int
	// Details are labeled lines of printable text.
	Details [][2]string
	Notes   []string
}

// kind is "directed, weighted graph" or the like.
func (c Card) kind() string {
	kind := "undirected"
	if c.Directed {
		kind = "directed"
	}
	if c.Weighted {
		kind += ", weighted"
	}
	return kind + " graph"
}

// counts are the figures of the summary, each a number and a noun.
func (c Card) counts() []string {
	return []string{
		phrase.Count(c.Vertices, "vertex"), phrase.Count(c.Edges, "edge"), phrase.Count(c.SelfLoops, "self-loop"),
		phrase.Count(c.ParallelEdges, "parallel edge"), phrase.Count(c.Isolated, "isolated vertex"),
	}
}

// String draws the card as text.
func (c Card) String() string {
	var out strings.Builder
	if c.Name != "" {
		out.WriteString(Printable(c.Name) + ": ")
	}
	counts, width := c.counts(), 0
	fmt.Fprintf(&out, "%s, %s, %s\n  %s", c.kind(), counts[0], counts[1], strings.Join(counts[2:], ", "))
	for _, line := range c.Details {
		width = max(width, len(line[0]))
	}
	for _, line := range c.Details {
		fmt.Fprintf(&out, "\n  %-*s  %s", width, line[0], line[1])
	}
	NotesText(&out, c.Notes)
	return out.String()
}

// HTML draws the card for a notebook.
func (c Card) HTML() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<div class="edgewise-graph" style="%s;display:inline-block;box-sizing:border-box;padding:10px 14px;border:%s;border-radius:6px">`, Block, Rule)
	fmt.Fprintf(&out, `<div><b style="font-size:15px">%s</b> <span style="margin-left:6px;%s">%s</span></div><div style="margin:6px 0">`,
		Escape(cmp.Or(c.Name, "Graph")), Faint, c.kind())
	for _, count := range c.counts() {
		number, noun, _ := strings.Cut(count, " ")
		fmt.Fprintf(&out, `<div style="display:inline-block;margin-right:22px"><div style="font-size:19px">%s</div> <div style="font-size:12px;%s">%s</div></div>`, number, Faint, noun)
	}
	out.WriteString(`</div><table style="` + Grid + `">`)
	const cell = "padding:1px 14px 1px 0;border:none;text-align:left;vertical-align:top;"
	for _, line := range c.Details {
		fmt.Fprintf(&out, `<tr style="background:none"><td style="%swhite-space:nowrap;%s">%s</td><td style="%smax-width:70ch">%s</td></tr>`,
			cell, Faint, line[0], cell, Escape(line[1]))
	}
	out.WriteString("</table>")
	NotesHTML(&out, c.Notes)
	return out.String() + "</div>"
}
