package collect

import (
	"math"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/util"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// column is one column of a result so far.
type column struct {
	kind    arrow.DataType
	leaves  []Leaf
	waiting []arrow.Array
	counted int // of those, the ones that are in bytes
	blocks  []table.Column
	rows    int // in blocks
	texts   dictionary
	bytes   int64
}

func (c *column) release() {
	for _, values := range c.waiting {
		values.Release()
	}
	c.waiting, c.counted = nil, 0
}

// convert copies what waits.
func (c *column) convert() (table.Column, error) {
	chunks := make([]arrow.Array, len(c.waiting))
	for i, values := range c.waiting {
		if chunks[i] = interpret(values, c.leaves); chunks[i] != values {
			defer chunks[i].Release() // it may hold on to DuckDB's memory
		}
	}
	if len(chunks) == 0 {
		chunks = append(chunks, interpret(array.MakeArrayOfNull(arrowcol.Allocator, c.kind, 0), c.leaves))
	}
	return arrowcol.From(chunks[0].DataType(), chunks...)
}

// packable leaves out the types whose column depends on all the values, or stays in Arrow's form.
func (c *column) packable() bool {
	id := c.kind.ID()
	return arrow.IsInteger(id) && id != arrow.UINT64 || arrow.IsFloating(id) || id == arrow.STRING && c.leaves[0] == AsIs
}

// pack makes a block of what waits, if it can.
func (c *column) pack() error {
	if !c.packable() {
		for ; c.counted < len(c.waiting); c.counted++ {
			c.bytes += util.TotalArraySize(c.waiting[c.counted])
		}
		return nil
	}
	block, err := c.convert()
	if err != nil {
		return err
	}
	c.release()
	width := int64(8)
	switch plain := block.(type) {
	case *table.IntColumn:
		if narrow := narrowed(plain); narrow != nil {
			block, width = narrow, 4
		}
	case *table.StringColumn:
		before := c.texts.bytes()
		if block, err = c.texts.encode(plain); err != nil {
			return err
		}
		c.bytes, width = c.bytes+c.texts.bytes()-before, 4
	}
	c.blocks, c.rows, c.bytes = append(c.blocks, block), c.rows+block.Len(), c.bytes+width*int64(block.Len())
	return nil
}

// narrowed returns nil if some value needs more than 32 bits.
func narrowed(wide *table.IntColumn) *compact.Ints[int32] {
	values := make([]int32, wide.Len())
	for row, value := range wide.Values() {
		if (value < math.MinInt32 || value > math.MaxInt32) && !wide.IsNull(row) {
			return nil
		}
		values[row] = int32(value)
	}
	return &compact.Ints[int32]{Values: values, Nulls: wide.Nulls()}
}

func (c *column) finish() (table.Column, error) {
	if c.blocks == nil {
		return c.convert()
	}
	if len(c.waiting) > 0 {
		if err := c.pack(); err != nil {
			return nil, err
		}
	}
	switch c.blocks[0].(type) {
	case *compact.Coded:
		return c.texts.column(joined(c, func(b *compact.Coded) []uint32 { return b.Codes }))
	case *table.FloatColumn:
		return table.Floats(joined(c, (*table.FloatColumn).Values)...).WithNulls(c.nulls()), nil
	case *table.BoolColumn:
		return table.Bools(joined(c, (*table.BoolColumn).Values)...).WithNulls(c.nulls()), nil
	}
	for _, block := range c.blocks {
		if _, wide := block.(*table.IntColumn); wide {
			values := joined(c, func(b table.Column) []int64 { return table.Plain(b).(*table.IntColumn).Values() })
			return table.Ints(values...).WithNulls(c.nulls()), nil
		}
	}
	return &compact.Ints[int32]{Values: joined(c, func(b *compact.Ints[int32]) []int32 { return b.Values }), Nulls: c.nulls()}, nil
}

func joined[Block, T any](c *column, values func(Block) []T) []T {
	all := make([]T, 0, c.rows)
	for _, block := range c.blocks {
		all = append(all, values(block.(Block))...)
	}
	return all
}

func (c *column) nulls() (all []bool) {
	start := 0
	for _, block := range c.blocks {
		var nulls []bool
		switch block := block.(type) {
		case *compact.Ints[int32]:
			nulls = block.Nulls
		case interface{ Nulls() []bool }:
			nulls = block.Nulls()
		}
		if nulls != nil {
			if all == nil {
				all = make([]bool, c.rows)
			}
			copy(all[start:], nulls)
		}
		start += block.Len()
	}
	return all
}
