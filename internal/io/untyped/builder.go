package untyped

import (
	"fmt"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Builder gathers rows one cell at a time, in any order within a row. Cells that are not set are null.
type Builder struct {
	names []string
	index map[string]int
	runs  []Run
	rows  int
	held  int64
}

// Named returns the position of the column with a name, which is added if it is new.
func (b *Builder) Named(name string) int {
	at, ok := b.index[name]
	if !ok {
		if b.index == nil {
			b.index = map[string]int{}
		}
		at, b.index[name], b.names = len(b.names), len(b.names), append(b.names, name)
	}
	return at
}

// Set gives the current row a value in a column.
func (b *Builder) Set(column int, cell string) error {
	if column >= MostColumns {
		return fmt.Errorf("there are over %s, which is the limit", phrase.Count(MostColumns, "column"))
	}
	for column >= len(b.runs) {
		b.runs = append(b.runs, Run{})
	}
	run := &b.runs[column]
	if run.Len() > b.rows {
		return fmt.Errorf("it has %q twice", b.names[column])
	}
	if err := b.pad(run); err != nil {
		return err
	}
	run.Add(unsafe.Slice(unsafe.StringData(cell), len(cell)))
	return Reserve(&b.held, int64(len(cell)+8))
}

func (b *Builder) pad(run *Run) error {
	missing := b.rows - run.Len()
	for range missing {
		run.AddNull()
	}
	return Reserve(&b.held, 16*int64(missing))
}

// EndRow starts the next row.
func (b *Builder) EndRow() { b.rows++ }

// AddRow adds a whole row, in which "" is a null.
func (b *Builder) AddRow(row ...string) error {
	for i, cell := range row {
		if cell == "" {
			continue
		}
		if err := b.Set(i, cell); err != nil {
			return err
		}
	}
	b.EndRow()
	return nil
}

// Grid returns the rows, in width columns at least.
func (b *Builder) Grid(width int) (*Grid, error) {
	width = max(width, len(b.names), len(b.runs))
	b.runs = append(b.runs, make([]Run, width-len(b.runs))...)
	g := &Grid{Shape: Shape{Names: append(b.names, make([]string, width-len(b.names))...)}, Rows: b.rows}
	for i := range b.runs {
		g.Columns = append(g.Columns, &Column{})
		if err := b.pad(&b.runs[i]); err != nil {
			return nil, err
		}
		if err := g.Columns[i].Take(&b.runs[i], b.rows); err != nil {
			return nil, err
		}
		b.runs[i] = Run{}
	}
	return g, nil
}
