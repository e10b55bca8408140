package arrowio

import (
	"context"
	"fmt"
	"slices"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func fieldNames(schema *arrow.Schema) []string {
	names := make([]string, schema.NumFields())
	for i := range names {
		names[i] = schema.Field(i).Name
	}
	return names
}

func (r *request) fromRecords(records array.RecordReader, part *part) (*content, error) {
	var batches []arrow.RecordBatch
	defer func() {
		for _, batch := range batches {
			batch.Release()
		}
	}()
	for records.Next() {
		if err := context.Cause(r.ctx); err != nil {
			return nil, err
		}
		batch := records.RecordBatch()
		batch.Retain()
		batches = append(batches, batch)
	}
	if err := records.Err(); err != nil {
		return nil, err
	}
	return r.fromBatches(records.Schema(), batches, part)
}

func (r *request) fromBatches(schema *arrow.Schema, batches []arrow.RecordBatch, part *part) (*content, error) {
	if stated, ok := schema.Metadata().GetValue(edgesKey); ok {
		r = r.believing(stated, fieldNames(schema))
	}
	rows := 0
	for _, batch := range batches {
		rows += int(batch.NumRows())
	}
	if stated, ok := schema.Metadata().GetValue(pandasKey); ok {
		r = r.indexed(stated, rows)
	}
	p, err := r.plan(fieldNames(schema), false, part)
	if err != nil {
		return nil, err
	}
	columns, err := r.readColumns(p, func(i int) (table.Column, error) {
		kind, chunks := schema.Field(i).Type, make([]arrow.Array, len(batches))
		for b, batch := range batches {
			kind, chunks[b] = batch.Column(i).DataType(), batch.Column(i)
			if err := arrowcol.Check(chunks[b]); err != nil {
				return nil, fmt.Errorf("it is damaged: %w", err)
			}
		}
		return arrowcol.From(kind, chunks...)
	})
	if err != nil {
		return nil, err
	}
	return p.content(columns, rows)
}

// readColumns reads the planned columns in parallel. An attribute that is valid
// and cannot be read is left out with a note, unless it was asked for by name.
func (r *request) readColumns(p *plan, read func(i int) (table.Column, error)) ([]table.Column, error) {
	columns, causes := make([]table.Column, p.stored), make([]error, p.stored)
	err := parallel.Each(r.ctx, len(columns), func(_, i int) error {
		if p.roles[i] == skipped {
			return nil
		}
		if columns[i], causes[i] = read(i); causes[i] == nil || isUnsupported(causes[i]) && p.roles[i] == attribute && len(r.Columns) == 0 {
			return nil
		}
		return fmt.Errorf("column %q: %w", p.names[i], causes[i])
	})
	if err != nil {
		return nil, err
	}
	for i, cause := range causes {
		if cause == nil {
			continue
		}
		if p.order = slices.DeleteFunc(p.order, func(at int) bool { return at == i }); len(p.order) == 0 {
			return nil, fmt.Errorf("column %q: %w", p.names[i], cause)
		}
		p.notes = append(p.notes, fmt.Sprintf("column %q is left out: %v", p.names[i], cause))
	}
	return columns, nil
}
