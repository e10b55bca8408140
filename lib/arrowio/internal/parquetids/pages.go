package parquetids

import (
	"encoding/binary"
	"slices"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
)

type pageKind uint8

const (
	dictionaryPage pageKind = iota
	plainPage
	codedPage
)

// page is the values of a page, unpacked, for count rows from first or for count entries.
type page struct {
	kind         pageKind
	data         []byte
	first, count int
}

// eachPage fails unless the pages have exactly the rows of the group, and no nulls.
func eachPage(group *file.RowGroupReader, leaf int, visit func(page) error) error {
	pages, err := group.GetColumnPageReader(leaf)
	if err != nil {
		return err
	}
	defer pages.Close()
	optional, rows := group.MetaData().Schema.Column(leaf).MaxDefinitionLevel() > 0, 0
	for pages.Next() {
		stored := pages.Page()
		p := page{kind: codedPage, data: stored.Data(), first: rows, count: int(stored.NumValues())}
		encoding := parquet.Encoding(stored.Encoding())
		if encoding == parquet.Encodings.Plain {
			p.kind = plainPage
		} else if encoding != parquet.Encodings.PlainDict && encoding != parquet.Encodings.RLEDict {
			return errUnusual
		}
		if stored.Type() == file.PageTypeDictionaryPage {
			if p.kind = dictionaryPage; p.count > len(p.data) {
				return errUnusual
			}
		} else if rows += p.count; rows > int(group.NumRows()) {
			return errUnusual
		} else if p.data, err = afterLevels(stored, optional); err != nil {
			return err
		}
		if err := visit(p); err != nil {
			return err
		}
	}
	if pages.Err() != nil || rows != int(group.NumRows()) {
		return errUnusual
	}
	return nil
}

// afterLevels returns the values of a data page, if its definition levels mark no null.
func afterLevels(stored file.Page, optional bool) ([]byte, error) {
	data, size := stored.Data(), 0
	switch stored := stored.(type) {
	case *file.DataPageV2:
		if size = int(stored.DefinitionLevelByteLen()); stored.RepetitionLevelByteLen() != 0 {
			return nil, errUnusual
		}
	case *file.DataPageV1:
		if optional && (len(data) < 4 || stored.DefinitionLevelEncoding() != parquet.Encodings.RLE) {
			return nil, errUnusual
		} else if optional {
			size, data = int(binary.LittleEndian.Uint32(data)), data[4:]
		}
	}
	if size < 0 || size > len(data) || optional && !allDefined(data[:size], int(stored.NumValues())) {
		return nil, errUnusual
	}
	return data[size:], nil
}

func allDefined(levels []byte, count int) bool {
	if header, n := binary.Uvarint(levels); n > 0 && n < len(levels) && header == uint64(count)<<1 {
		return levels[n] == 1 // one run, as it nearly always is
	}
	decoded := make([]uint32, count)
	return decodeRuns(decoded, levels, 1) == nil && !slices.ContainsFunc(decoded, func(level uint32) bool { return level != 1 })
}

// decodeCodes reads places in a dictionary of the given size.
func decodeCodes(out []uint32, data []byte, entries int) error {
	if len(out) == 0 {
		return nil
	}
	if len(data) == 0 || data[0] > 32 || decodeRuns(out, data[1:], int(data[0])) != nil || int(slices.Max(out)) >= entries {
		return errUnusual
	}
	return nil
}

// decodeRuns reads Parquet's hybrid of run-length coding and bit packing.
func decodeRuns(out []uint32, data []byte, width int) error {
	for len(out) > 0 {
		header, n := binary.Uvarint(data)
		if n <= 0 || header < 2 || header > 1<<32 {
			return errUnusual
		}
		data = data[n:]
		count, size := int(header>>1), (width+7)/8
		if header&1 == 1 {
			count, size = 8*count, count*width
		}
		if size > len(data) {
			return errUnusual
		}
		run := out[:min(count, len(out))]
		if header&1 == 1 {
			unpack(run, data, width)
		} else {
			value := uint32(wordAt(data[:size], 0))
			for i := range run {
				run[i] = value
			}
		}
		out, data = out[len(run):], data[size:]
	}
	return nil
}

func unpack(out []uint32, data []byte, width int) {
	mask := uint64(1)<<width - 1
	for i := range out {
		bit := uint(i * width)
		out[i] = uint32(wordAt(data, int(bit/8)) >> (bit % 8) & mask)
	}
}

func wordAt(data []byte, at int) uint64 {
	if at+8 <= len(data) {
		return binary.LittleEndian.Uint64(data[at:])
	}
	var padded [8]byte
	copy(padded[:], data[at:])
	return binary.LittleEndian.Uint64(padded[:])
}
