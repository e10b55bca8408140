package arrowio

import (
	"bytes"
	"context"
	"fmt"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/ipc"

	"github.com/edgewise-graph/edgewise/internal/input"
)

func (r *request) readIPC(f *input.File, part *part) (*content, error) {
	if !bytes.HasPrefix(f.Head, ipc.Magic) {
		records, err := ipc.NewReader(f)
		if err != nil {
			return nil, damaged("Arrow", err)
		}
		return r.fromRecords(records, part)
	}
	whole, err := f.Whole()
	if err != nil {
		return nil, err
	}
	file, err := ipc.NewFileReader(whole)
	if err != nil {
		return nil, damaged("Arrow", err)
	}
	batches := make([]arrow.RecordBatch, file.NumRecords())
	for i := range batches {
		if err := context.Cause(r.ctx); err != nil {
			return nil, err
		}
		if batches[i], err = file.RecordBatchAt(i); err != nil {
			return nil, damaged("Arrow", err)
		}
	}
	return r.fromBatches(file.Schema(), batches, part)
}

func damaged(format string, cause error) error {
	return fmt.Errorf("the %s data is cut short or damaged (%w); get the file again", format, cause)
}
