package collect

import (
	"bytes"
	"errors"
	"hash/maphash"
	"math"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// dictionary holds each text of a column once. Unlike a map, it has no pointers for the collector to follow.
type dictionary struct {
	data    []byte
	offsets []int64
	slots   []uint32 // a hash table of codes, each plus one, that is at most half full
}

var seed = maphash.MakeSeed()

func (d *dictionary) bytes() int64 { return int64(len(d.data) + 8*len(d.offsets) + 4*len(d.slots)) }

func (d *dictionary) text(code uint32) []byte { return d.data[d.offsets[code]:d.offsets[code+1]] }

// slot returns the place that has the text, or else an empty one for it.
func (d *dictionary) slot(text []byte) *uint32 {
	for at := maphash.Bytes(seed, text); ; at++ {
		if slot := &d.slots[at&uint64(len(d.slots)-1)]; *slot == 0 || bytes.Equal(d.text(*slot-1), text) {
			return slot
		}
	}
}

func (d *dictionary) grow() {
	if d.slots == nil {
		d.offsets = []int64{0}
	}
	d.slots = make([]uint32, max(2*len(d.slots), 1024))
	for code := range uint32(len(d.offsets) - 1) {
		*d.slot(d.text(code)) = code + 1
	}
}

// encode returns the codes of a block, without their dictionary.
func (d *dictionary) encode(block *table.StringColumn) (*compact.Coded, error) {
	if len(d.offsets) > math.MaxInt32 {
		return nil, errors.New("it has over two billion different texts, which is the limit")
	}
	data, offsets := block.Packed()
	codes := make([]uint32, block.Len())
	for row := range codes {
		if 2*len(d.offsets) >= len(d.slots) {
			d.grow()
		}
		if block.IsNull(row) {
			codes[row] = compact.Null
			continue
		}
		text := data[offsets[row]:offsets[row+1]]
		slot := d.slot(text)
		if *slot == 0 {
			*slot = uint32(len(d.offsets))
			d.data = append(d.data, text...)
			d.offsets = append(d.offsets, int64(len(d.data)))
		}
		codes[row] = *slot - 1
	}
	return &compact.Coded{Codes: codes}, nil
}

// column returns the dictionary itself if every row has a text of its own.
func (d *dictionary) column(codes []uint32) (table.Column, error) {
	texts, err := table.PackedStrings(d.data, d.offsets)
	if err != nil || texts.Len() == len(codes) {
		return texts, err
	}
	return &compact.Coded{Codes: codes, Dictionary: texts}, nil
}
