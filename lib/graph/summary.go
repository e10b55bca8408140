package graph

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/markup"
	"github.com/edgewise-graph/edgewise/internal/words"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Summary is what a graph is, in numbers.
type Summary struct {
	Vertices  int  `json:"vertices"`
	Edges     int  `json:"edges"`
	Directed  bool `json:"directed"`
	Weighted  bool `json:"weighted"`
	SelfLoops int  `json:"self_loops"`
	// ParallelEdges counts the edges that repeat the ends of an earlier one.
	ParallelEdges int `json:"parallel_edges"`
	// Isolated counts the vertices with no edge in or out.
	Isolated int `json:"isolated"`
}

type summaryForm struct{}

// Summary counts the graph. The first call takes O(V+E) time.
func (g *Graph) Summary() Summary {
	// The count cannot fail, and this context never ends.
	s, _ := csr.Derived(context.Background(), g.csr, summaryForm{}, func(context.Context) (Summary, error) { return summarize(g.csr), nil })
	return s
}

func summarize(c *csr.Graph) Summary {
	s := Summary{Vertices: c.NumVertices(), Edges: c.NumEdges(), Directed: c.Directed(), Weighted: c.Weighted()}
	isTarget := make([]bool, s.Vertices)
	for u := range s.Vertices {
		row := c.Row(u)
		for i, v := range row {
			if isTarget[v] = true; int(v) == u {
				s.SelfLoops++
			}
			if i > 0 && v == row[i-1] && (s.Directed || int(v) >= u) {
				s.ParallelEdges++
			}
		}
	}
	for u, reached := range isTarget {
		if !reached && c.Degree(u) == 0 {
			s.Isolated++
		}
	}
	return s
}

// kind is "directed, weighted graph" or the like.
func (g *Graph) kind() string {
	kind := "undirected"
	if g.Directed() {
		kind = "directed"
	}
	if g.Weighted() {
		kind += ", weighted"
	}
	return kind + " graph"
}

// details are the labeled lines of the summary.
func (g *Graph) details() (lines [][2]string) {
	const mostListed, longest = 12, 40
	list := func(label string, count int, item func(i int) string) {
		var items []string
		for i := range min(count, mostListed) {
			items = append(items, item(i))
		}
		if count > mostListed {
			items = append(items, "and "+words.Int(count-mostListed)+" more")
		}
		if count > 0 {
			lines = append(lines, [2]string{label, strings.Join(items, ", ")})
		}
	}
	keys := string(g.keys.Type())
	if n := g.NumVertices(); n > 0 {
		keys += ", such as " + g.keyLabel(n/2)
	}
	lines = append(lines, [2]string{"keys", keys})
	if g.ends[0] != "" {
		link := " — "
		if g.Directed() {
			link = " → "
		}
		lines = append(lines, [2]string{"ends", markup.Clip(g.ends[0], longest) + link + markup.Clip(g.ends[1], longest)})
	}
	if g.Weighted() {
		lines = append(lines, [2]string{"weight", markup.Clip(g.weight, longest)})
	}
	list("partitions", len(g.partitions), func(p int) string {
		lo, hi := g.csr.PartitionRange(p)
		return fmt.Sprintf("%s (%s)", markup.Clip(g.partitions[p], longest), words.Int(hi-lo))
	})
	for i, fields := range []attributes{g.vertexAttributes, g.edgeAttributes} {
		list([]string{"vertex attributes", "edge attributes"}[i], len(fields), func(i int) string {
			return fmt.Sprintf("%s (%s)", markup.Clip(fields[i].name, longest), markup.Clip(string(fields[i].column.Type()), longest))
		})
	}
	return lines
}

// counts are the figures of the summary, each a number and a noun.
func (s Summary) counts() []string {
	return []string{
		words.Count(s.Vertices, "vertex"), words.Count(s.Edges, "edge"), words.Count(s.SelfLoops, "self-loop"),
		words.Count(s.ParallelEdges, "parallel edge"), words.Count(s.Isolated, "isolated vertex"),
	}
}

// String summarizes the graph: its size, direction, columns, oddities and notes.
func (g *Graph) String() string {
	var out strings.Builder
	if g.name != "" {
		out.WriteString(markup.Printable(g.name) + ": ")
	}
	counts := g.Summary().counts()
	fmt.Fprintf(&out, "%s, %s, %s\n  %s", g.kind(), counts[0], counts[1], strings.Join(counts[2:], ", "))
	lines, width := g.details(), 0
	for _, line := range lines {
		width = max(width, len(line[0]))
	}
	for _, line := range lines {
		fmt.Fprintf(&out, "\n  %-*s  %s", width, line[0], line[1])
	}
	markup.NotesText(&out, g.notes)
	return out.String()
}

// HTML is the summary as a card for a notebook.
func (g *Graph) HTML() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<div class="edgewise-graph" style="%s;display:inline-block;box-sizing:border-box;padding:10px 14px;border:%s;border-radius:6px">`, markup.Block, markup.Rule)
	fmt.Fprintf(&out, `<div><b style="font-size:15px">%s</b> <span style="margin-left:6px;%s">%s</span></div><div style="margin:6px 0">`,
		markup.Escape(cmp.Or(g.name, "Graph")), markup.Faint, g.kind())
	for _, count := range g.Summary().counts() {
		number, noun, _ := strings.Cut(count, " ")
		fmt.Fprintf(&out, `<div style="display:inline-block;margin-right:22px"><div style="font-size:19px">%s</div> <div style="font-size:12px;%s">%s</div></div>`, number, markup.Faint, noun)
	}
	out.WriteString(`</div><table style="` + markup.Grid + `">`)
	const cell = "padding:1px 14px 1px 0;border:none;text-align:left;vertical-align:top;"
	for _, line := range g.details() {
		fmt.Fprintf(&out, `<tr style="background:none"><td style="%swhite-space:nowrap;%s">%s</td><td style="%smax-width:70ch">%s</td></tr>`,
			cell, markup.Faint, line[0], cell, markup.Escape(line[1]))
	}
	out.WriteString("</table>")
	markup.NotesHTML(&out, g.notes)
	return out.String() + "</div>"
}
