package parquetfile

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"

	"github.com/apache/arrow-go/v18/parquet/metadata"
	"github.com/apache/thrift/lib/go/thrift"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

// footer is a file's metadata, changed into what Arrow's reader reads rightly,
// and what it takes to undo those changes on the values.
type footer struct {
	meta    *metadata.FileMetaData
	columns []column
	leaves  []leaf
}

// column is a field at the top of the schema.
type column struct {
	firstLeaf, endLeaf int
	unknown            bool
}

// allocate serves the Thrift structs, whose types Arrow does not export.
func allocate[T any](pointer **T) *T {
	*pointer = new(T)
	return *pointer
}

func readFooter(source *io.SectionReader) (*footer, error) {
	var end [8]byte
	if _, err := source.ReadAt(end[:], source.Size()-8); err != nil {
		return nil, errors.New("its end is missing")
	}
	size := int64(binary.LittleEndian.Uint32(end[:]))
	if string(end[4:]) == "PARE" {
		return nil, arrowcol.UnsupportedError("it is encrypted Parquet, which is not read: decrypt it with the tool that wrote it")
	} else if string(end[4:]) != "PAR1" || size > source.Size()-8 {
		return nil, errors.New("its end is missing")
	}
	data := make([]byte, size)
	if _, err := source.ReadAt(data, source.Size()-8-size); err != nil {
		return nil, err
	}
	// metadata.NewFileMetaData would panic on the schema before it could be changed.
	f := &footer{meta: &metadata.FileMetaData{}}
	protocol := thrift.NewTCompactProtocolConf(&thrift.TMemoryBuffer{Buffer: bytes.NewBuffer(data)}, &thrift.TConfiguration{})
	if err := allocate(&f.meta.FileMetaData).Read(context.Background(), protocol); err != nil {
		return nil, err
	}
	f.meta.SetSourceFileSize(source.Size())
	f.meta.WriterVersion() // it is made on first use, which must not be by two readers at once
	if err := guard(f.prepareSchema); err != nil {
		return nil, err
	}
	f.prepareArrowSchema()
	f.prepareChunks()
	return f, nil
}

func (f *footer) prepareChunks() {
	for _, group := range f.meta.RowGroups {
		for i, chunk := range group.Columns {
			if chunk.MetaData == nil || i >= len(f.leaves) {
				continue
			}
			chunk.MetaData.Codec += ownCodecs
			if f.leaves[i].stored == int96 {
				chunk.MetaData.Type, chunk.MetaData.Statistics = fixedBytes, nil
			}
		}
	}
}
