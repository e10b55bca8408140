package arrowio

import (
	"context"
	"errors"
	"io"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/io/delimited"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/arrowcol"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// groupRows is the size of a Parquet row group or an Arrow batch, which readers take in parallel.
const groupRows = 1 << 20

// WriteTable writes a table, and leaves w open. In CSV and TSV, text that a
// spreadsheet would run as a formula gets a ' before it, which reading removes.
func WriteTable(ctx context.Context, w io.Writer, t table.Tabular, format Format) error {
	if argument.IsNil(t) || t.AsTable() == nil {
		return errors.New("the table is nil")
	}
	return write(ctx, w, t.AsTable(), format, nil)
}

func write(ctx context.Context, w io.Writer, t *table.Table, format Format, metadata map[string]string) (err error) {
	defer recoverAs(&err, "the table cannot be written as "+string(format))
	switch format {
	case CSV:
		return delimited.Write(ctx, w, t, ',')
	case TSV:
		return delimited.Write(ctx, w, t, '\t')
	case JSONLines:
		return writeJSONLines(ctx, w, t)
	case XLSX:
		return writeXLSX(ctx, w, sheet{"Sheet1", t})
	case Parquet, Arrow, ArrowStream:
		return writeRecords(ctx, struct{ io.Writer }{w}, t, format, metadata) // the Parquet writer closes what it can
	}
	return unknownFormat(format)
}

func writeRecords(ctx context.Context, w io.Writer, t *table.Table, format Format, metadata map[string]string) error {
	record, err := arrowcol.Record(t)
	if err != nil {
		return err
	}
	pairs := arrow.MetadataFrom(metadata)
	schema := arrow.NewSchema(record.Schema().Fields(), &pairs)
	var out interface {
		Write(arrow.RecordBatch) error
		Close() error
	}
	switch format {
	case Parquet:
		properties := parquet.NewWriterProperties(parquet.WithCompression(compress.Codecs.Snappy), parquet.WithMaxRowGroupLength(groupRows))
		out, err = pqarrow.NewFileWriter(schema, w, properties, pqarrow.NewArrowWriterProperties(pqarrow.WithStoreSchema()))
	case Arrow:
		out, err = ipc.NewFileWriter(w, ipc.WithSchema(schema))
	default:
		out = ipc.NewWriter(w, ipc.WithSchema(schema))
	}
	if err != nil {
		return err
	}
	task := progress.Start(ctx, "writing", record.NumRows())
	defer task.Finish()
	for lo := int64(0); lo < record.NumRows(); lo += groupRows {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		if err := out.Write(record.NewSlice(lo, min(lo+groupRows, record.NumRows()))); err != nil {
			return err
		}
		task.Add(groupRows)
	}
	return out.Close()
}
