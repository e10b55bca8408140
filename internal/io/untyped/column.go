// Package untyped makes tables of untyped cells, as delimited text and
// spreadsheets have them: it finds the header, and the type of each column.
//
// Cells are kept without loss until all have been seen, as integers while they
// print back the same and as text otherwise.
package untyped

import (
	"math"
	"slices"
	"strconv"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// MostColumns is the limit on the width of a table.
const MostColumns = 100_000

type form uint8

const (
	narrow form = iota // 32-bit integers without nulls
	wide
	text
)

// Run is some consecutive cells of a column. Its storage is used again after [Column.Take].
type Run struct {
	// Narrow has all the cells while IsNarrow. A parser may append to it.
	Narrow  []uint32
	form    form
	wide    []int64
	data    []byte
	offsets []int64
	nulls   []bool // may be shorter than the run
}

// IsNarrow reports whether all cells so far are in Narrow.
func (r *Run) IsNarrow() bool { return r.form == narrow }

// Len is the number of cells.
func (r *Run) Len() int { return len(r.Narrow) + len(r.wide) + max(len(r.offsets)-1, 0) }

// Add adds a cell, and does not keep its bytes.
func (r *Run) Add(cell []byte) {
	if r.form != text {
		n, isInt := dense.ParseInt(unsafe.String(unsafe.SliceData(cell), len(cell)))
		if isInt && r.form == narrow && uint64(n) < math.MaxUint32 {
			r.Narrow = append(r.Narrow, uint32(n))
			return
		}
		if r.widen(); isInt {
			r.wide = append(r.wide, n)
			return
		}
		r.spell()
	}
	r.data = append(r.data, cell...)
	r.offsets = append(r.offsets, int64(len(r.data)))
}

// AddNull adds a cell without a value.
func (r *Run) AddNull() {
	r.nulls = append(r.paddedNulls(), true)
	if r.widen(); r.form == wide {
		r.wide = append(r.wide, 0)
	} else {
		r.offsets = append(r.offsets, int64(len(r.data)))
	}
}

func (r *Run) paddedNulls() []bool { return append(r.nulls, make([]bool, r.Len()-len(r.nulls))...) }

func (r *Run) widen() {
	if r.form == narrow {
		for _, n := range r.Narrow {
			r.wide = append(r.wide, int64(n))
		}
		r.Narrow, r.form = r.Narrow[:0], wide
	}
}

func (r *Run) spell() {
	r.offsets = append(r.offsets, 0)
	for row, n := range r.wide {
		if row >= len(r.nulls) || !r.nulls[row] {
			r.data = strconv.AppendInt(r.data, n, 10)
		}
		r.offsets = append(r.offsets, int64(len(r.data)))
	}
	r.wide, r.form = r.wide[:0], text
}

func (r *Run) reset() {
	*r = Run{Narrow: r.Narrow[:0], wide: r.wide[:0], data: r.data[:0], offsets: r.offsets[:0]}
}

// copyOut returns the cells as an int64 or string column.
func (r *Run) copyOut() table.Column {
	var nulls []bool
	if r.nulls != nil {
		nulls = r.paddedNulls()
	}
	switch r.form {
	case narrow:
		return &compact.Ints[uint32]{Values: slices.Clone(r.Narrow)}
	case wide:
		return table.Ints(slices.Clone(r.wide)...).WithNulls(nulls)
	}
	texts, _ := table.PackedStrings(slices.Clone(r.data), slices.Clone(r.offsets))
	return texts.WithNulls(nulls)
}

// Column is all the cells of a column.
type Column struct {
	// narrow has the leading runs that are narrow. In the usual edge list that is
	// all of them, and the graph is then built within this very array.
	narrow []uint32
	rest   []table.Column
}

// Take moves a run to the end of the column. expected is a guess at the final
// number of rows, or 0.
func (c *Column) Take(r *Run, expected int) error {
	defer r.reset()
	if !r.IsNarrow() || len(c.rest) > 0 {
		c.rest = append(c.rest, r.copyOut())
		return nil
	}
	if need := len(c.narrow) + r.Len(); need > cap(c.narrow) {
		room := max(expected, need+need/4)
		if expected == 0 {
			room = 2 * need
		}
		if err := memory.Check("its rows", int64(room), 4); err != nil {
			return err
		}
		c.narrow = append(hugepage.Make[uint32](room)[:0], c.narrow...)
	}
	c.narrow = append(c.narrow, r.Narrow...)
	return nil
}

func (c *Column) parts() []table.Column {
	if len(c.narrow) == 0 && len(c.rest) > 0 {
		return c.rest
	}
	return append([]table.Column{&compact.Ints[uint32]{Values: c.narrow}}, c.rest...)
}

func isText(part table.Column) bool { return part.Type() == table.String }

// IsEmpty reports whether no cell has a value.
func (c *Column) IsEmpty() bool {
	for _, part := range c.parts() {
		for row := range part.Len() {
			if value := part.Value(row); value != nil && value != "" {
				return false
			}
		}
	}
	return true
}

// IDs returns the cells as they are spelled, for graph.FromTable to use up.
func (c *Column) IDs() table.Column {
	if len(c.rest) == 0 {
		return &compact.Ints[uint32]{Values: c.narrow, Spare: true}
	}
	parts := c.parts()
	if slices.ContainsFunc(parts, isText) {
		parts = spelled(parts)
	}
	return compact.Concat(parts...)
}

// First returns the first cell, of a column that has one.
func (c *Column) First() string { return table.Text(c.parts()[0].Value(0)) }

// Text returns the cells as strings.
func (c *Column) Text() table.Column { return compact.Join(spelled(c.parts())) }

func spelled(parts []table.Column) []table.Column {
	parts = slices.Clone(parts)
	for i, part := range parts {
		if !isText(part) {
			ints := table.Plain(part).(*table.IntColumn)
			r := Run{form: wide, wide: ints.Values(), nulls: ints.Nulls()}
			r.spell()
			parts[i] = r.copyOut()
		}
	}
	return parts
}

// Grid is a table of untyped cells.
type Grid struct {
	Shape
	// Columns has nil for one that was not wanted.
	Columns []*Column
	Rows    int
	// Locate names the place of a row: "line 3".
	Locate func(row int) string
	Notes  []string
	// Semicolons says that the file is of a kind that usually has decimal commas.
	Semicolons bool
	// Undirected and Bipartite are what the file's comments say of its graph.
	Undirected, Bipartite bool
}

// Reserve counts the bytes that a reader has taken in, and now and then checks
// that there is room for as many again, several times over.
func Reserve(held *int64, bytes int64) error {
	const step = 64 << 20
	if *held += bytes; *held < step {
		return nil
	}
	*held = 0
	return memory.Check("more of its rows", 4, step)
}
