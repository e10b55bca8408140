package parquetfile

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/thrift/lib/go/thrift"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// checkChunks finds out whether the pages of a column can be read, and are as they were written.
func (f *File) checkChunks(ctx context.Context, c column) error {
	return parallel.Each(ctx, len(f.meta.RowGroups), func(_, group int) error {
		for _, chunk := range f.meta.RowGroups[group].Columns[c.firstLeaf:c.endLeaf] {
			stored := chunk.MetaData
			switch {
			case chunk.CryptoMetadata != nil:
				return arrowcol.UnsupportedError("it is encrypted")
			case chunk.GetFilePath() != "":
				return arrowcol.UnsupportedError("its pages are in another file: load that, or the folder")
			case stored == nil:
				return fmt.Errorf("row group %d does not describe it", group+1)
			case compress.Compression(stored.Codec-ownCodecs) == compress.Codecs.Lzo:
				return arrowcol.UnsupportedError("it is compressed with LZO: save the file again with Snappy or zstd")
			}
			start := stored.DataPageOffset
			if dictionary := stored.GetDictionaryPageOffset(); 0 < dictionary && dictionary < start {
				start = dictionary
			}
			if page := wrongChecksum(ctx, io.NewSectionReader(f.source, start, stored.TotalCompressedSize)); page > 0 {
				return fmt.Errorf("page %d of row group %d has the wrong checksum", page, group+1)
			}
		}
		return nil
	})
}

// wrongChecksum returns the number of a page that fails its checksum, from 1, or else 0.
// Other damage is left for Arrow's reader to report.
func wrongChecksum(ctx context.Context, chunk io.Reader) int {
	stream := thrift.NewStreamTransportR(chunk)
	protocol := thrift.NewTCompactProtocolConf(stream, &thrift.TConfiguration{})
	var buffer []byte
	for page := 1; ctx.Err() == nil; page++ {
		header, err := readPageHeader(ctx, protocol)
		if err != nil {
			break
		}
		want, hasChecksum := header[pageChecksum]
		if !hasChecksum && page == 1 {
			break // a writer gives one to all pages or to none
		} else if buffer == nil {
			buffer = make([]byte, 64<<10)
		}
		sum := crc32.NewIEEE()
		size, err := io.CopyBuffer(sum, io.LimitReader(stream, int64(header[pageSize])), buffer)
		if err == nil && hasChecksum && size == int64(header[pageSize]) && sum.Sum32() != uint32(want) {
			return page
		}
	}
	return 0
}

// The fields of PageHeader in parquet.thrift.
const pageSize, pageChecksum = 3, 4

// readPageHeader returns the fields that are integers.
func readPageHeader(ctx context.Context, protocol thrift.TProtocol) (map[int16]int32, error) {
	fields := map[int16]int32{}
	_, err := protocol.ReadStructBegin(ctx)
	for err == nil {
		var kind thrift.TType
		var id int16
		switch _, kind, id, err = protocol.ReadFieldBegin(ctx); {
		case err != nil:
		case kind == thrift.STOP:
			return fields, protocol.ReadStructEnd(ctx)
		case kind == thrift.I32:
			fields[id], err = protocol.ReadI32(ctx)
		default:
			err = protocol.Skip(ctx, kind)
		}
	}
	return nil, err
}
