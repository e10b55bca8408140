// Package collect makes a table of the batches of a result, as they arrive.
//
// A small result has the built-in columns. A large one is packed a block at a
// time, and so is never held in full: an id takes four bytes, be it an integer or text.
package collect

import (
	"fmt"
	"strconv"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/util"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// blockBytes is how much of a result waits in Arrow's form.
const blockBytes = 8 << 20

// Rows is a result so far.
type Rows struct {
	names   []string
	columns []column
	count   int
	waiting int64 // bytes
}

// New takes the leaves of each column's type.
func New(schema *arrow.Schema, leaves [][]Leaf) *Rows {
	r := &Rows{}
	for i, field := range schema.Fields() {
		r.names, r.columns = append(r.names, field.Name), append(r.columns, column{kind: field.Type, leaves: leaves[i]})
	}
	return r
}

// Add takes over a batch.
func (r *Rows) Add(batch arrow.RecordBatch) error {
	defer batch.Release()
	for i, values := range batch.Columns() {
		values.Retain()
		r.columns[i].waiting = append(r.columns[i].waiting, values)
	}
	r.count += int(batch.NumRows())
	if r.waiting += util.TotalRecordSize(batch); r.waiting < blockBytes {
		return nil
	}
	r.waiting = 0
	var largest, outside int64
	for i := range r.columns {
		c := &r.columns[i]
		if err := c.pack(); err != nil {
			return fmt.Errorf("column %q: %w", r.names[i], err)
		}
		if largest = max(largest, c.bytes); len(c.waiting) > 0 {
			outside += c.bytes
		}
	}
	// Joining the blocks copies a column at a time, and moves all that still waits to Go's heap.
	if memory.Check("", max(largest, outside)+4*blockBytes, 1) != nil {
		return fmt.Errorf("the result does not fit in memory, which ran out after %s: select fewer rows or columns, or write it to a file with COPY", phrase.Count(r.count, "row"))
	}
	return nil
}

// Table returns all the rows.
func (r *Rows) Table() (*table.Table, error) {
	columns := make([]table.Column, len(r.columns))
	for i := range columns {
		var err error
		if columns[i], err = r.columns[i].finish(); err != nil {
			return nil, fmt.Errorf("column %q: %w", r.names[i], err)
		}
		r.columns[i].release()
		r.columns[i] = column{}
	}
	return table.New(Distinct(r.names), columns...)
}

// Release frees the batches that wait.
func (r *Rows) Release() {
	for i := range r.columns {
		r.columns[i].release()
	}
}

// Distinct numbers the names that repeat, as those of a join do: source, source_1.
func Distinct(names []string) []string {
	taken, seen := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	distinct := make([]string, len(names))
	for i, name := range names {
		distinct[i] = name
		for n := 1; seen[name] && taken[distinct[i]]; n++ {
			distinct[i] = name + "_" + strconv.Itoa(n)
		}
		seen[name], taken[distinct[i]] = true, true
	}
	return distinct
}
