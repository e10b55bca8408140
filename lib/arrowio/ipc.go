package arrowio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/ipc"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/arrowcol"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/ipccheck"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/snapshot"
)

func (r *request) readIPC(f *infile.File, part *part) (*content, error) {
	if !bytes.HasPrefix(f.Head, ipc.Magic) {
		return r.readStream(f, part)
	}
	whole, err := f.Whole()
	if err != nil {
		return nil, err
	}
	if err := ipccheck.File(whole); err != nil {
		return nil, damaged("Arrow", err)
	}
	file, err := ipc.NewFileReader(whole, ipc.WithAllocator(arrowcol.Allocator), ipc.WithBodySizeLimit(whole.Size()))
	if err != nil {
		return nil, damaged("Arrow", err)
	}
	if snapshot.Is(file.Schema()) {
		g, err := snapshot.Open(r.ctx, f.Disk(), whole)
		return &content{graph: g}, err
	}
	var batches []arrow.RecordBatch
	for i := range file.NumRecords() {
		if err := context.Cause(r.ctx); err != nil {
			return nil, err
		}
		batch, err := file.RecordBatchAt(i)
		if err != nil {
			return nil, damaged("Arrow", err)
		}
		batches = append(batches, batch)
	}
	return r.fromBatches(file.Schema(), batches, part)
}

func (r *request) readStream(f *infile.File, part *part) (*content, error) {
	records, err := ipc.NewReader(ipccheck.Stream(f), ipc.WithAllocator(arrowcol.Allocator), ipc.WithBodySizeLimit(memory.Available()+1))
	if err != nil {
		return nil, damaged("Arrow", err)
	}
	found, err := r.fromRecords(records, part)
	switch {
	case records.Err() != nil:
		return nil, damaged("Arrow", records.Err())
	case err != nil:
		return nil, err
	}
	if _, err := f.ReadByte(); err == nil {
		return nil, errors.New("more data follows the end of the Arrow stream: load each stream on its own")
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return found, nil
}

func damaged(format string, cause error) error {
	return fmt.Errorf("the %s data is cut short or damaged (%w); get the file again", format, cause)
}
