package arrowio

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	arrowmemory "github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/arrowcol"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/parquetids"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// largestPage is the limit on a Parquet page. The usual size is 1 MiB.
const largestPage = 1 << 30

type parquetFile struct {
	*pqarrow.FileReader
	ids    *file.Reader // the same file, for package parquetids
	ctx    context.Context
	starts []int // the first row of each row group, and then the number of rows
	leaves map[int]bool
}

func (r *request) readParquet(f *infile.File, part *part) (*content, error) {
	pq, err := openParquet(r.ctx, f)
	if err != nil {
		return nil, err
	}
	fields := pq.Manifest.Fields
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Field.Name
	}
	if stated := pq.ParquetReader().MetaData().KeyValueMetadata().FindValue(edgesKey); stated != nil {
		r = r.believing(*stated, names)
	}
	p, err := r.plan(names, false, part)
	if err != nil {
		return nil, err
	}
	rows := pq.starts[len(pq.starts)-1]
	if err := memory.Check("its "+phrase.Count(rows, "row"), int64(rows), 8*int64(len(p.order))); err != nil {
		return nil, err
	}
	task := progress.Start(r.ctx, "reading "+f.Name, int64(len(p.order)))
	defer task.Finish()
	columns := make([]table.Column, len(fields))
	err = parallel.Each(r.ctx, len(fields), func(_, i int) (err error) {
		if p.roles[i] == skipped {
			return nil
		}
		defer task.Add(1)
		if r.edges != nil && p.roles[i] == id && hasPlainIDs(fields[i]) {
			if columns[i] = parquetids.Read(r.ctx, pq.ids, fields[i].ColIndex, pq.starts); columns[i] != nil {
				return nil
			}
		}
		if columns[i], err = pq.column(i); err != nil {
			return fmt.Errorf("column %q: %w", p.names[i], err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return p.content(columns, rows)
}

func openParquet(ctx context.Context, f *infile.File) (*parquetFile, error) {
	whole, err := f.Whole()
	if err != nil {
		return nil, err
	}
	reading := func(allocator arrowmemory.Allocator) file.ReadOption {
		properties := parquet.NewReaderProperties(allocator)
		properties.BufferedStreamEnabled, properties.BufferSize = true, 16<<10
		properties.MaxCompressedPageSize, properties.MaxUncompressedPageSize = min(whole.Size(), largestPage), largestPage
		return file.WithReadProps(properties)
	}
	stored, err := file.NewParquetReader(whole, reading(arrowcol.Allocator))
	if err != nil {
		return nil, damaged("Parquet", err)
	}
	pq := &parquetFile{ctx: ctx, starts: []int{0}, leaves: map[int]bool{}}
	if pq.FileReader, err = pqarrow.NewFileReader(stored, pqarrow.ArrowReadProperties{}, arrowcol.Allocator); err != nil {
		return nil, fmt.Errorf("its columns cannot be read: %w", err)
	}
	if pq.ids, err = file.NewParquetReader(whole, reading(parquetids.NewAllocator()), file.WithMetadata(stored.MetaData())); err != nil {
		return nil, err
	}
	for leaf := range stored.MetaData().Schema.NumColumns() {
		pq.leaves[leaf] = true
	}
	rows := 0
	for _, group := range stored.MetaData().RowGroups {
		if group.NumRows < 0 || group.NumRows > 1<<40 {
			return nil, damaged("Parquet", fmt.Errorf("a row group claims %d rows", group.NumRows))
		}
		rows += int(group.NumRows)
		pq.starts = append(pq.starts, rows)
	}
	if claimed := stored.NumRows(); claimed != int64(rows) && claimed != 0 {
		return nil, damaged("Parquet", fmt.Errorf("it claims %d rows, and its row groups %d", claimed, rows))
	}
	return pq, nil
}

func hasPlainIDs(field pqarrow.SchemaField) bool {
	kind := field.Field.Type
	if coded, ok := kind.(*arrow.DictionaryType); ok {
		kind = coded.ValueType
	}
	return field.IsLeaf() && field.LevelInfo.RepLevel == 0 && (arrow.IsInteger(kind.ID()) || arrow.IsBaseBinary(kind.ID()))
}

// column reads a field of any type, a row group on each core.
func (pq *parquetFile) column(field int) (table.Column, error) {
	chunks := make([][]arrow.Array, len(pq.starts)-1)
	err := parallel.Each(pq.ctx, len(chunks), func(_, group int) (err error) {
		defer recoverAs(&err, "it is damaged, or of a kind that cannot be read")
		switch chunks[group], err = pq.chunks(field, group); {
		case err == nil:
			return nil
		case strings.Contains(err.Error(), "unimplemented"):
			return fmt.Errorf("%w: save the file again with Snappy or zstd", err)
		case strings.Contains(err.Error(), "INT96 timestamp is outside"):
			return errors.New("it has an INT96 timestamp outside the years 1678 to 2261: leave it out with Columns, or save it as TIMESTAMP_MICROS")
		}
		return damaged("Parquet", err)
	})
	if err != nil {
		return nil, err
	}
	var all []arrow.Array
	for _, some := range chunks {
		all = append(all, some...)
	}
	if len(all) == 0 {
		return arrowcol.From(pq.Manifest.Fields[field].Field.Type)
	}
	return arrowcol.From(all[0].DataType(), all...)
}

func (pq *parquetFile) chunks(field, group int) (chunks []arrow.Array, err error) {
	reader, err := pq.GetFieldReader(pq.ctx, field, pq.leaves, []int{group})
	if err != nil {
		return nil, err
	}
	defer reader.Release()
	for left := pq.starts[group+1] - pq.starts[group]; left > 0 && pq.ctx.Err() == nil; {
		batch, err := reader.NextBatch(int64(min(left, groupRows)))
		if err != nil {
			return nil, err
		}
		if batch.Len() == 0 || batch.Len() > left {
			return nil, errors.New("its pages do not have the rows that it claims")
		}
		for _, chunk := range batch.Chunks() {
			if err := array.Validate(chunk); err != nil {
				return nil, err
			}
		}
		chunks, left = append(chunks, batch.Chunks()...), left-batch.Len()
	}
	return chunks, nil
}
