package graph

import (
	"context"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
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

// String lists the fields with their names.
func (s Summary) String() string {
	type fields Summary // without this method
	return fmt.Sprintf("%+v", fields(s))
}

type summaryForm struct{}

// Summary counts the graph. The first call takes O(V+E) time.
func (g *Graph) Summary() Summary {
	// The count cannot fail, and this context never ends.
	s, _ := csr.Derived(context.Background(), g.csr, summaryForm{}, func(context.Context) (Summary, error) { return summarize(g.csr), nil })
	return s
}

type targetsForm struct{}

// isTarget marks the vertices that an edge leads to.
func isTarget(c *csr.Graph) []bool {
	marks, _ := csr.Derived(context.Background(), c, targetsForm{}, func(context.Context) ([]bool, error) {
		marks := make([]bool, c.NumVertices())
		for _, v := range c.Targets() {
			marks[v] = true
		}
		return marks, nil
	})
	return marks
}

func summarize(c *csr.Graph) Summary {
	s := Summary{Vertices: c.NumVertices(), Edges: c.NumEdges(), Directed: c.Directed(), Weighted: c.Weighted()}
	for u := range s.Vertices {
		row := c.Row(u)
		for i, v := range row {
			if int(v) == u {
				s.SelfLoops++
			}
			if i > 0 && v == row[i-1] && (s.Directed || int(v) >= u) {
				s.ParallelEdges++
			}
		}
	}
	for u, reached := range isTarget(c) {
		if !reached && c.Degree(u) == 0 {
			s.Isolated++
		}
	}
	return s
}

// turned returns two ends, the other way around if reversed is set.
func turned(ends [2]string, reversed bool) [2]string {
	if reversed {
		return [2]string{ends[1], ends[0]}
	}
	return ends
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
			items = append(items, "and "+phrase.Int(count-mostListed)+" more")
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
	if ends := turned(g.ends, g.reversed); ends[0] != "" {
		link := " — "
		if g.Directed() {
			link = " → "
		}
		lines = append(lines, [2]string{"ends", markup.Clip(ends[0], longest) + link + markup.Clip(ends[1], longest)})
	}
	if g.Weighted() {
		lines = append(lines, [2]string{"weight", markup.Clip(g.weight, longest)})
	}
	list("partitions", len(g.partitions), func(p int) string {
		lo, hi := g.csr.PartitionRange(p)
		return fmt.Sprintf("%s (%s)", markup.Clip(g.partitions[p], longest), phrase.Int(hi-lo))
	})
	types := g.typeCounts()
	list("edge types", len(types), func(i int) string {
		return fmt.Sprintf("%s (%s)", markup.Clip(types[i].name, longest), phrase.Int(types[i].edges))
	})
	for i, fields := range []attributes{g.vertexAttributes, g.otherThanWeight(g.edgeAttributes)} {
		list([]string{"vertex attributes", "edge attributes"}[i], len(fields), func(i int) string {
			return fmt.Sprintf("%s (%s)", markup.Clip(fields[i].name, longest), markup.Clip(string(fields[i].column.Type()), longest))
		})
	}
	return lines
}

func (g *Graph) card() markup.Card {
	s := g.Summary()
	return markup.Card{
		Name: g.name, Directed: s.Directed, Weighted: s.Weighted, Vertices: s.Vertices, Edges: s.Edges,
		SelfLoops: s.SelfLoops, ParallelEdges: s.ParallelEdges, Isolated: s.Isolated, Details: g.details(), Notes: g.notes,
	}
}

// String summarizes the graph: its size, direction, columns, oddities and notes.
func (g *Graph) String() string { return g.card().String() }

// HTML is the summary as a card for a notebook.
func (g *Graph) HTML() string { return g.card().HTML() }
