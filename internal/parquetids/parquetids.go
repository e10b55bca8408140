// Package parquetids reads the id columns of a Parquet file straight from its pages.
//
// It is fast because integers are decoded once, into the 32-bit array in which
// the graph is then built, and because dictionary-coded strings stay coded. It
// knows only the usual case: a flat column without nulls, plain or dictionary
// encoded. For anything else, damage included, the general reader takes over.
package parquetids

import (
	"context"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"

	"github.com/edgewise-graph/edgewise/internal/compact"
	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var errUnusual = errors.New("the column needs the general reader")

// Read returns a leaf column of integers or strings, or nil if it is not of the
// usual case. starts has the first row of each row group, and then the number of rows.
func Read(ctx context.Context, f *file.Reader, leaf int, starts []int) table.Column {
	groups := len(starts) - 1
	switch physical := f.MetaData().Schema.Column(leaf).PhysicalType(); physical {
	case parquet.Types.Int32, parquet.Types.Int64:
		values := hugepage.Make[uint32](starts[groups])
		if parallel.Each(ctx, groups, func(_, group int) error {
			return readInts(f.RowGroup(group), leaf, physical.ByteSize(), values[starts[group]:starts[group+1]])
		}) == nil {
			return &compact.Ints[uint32]{Values: values, Spare: true}
		}
	case parquet.Types.ByteArray:
		parts := make([][]table.Column, groups)
		if parallel.Each(ctx, groups, func(_, group int) (err error) {
			parts[group], err = readStrings(f.RowGroup(group), leaf)
			return err
		}) == nil && starts[groups] > 0 {
			return compact.Concat(slices.Concat(parts...)...)
		}
	}
	return nil
}

func readInts(group *file.RowGroupReader, leaf, size int, out []uint32) error {
	var dictionary []uint32
	return eachPage(group, leaf, func(p page) error {
		switch p.kind {
		case dictionaryPage:
			dictionary = make([]uint32, p.count)
			return plainInts(dictionary, p.data, size)
		case plainPage:
			return plainInts(out[p.first:][:p.count], p.data, size)
		}
		values := out[p.first:][:p.count]
		if err := decodeCodes(values, p.data, len(dictionary)); err != nil {
			return err
		}
		for i, code := range values {
			values[i] = dictionary[code]
		}
		return nil
	})
}

// plainInts fails on a value that is negative or needs over 31 bits.
func plainInts(out []uint32, data []byte, size int) error {
	if len(data) < size*len(out) {
		return errUnusual
	}
	var all uint64
	if size == 4 {
		for i := range out {
			out[i] = binary.LittleEndian.Uint32(data[4*i : 4*i+4])
			all |= uint64(out[i])
		}
	} else {
		for i := range out {
			value := binary.LittleEndian.Uint64(data[8*i : 8*i+8])
			out[i], all = uint32(value), all|value
		}
	}
	if all > math.MaxInt32 {
		return errUnusual
	}
	return nil
}

func readStrings(group *file.RowGroupReader, leaf int) (parts []table.Column, err error) {
	var dictionary table.Column = table.Strings()
	var coded *compact.Coded // the last part, if it is coded
	err = eachPage(group, leaf, func(p page) (err error) {
		switch p.kind {
		case dictionaryPage:
			dictionary, err = plainStrings(p)
			coded = nil
		case plainPage:
			var texts table.Column
			texts, err = plainStrings(p)
			parts, coded = append(parts, texts), nil
		default:
			if coded == nil {
				coded = &compact.Coded{Dictionary: dictionary, Codes: make([]uint32, 0, min(int(group.NumRows())-p.first, 1<<20))}
				parts = append(parts, coded)
			}
			start := len(coded.Codes)
			coded.Codes = slices.Grow(coded.Codes, p.count)[:start+p.count]
			err = decodeCodes(coded.Codes[start:], p.data, dictionary.Len())
		}
		return err
	})
	return parts, err
}

func plainStrings(p page) (table.Column, error) {
	if 4*p.count > len(p.data) {
		return nil, errUnusual
	}
	// Short strings are moved 16 bytes at a time, whatever their length, which saves a call for each.
	const stride = 16
	data, offsets, end := make([]byte, len(p.data)-4*p.count+stride), make([]int64, p.count+1), 0
	for i, rest := 1, p.data; i <= p.count; i++ {
		if len(rest) < 4 {
			return nil, errUnusual
		}
		size := int(binary.LittleEndian.Uint32(rest))
		if rest = rest[4:]; size > len(rest) || end+size+stride > len(data) {
			return nil, errUnusual
		} else if size <= stride && len(rest) >= stride {
			*(*[stride]byte)(data[end:]) = [stride]byte(rest)
		} else {
			copy(data[end:], rest[:size])
		}
		end, rest = end+size, rest[size:]
		offsets[i] = int64(end)
	}
	return table.PackedStrings(data, offsets)
}
