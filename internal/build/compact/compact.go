// Package compact has columns that take less room than the built-in ones, or
// that need no copy to make. They behave as any other column; graph.FromTable
// also knows their insides, and reads ids from them without widening.
package compact

import (
	"sort"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// Ints is a column of type int64 that is stored in 32 bits a row.
type Ints[T int32 | uint32] struct {
	Values []T
	Nulls  []bool // nil for none
	// Spare gives Values up: graph.FromTable may overwrite them, after which
	// the column must not be read again.
	Spare bool
}

// Len implements table.Column.
func (c *Ints[T]) Len() int { return len(c.Values) }

// Type implements table.Column.
func (c *Ints[T]) Type() table.Type { return table.Int64 }

// IsNull implements table.Column.
func (c *Ints[T]) IsNull(row int) bool { return c.Nulls != nil && c.Nulls[row] }

// Value implements table.Column.
func (c *Ints[T]) Value(row int) any {
	if c.IsNull(row) {
		return nil
	}
	return int64(c.Values[row])
}

// Take implements table.Column.
func (c *Ints[T]) Take(rows []int) table.Column {
	values, nulls := make([]int64, len(rows)), make([]bool, len(rows))
	for i, row := range rows {
		if nulls[i] = row < 0 || c.IsNull(row); !nulls[i] {
			values[i] = int64(c.Values[row])
		}
	}
	return table.Ints(values...).WithNulls(nulls)
}

// Null is the code of a null row.
const Null = ^uint32(0)

// Coded is a column whose row i is row Codes[i] of a dictionary. The dictionary
// may have nulls, repeats and entries that no row uses.
type Coded struct {
	Codes      []uint32 // each is Null or below Dictionary.Len()
	Dictionary table.Column
	// Spare gives Codes up, as in Ints.
	Spare bool
}

// Len implements table.Column.
func (c *Coded) Len() int { return len(c.Codes) }

// Type implements table.Column.
func (c *Coded) Type() table.Type { return c.Dictionary.Type() }

// IsNull implements table.Column.
func (c *Coded) IsNull(row int) bool {
	return c.Codes[row] == Null || c.Dictionary.IsNull(int(c.Codes[row]))
}

// Value implements table.Column.
func (c *Coded) Value(row int) any {
	if c.Codes[row] == Null {
		return nil
	}
	return c.Dictionary.Value(int(c.Codes[row]))
}

// Take implements table.Column.
func (c *Coded) Take(rows []int) table.Column {
	entries := make([]int, len(rows))
	for i, row := range rows {
		if entries[i] = -1; row >= 0 && c.Codes[row] != Null {
			entries[i] = int(c.Codes[row])
		}
	}
	return c.Dictionary.Take(entries)
}

// Chunks is a column made of several, end to end.
type Chunks struct {
	Parts []table.Column
	ends  []int
}

// Concat joins one or more columns of one type, without a copy.
func Concat(parts ...table.Column) table.Column {
	if len(parts) == 1 {
		return parts[0]
	}
	c := &Chunks{}
	for _, part := range parts {
		pieces := []table.Column{part}
		if nested, ok := part.(*Chunks); ok {
			pieces = nested.Parts
		}
		for _, piece := range pieces {
			c.Parts, c.ends = append(c.Parts, piece), append(c.ends, c.Len()+piece.Len())
		}
	}
	return c
}

// Len implements table.Column.
func (c *Chunks) Len() int {
	if len(c.ends) == 0 {
		return 0
	}
	return c.ends[len(c.ends)-1]
}

// Type implements table.Column.
func (c *Chunks) Type() table.Type { return c.Parts[0].Type() }

func (c *Chunks) find(row int) (part, within int) {
	if part = sort.SearchInts(c.ends, row+1); part > 0 {
		row -= c.ends[part-1]
	}
	return part, row
}

// IsNull implements table.Column.
func (c *Chunks) IsNull(row int) bool {
	part, row := c.find(row)
	return c.Parts[part].IsNull(row)
}

// Value implements table.Column.
func (c *Chunks) Value(row int) any {
	part, row := c.find(row)
	return c.Parts[part].Value(row)
}

// Take implements table.Column. It takes from each part, joins what it got,
// and puts that in the order asked for.
func (c *Chunks) Take(rows []int) table.Column {
	wanted := make([][]int, len(c.Parts))
	parts, order := make([]int32, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		part := 0
		if row >= 0 {
			part, row = c.find(row)
		}
		parts[i], order[i] = int32(part), len(wanted[part])
		wanted[part] = append(wanted[part], row)
	}
	taken, starts := make([]table.Column, len(c.Parts)), make([]int, len(c.Parts)+1)
	within := make([][]int, len(c.Parts))
	for part := range taken {
		taken[part] = c.Parts[part].Take(wanted[part])
		if p, ok := taken[part].(*picked); ok { // Pieces sees through one level only
			taken[part], within[part] = p.from, p.rows
		}
		starts[part+1] = starts[part] + taken[part].Len()
	}
	for i := range order {
		if rows := within[parts[i]]; rows != nil {
			order[i] = rows[order[i]]
		}
		order[i] += starts[parts[i]]
	}
	if joined, ok := joinPlain(taken); ok {
		return joined.Take(order)
	}
	return &picked{Concat(taken...), order}
}

// picked is some rows of a column whose type only its maker can copy.
type picked struct {
	from table.Column
	rows []int
}

func (c *picked) Len() int            { return len(c.rows) }
func (c *picked) Type() table.Type    { return c.from.Type() }
func (c *picked) IsNull(row int) bool { return c.from.IsNull(c.rows[row]) }
func (c *picked) Value(row int) any   { return c.from.Value(c.rows[row]) }

func (c *picked) Take(rows []int) table.Column {
	inner := make([]int, len(rows))
	for i, row := range rows {
		if inner[i] = -1; row >= 0 {
			inner[i] = c.rows[row]
		}
	}
	return c.from.Take(inner)
}

// Pieces takes apart a column of this package that holds columns of another
// package's type. Its rows are the given rows of the parts laid end to end, or
// all of them if rows is nil. Any other column is its own only part.
func Pieces(c table.Column) (parts []table.Column, rows []int) {
	switch c := c.(type) {
	case *Chunks:
		return c.Parts, nil
	case *picked:
		parts, _ = Pieces(c.from)
		return parts, c.rows
	}
	return []table.Column{c}, nil
}
