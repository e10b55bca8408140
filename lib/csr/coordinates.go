package csr

import (
	"context"
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// Coordinates is a sparse matrix as a list of entries: entry i is in row
// Rows[i] and column Columns[i]. A position may be listed more than once.
type Coordinates struct {
	NumRows, NumColumns int
	Rows, Columns       []uint32
	Values              []float64 // nil if every entry is 1
}

func (c Coordinates) value(i int) float64 {
	if c.Values == nil {
		return 1
	}
	return c.Values[i]
}

func (c Coordinates) check() error {
	if c.NumRows < 0 || c.NumColumns < 0 {
		return fmt.Errorf("a matrix cannot be %d×%d", c.NumRows, c.NumColumns)
	}
	if len(c.Rows) != len(c.Columns) || c.Values != nil && len(c.Values) != len(c.Rows) {
		return fmt.Errorf("the coordinates have %d rows, %d columns and %d values: each entry needs one of each", len(c.Rows), len(c.Columns), len(c.Values))
	}
	for i, row := range c.Rows {
		if int(row) >= c.NumRows || int(c.Columns[i]) >= c.NumColumns {
			return fmt.Errorf("entry %d is at (%d, %d), outside the %d×%d matrix", i, row, c.Columns[i], c.NumRows, c.NumColumns)
		}
	}
	return nil
}

// Dense returns the matrix with its zeros. Entries at one position add up.
func (c Coordinates) Dense() ([][]float64, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	what := fmt.Sprintf("a dense %s×%s matrix", phrase.Int(c.NumRows), phrase.Int(c.NumColumns))
	if err := memory.Check(what, int64(c.NumRows), 8*int64(min(c.NumColumns, 1<<56))+24); err != nil {
		return nil, err
	}
	cells := make([]float64, c.NumRows*c.NumColumns)
	dense := make([][]float64, c.NumRows)
	for row := range dense {
		dense[row] = cells[row*c.NumColumns:][:c.NumColumns:c.NumColumns]
	}
	for i, row := range c.Rows {
		dense[row][c.Columns[i]] += c.value(i)
	}
	return dense, nil
}

// Coordinates returns the adjacency matrix with one entry for each slot, so two
// for an undirected edge. [Coordinates.Dense] gives its dense form.
func (g *Graph) Coordinates() Coordinates { return g.coordinates(g.NumSlots(), false) }

// PackedCoordinates is like Coordinates with one entry for each edge: of an
// undirected graph it keeps the upper triangle. [Build] is its inverse.
func (g *Graph) PackedCoordinates() Coordinates { return g.coordinates(g.edges, g.undirected) }

func (g *Graph) coordinates(entries int, upper bool) Coordinates {
	n := g.NumVertices()
	c := Coordinates{NumRows: n, NumColumns: n, Rows: make([]uint32, 0, entries), Columns: make([]uint32, 0, entries)}
	if g.Weighted() {
		c.Values = make([]float64, 0, entries)
	}
	for u := range n {
		lo, hi := g.Span(u)
		if upper {
			lo, _ = g.EdgeRange(u, u)
		}
		for range hi - lo {
			c.Rows = append(c.Rows, uint32(u))
		}
		c.Columns = append(c.Columns, g.targets[lo:hi]...)
		if g.Weighted() {
			c.Values = append(c.Values, g.weights[lo:hi]...)
		}
	}
	return c
}

// MatrixOptions are the choices in making a graph from a matrix.
type MatrixOptions struct {
	Undirected bool
}

// FromCoordinates is the inverse of [Graph.Coordinates]. A square matrix must be
// symmetric if the graph is undirected. Any other is that of a bipartite graph,
// with an edge for each entry: the rows are partition 0, and the columns follow
// as partition 1.
func FromCoordinates(ctx context.Context, c Coordinates, opts ...MatrixOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err := errors.Join(err, c.check()); err != nil {
		return nil, err
	}
	if c.NumRows != c.NumColumns {
		if c.NumRows > MaxVertices-c.NumColumns {
			return nil, fmt.Errorf("a %d×%d matrix has more rows and columns than a graph can have vertices", c.NumRows, c.NumColumns)
		}
		targets := make([]uint32, len(c.Columns))
		for i, column := range c.Columns {
			targets[i] = uint32(c.NumRows) + column
		}
		return Build(ctx, c.NumRows+c.NumColumns, c.Rows, targets, Options{Undirected: opt.Undirected, Weights: c.Values, Partitions: []int{0, c.NumRows}})
	}
	g, err := Build(ctx, c.NumRows, c.Rows, c.Columns, Options{Weights: c.Values})
	if err != nil || !opt.Undirected {
		return g, err
	}
	g.undirected = true
	if err := g.countEdges(ctx); err != nil {
		return nil, err
	}
	return g.finish(), nil
}
