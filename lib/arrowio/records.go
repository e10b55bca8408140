package arrowio

import (
	"context"
	"fmt"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/arrowcol"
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
		records.RecordBatch().Retain()
		batches = append(batches, records.RecordBatch())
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
	p, err := r.plan(fieldNames(schema), false, part)
	if err != nil {
		return nil, err
	}
	rows := 0
	for _, batch := range batches {
		rows += int(batch.NumRows())
	}
	columns := make([]table.Column, schema.NumFields())
	err = parallel.Each(r.ctx, len(columns), func(_, i int) (err error) {
		if p.roles[i] == skipped {
			return nil
		}
		chunks := make([]arrow.Array, len(batches))
		for b, batch := range batches {
			chunks[b] = batch.Column(i)
			if err := arrowcol.Check(chunks[b]); err != nil {
				return fmt.Errorf("column %q is damaged: %w", p.names[i], err)
			}
		}
		if columns[i], err = arrowcol.From(schema.Field(i).Type, chunks...); err != nil {
			return fmt.Errorf("column %q: %w", p.names[i], err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return p.content(columns, rows)
}
