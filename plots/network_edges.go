package plots

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// edgeLooks are the options for edges. Their values are by row of [graph.Graph.Edges].
type edgeLooks struct {
	edgeColor  paint
	edgeLabels []series
	widthName  string    // of what width shows, or "" if the edges have no such value
	widths     []float64 // nil for the weight
	stroke     float64   // the width of all, or 0
	skipped    []int     // see row
}

// edge leads from u to v, or is undirected with u no higher than v.
type edge struct{ u, v, slot int }

// edges lists those that keep accepts.
func (n *network) edges(keep func(u, v int) bool) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		g := n.CSR()
		for u := range g.NumVertices() {
			first, _ := g.Span(u)
			for i, target := range g.Row(u) {
				if v := int(target); (u <= v || g.Directed()) && keep(u, v) && !yield(edge{u, v, first + i}) {
					return
				}
			}
		}
	}
}

// row is that of an edge in [graph.Graph.Edges], which skips the second slot of each undirected edge.
func (n *network) row(e edge) int {
	if n.skipped == nil {
		return e.slot
	}
	return e.slot - n.skipped[e.u]
}

// value is what the width of an edge shows, or NaN if it has none.
func (n *network) value(e edge) float64 {
	switch {
	case n.widths != nil:
		return n.widths[n.row(e)]
	case n.Weighted():
		return min(max(n.CSR().Weights()[e.slot], -drawable), drawable)
	}
	return 1
}

// bulk is the value of an edge as an amount of ink.
func (n *network) bulk(e edge) float64 {
	if x := n.value(e); !math.IsNaN(x) {
		return math.Abs(x)
	}
	return 0
}

func (n *network) readEdges() (err error) {
	for u, skipped := 0, 0; u < n.NumVertices() && !n.Directed(); u++ {
		lower, _ := slices.BinarySearch(n.CSR().Row(u), uint32(u))
		skipped += lower
		n.skipped = append(n.skipped, skipped)
	}
	all := sync.OnceValue(n.Edges)
	if n.edgeColor, err = readPaint(n.EdgeColor, func(values any) (series, error) { return n.edgeSeries(all, "EdgeColor", values) }); err != nil {
		return err
	}
	labels := []any{n.EdgeLabel}
	if names, ok := n.EdgeLabel.([]string); ok && len(names) > 0 && (len(names) != n.NumEdges() || slices.Contains(all().Names(), names[0])) {
		labels = nil
		for _, name := range names {
			labels = append(labels, name)
		}
	}
	for _, values := range labels {
		if s, err := n.edgeSeries(all, "EdgeLabel", values); err != nil {
			return err
		} else if s.given() {
			n.edgeLabels = append(n.edgeLabels, s)
		}
	}
	n.widthName = figure.Text(n.WeightName())
	if n.stroke, err = oneNumber("EdgeWidth", n.EdgeWidth); err != nil || n.stroke > 0 {
		return err
	}
	width, err := n.edgeSeries(all, "EdgeWidth", n.EdgeWidth)
	if !width.given() {
		return err
	}
	if n.widths, err = width.parsed().numbers(); err != nil {
		return fmt.Errorf("the EdgeWidth: %w", err)
	}
	n.widthName = width.name
	return nil
}

// edgeSeries reads an option that gives values for edges.
func (n *network) edgeSeries(all func() *table.Table, option string, values any) (s series, err error) {
	if values == nil || values == "" || values == false {
		return s, nil
	} else if argument.IsNil(values) {
		return s, fmt.Errorf("the %s is a nil %T", option, values)
	}
	if name, ok := values.(string); ok {
		if s, err = valueColumn(all(), name); err != nil && slices.Contains(n.Vertices().Names(), name) {
			err = fmt.Errorf("%s is an attribute of the vertices, but this option is for edges", phrase.Quote(name))
		}
	} else if values == true {
		err = fmt.Errorf("in place of true, name one of %s", phrase.Quoted(all().Names()))
	} else {
		s, err = n.computedEdgeSeries(values)
	}
	if err != nil {
		return series{}, fmt.Errorf("the %s: %w", option, err)
	}
	return s, nil
}

func (n *network) computedEdgeSeries(values any) (series, error) {
	const attribute = "the values to draw"
	g, err := n.WithEdgeAttribute(attribute, values)
	if err != nil {
		return series{}, err
	}
	s := series{name: "value"}
	if s.Column, err = g.Edges().Column(attribute); err != nil {
		return series{}, err
	}
	if result, ok := values.(table.Tabular); ok {
		if s.name = "listed"; s.Type() != table.Bool {
			s.name = columnsOf(result.AsTable())[2].name
		}
	}
	return s, nil
}

// edgeLabel has short numbers in full, so that a sum of money is not rounded.
func (n *network) edgeLabel(e edge) string {
	var texts []string
	for _, s := range n.edgeLabels {
		if row := n.row(e); s.IsNull(row) {
			texts = append(texts, "–")
		} else if full := table.Text(s.Value(row)); len(full) <= 10 {
			texts = append(texts, figure.Text(full))
		} else {
			texts = append(texts, s.text(row))
		}
	}
	if len(texts) == 1 && n.edgeLabels[0].IsNull(n.row(e)) {
		return ""
	}
	return strings.Join(texts, labelJoint)
}

const labelJoint = " · "
