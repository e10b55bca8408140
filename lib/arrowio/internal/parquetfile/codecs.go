package parquetfile

import (
	"encoding/binary"

	"github.com/apache/arrow-go/v18/parquet/compress"
)

// ownCodecs is added to the number of each codec that a file names. Arrow has one
// registry for the process, and this leaves its entries as other code expects them.
const ownCodecs = 1 << 16

func init() {
	c := compress.Codecs
	for _, number := range []compress.Compression{c.Uncompressed, c.Snappy, c.Gzip, c.Brotli, c.Zstd, c.Lz4Raw} {
		codec, err := compress.GetCodec(number)
		if err != nil {
			continue
		}
		compress.RegisterCodec(ownCodecs+number, emptyAware{codec})
		if number == c.Lz4Raw {
			compress.RegisterCodec(ownCodecs+c.Lz4, emptyAware{hadoopLZ4{codec}})
		}
	}
}

// emptyAware takes no bytes for no values, which is how a page of nulls may be stored.
type emptyAware struct{ compress.Codec }

func (c emptyAware) DecodeWithError(out, packed []byte) ([]byte, error) {
	if len(packed) == 0 {
		return out[:0], nil
	}
	return compress.Decode(c.Codec, out, packed)
}

// hadoopLZ4 reads LZ4 blocks, each after its unpacked and its packed size.
// Some writers put one bare block under the same codec.
type hadoopLZ4 struct{ compress.Codec }

func (c hadoopLZ4) DecodeWithError(out, packed []byte) ([]byte, error) {
	done, rest := 0, packed
	for len(rest) >= 8 {
		size, packedSize := int(binary.BigEndian.Uint32(rest)), int(binary.BigEndian.Uint32(rest[4:]))
		if size > len(out)-done || packedSize > len(rest)-8 {
			break
		}
		if block, err := compress.Decode(c.Codec, out[done:done+size], rest[8:8+packedSize]); err != nil || len(block) != size {
			break
		}
		done, rest = done+size, rest[8+packedSize:]
	}
	if len(rest) == 0 {
		return out[:done], nil
	}
	return compress.Decode(c.Codec, out, packed)
}
