package arrowio

import (
	"fmt"

	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"

	"github.com/edgewise-graph/edgewise/internal/input"
)

func (r *request) readParquet(f *input.File, part *part) (*content, error) {
	whole, err := f.Whole()
	if err != nil {
		return nil, err
	}
	stored, err := file.NewParquetReader(whole)
	if err != nil {
		return nil, damaged("Parquet", err)
	}
	reader, err := pqarrow.NewFileReader(stored, pqarrow.ArrowReadProperties{BatchSize: 1 << 20}, memory.DefaultAllocator)
	if err != nil {
		return nil, fmt.Errorf("its columns cannot be read: %w", err)
	}
	records, err := reader.GetRecordReader(r.ctx, nil, nil)
	if err != nil {
		return nil, damaged("Parquet", err)
	}
	return r.fromRecords(records, part)
}
