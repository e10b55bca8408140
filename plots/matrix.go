package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// MatrixOptions are the options of [Matrix].
type MatrixOptions struct {
	// Groups puts the vertices of each group side by side, with lines between groups. The default is the partitions.
	Groups any
	// Bins is the most squares along a side, up to 135. The default is 108.
	Bins  int
	Title string
}

// sparse is a matrix, vector or view of package grb.
type sparse interface {
	Shape() (rows, columns int)
	Floats() iter.Seq2[[2]int, float64]
}

const mostMatrixBins = 135

// Matrix draws the adjacency matrix of a graph, or a matrix of package grb. If
// it has more rows or columns than there are bins, each square stands for a block
// and its color counts the entries in it. Otherwise color is the weight or value.
func Matrix(graphOrMatrix any, opts ...MatrixOptions) (*Chart, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if o.Bins < 0 || o.Bins > mostMatrixBins {
		return nil, fmt.Errorf("there can be from 1 to %d Bins, not %d", mostMatrixBins, o.Bins)
	}
	if argument.IsNil(graphOrMatrix) {
		return nil, errors.New("the graph or matrix is nil")
	}
	var m *matrix
	o.Bins = cmp.Or(o.Bins, 108)
	switch x := graphOrMatrix.(type) {
	case *graph.Graph:
		m, err = adjacency(x, o)
	case sparse:
		m, err = plainMatrix(x, o.Groups)
	default:
		err = fmt.Errorf("a graph or a grb matrix is needed, not a %T", x)
	}
	if err != nil {
		return nil, err
	}
	m.Title = cmp.Or(o.Title, m.Title)
	return m.draw(o.Bins)
}

// matrix is entries by row and column, and the words for them.
type matrix struct {
	figure.Cells
	graph        *graph.Graph // or nil
	shape        [2]int
	entries      iter.Seq2[[2]int, float64]
	name         func(index int) string
	value, count string
}

func plainMatrix(x sparse, groups any) (*matrix, error) {
	if view, ok := x.(interface{ Err() error }); ok && view.Err() != nil {
		return nil, view.Err()
	}
	m := &matrix{entries: x.Floats(), name: phrase.Int[int], value: "value", count: "entries"}
	if m.shape[0], m.shape[1] = x.Shape(); m.shape[0] == 0 || m.shape[1] == 0 {
		return nil, errors.New("the matrix has no rows or no columns")
	}
	if groups != nil {
		return nil, errors.New("only a graph has Groups")
	}
	m.Title, m.Subtitle = "Matrix", phrase.Count(m.shape[0], "row")+", "+phrase.Count(m.shape[1], "column")
	m.Rows.Name, m.Columns.Name = "row", "column"
	return m, nil
}

func adjacency(g *graph.Graph, o MatrixOptions) (*matrix, error) {
	if _, err := graphAndOptions[MatrixOptions](g, nil); err != nil {
		return nil, err
	}
	s, err := vertexSeries(g, "Groups", o.Groups)
	if err != nil {
		return nil, err
	}
	n := g.NumVertices()
	m := &matrix{graph: g, shape: [2]int{n, n}, value: figure.Text(cmp.Or(g.WeightName(), "edges")), count: "edges"}
	m.Title, m.Subtitle = "Adjacency matrix of "+graphName(g), sizeOf(g)
	m.Rows.Name, m.Columns.Name = endNames(g, "vertex")
	order, place := upTo(n), upTo(n)
	if s = s.orPartitions(g); s.given() {
		groups, side, start := groupsOf(s), binningOf(n, o.Bins), 0
		next := make([]int, len(groups.sizes))
		for group, size := range groups.sizes {
			m.Rows.Bands = append(m.Rows.Bands, figure.Band{Name: groups.names[group], From: side.share(start), To: side.share(start + size)})
			next[group], start = start, start+size
		}
		for u, group := range groups.of {
			order[next[group]], place[u] = u, next[group]
			next[group]++
		}
		m.Columns.Bands, m.Ruled = m.Rows.Bands, true
		m.Rows.Name, m.Columns.Name = m.Rows.Name+", by "+s.name, m.Columns.Name+", by "+s.name
	}
	m.name = func(i int) string { return markup.Clip(series{Column: g.Keys()}.text(order[i]), 24) }
	m.entries = func(yield func([2]int, float64) bool) {
		for u := range n {
			for v, weight := range g.CSR().WeightedNeighbors(u) {
				if !yield([2]int{place[u], place[v]}, weight) {
					return
				}
			}
		}
	}
	if !g.Directed() {
		m.Notes = append(m.Notes, "Each edge appears on both sides of the diagonal.")
	}
	return m, nil
}

func endNames(g *graph.Graph, noun string) (from, to string) {
	if g.Directed() {
		return "source " + noun, "target " + noun
	}
	return noun, noun
}

func (m *matrix) draw(bins int) (*Chart, error) {
	rows, columns := binningOf(m.shape[0], bins), binningOf(m.shape[1], bins)
	binned := max(m.shape[0], m.shape[1]) > bins
	sums, filled := make([]float64, rows.bins*columns.bins), make([]bool, rows.bins*columns.bins)
	ctx, seen := ambient.Context(), 0
	for at, value := range m.entries {
		if seen++; seen%(1<<20) == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if binned {
			value = 1
		}
		cell := at[0]/rows.width*columns.bins + at[1]/columns.width
		sums[cell], filled[cell] = sums[cell]+value, true
	}
	if binned {
		m.value = m.count
		m.Notes = append(m.Notes, fmt.Sprintf("Each square counts the %s in %s by %s.", m.count, phrase.Count(rows.width, "row"), phrase.Count(columns.width, "column")))
	}
	for cell := range sums {
		if !filled[cell] {
			sums[cell] = math.NaN()
		}
	}
	m.Rows.Count, m.Columns.Count = rows.bins, columns.bins
	if !m.Ruled {
		m.Rows.Bands, m.Columns.Bands = rows.bands(m.name), columns.bands(m.name)
	}
	return cellChart(m.graph, m.Cells, sums, sums, m.value, func(row, column int) string {
		if binned {
			return "rows " + rows.span(row) + ", columns " + columns.span(column)
		}
		return m.name(row) + ", " + m.name(column)
	})
}

// cellChart colors a grid from its values, row by row. NaN is an empty cell.
// The typical values set the scale, and the others join its first or last class.
func cellChart(g *graph.Graph, grid figure.Cells, values, typical []float64, name string, heading func(row, column int) string) (*Chart, error) {
	extreme := 0
	for i, x := range values {
		if math.Abs(x) > drawable {
			values[i] = math.NaN()
			extreme++
		}
	}
	grid.Notes = append(grid.Notes, leftOut(extreme, "square", " without a finite value")...)
	if !slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }) {
		grid.Notes = slices.Insert(grid.Notes, 0, "Every square is empty.")
	}
	amounts := paint{series: series{name: name}, amounts: slices.DeleteFunc(slices.Clone(typical), func(x float64) bool { return math.Abs(x) > drawable })}
	return newChart(g, amounts, func(p panel) *figure.Figure {
		filled, shades := grid, shadesOf(p.amounts[name], 0).covering(slices.Concat(values, p.amounts[name]))
		filled.Key = shades.key(name)
		for i, x := range values {
			if row, column := i/grid.Columns.Count, i%grid.Columns.Count; !math.IsNaN(x) {
				text := figure.Number(x)
				filled.Cells = append(filled.Cells, figure.Cell{Row: row, Column: column, Step: shades.step(x), Text: text, Tip: figure.Tip{heading(row, column), name, text}})
			}
		}
		return filled.Figure(p.width)
	})
}
