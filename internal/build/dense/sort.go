package dense

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// ranked is an item to be sorted by a word.
type ranked struct {
	word uint64
	item uint32
}

// fewItems is the size below which comparing beats counting.
const fewItems = 128

// sorted returns the interned ids in ascending order, and the rank of each
// code. That of code 0 is Missing.
func (t *interner) sorted() (keys table.Column, ranks []uint32, err error) {
	var count int
	var fullest uint32
	for i := range t.shards {
		count, fullest = count+int(t.shards[i].count), max(fullest, t.shards[i].count)
	}
	items, codes := make([]ranked, 0, count), make([]uint32, 0, count)
	var data []byte
	offsets := []int64{0}
	for i := range t.shards {
		s := &t.shards[i]
		for _, e := range s.entries {
			if e.code == 0 {
				continue
			}
			items, codes = append(items, ranked{e.head ^ 1<<63, uint32(len(items))}), append(codes, e.code)
			if !t.integers {
				data = s.appendText(data, e)
				offsets = append(offsets, int64(len(data)))
			}
		}
		*s = shard{}
	}
	spare := make([]ranked, count)
	if t.integers {
		sortByWord(items, spare)
		values := make([]int64, count)
		for i, item := range items {
			values[i] = int64(item.word ^ 1<<63)
		}
		keys = table.Ints(values...)
	} else {
		text := func(item uint32) []byte { return data[offsets[item]:offsets[item+1]] }
		sortByText(items, spare, text, 0)
		packed, ends := make([]byte, 0, len(data)), make([]int64, count+1)
		for i, item := range items {
			packed = append(packed, text(item.item)...)
			ends[i+1] = int64(len(packed))
		}
		keys, err = table.PackedStrings(packed, ends)
	}
	ranks = hugepage.Make[uint32](int(fullest+1) << t.shardBits)
	ranks[0] = Missing
	for rank, item := range items {
		ranks[codes[item.item]] = uint32(rank)
	}
	return keys, ranks, err
}

func (s *shard) appendText(data []byte, e entry) []byte {
	if e.tail >= longMark {
		return append(data, s.long(e.head)...)
	}
	end := len(data) + int(e.tail>>24)
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint64(data, e.head), e.tail)[:end]
}

// sortByWord is a radix sort that skips the bytes in which all words agree.
func sortByWord(items, spare []ranked) {
	if len(items) < fewItems {
		slices.SortFunc(items, func(a, b ranked) int { return cmp.Compare(a.word, b.word) })
		return
	}
	var differing uint64
	for _, item := range items {
		differing |= item.word ^ items[0].word
	}
	from, to := items, spare[:len(items)]
	for shift := 0; shift < 64; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var next [256]int
		for _, item := range from {
			next[byte(item.word>>shift)]++
		}
		start := 0
		for digit, count := range next {
			next[digit], start = start, start+count
		}
		for _, item := range from {
			digit := byte(item.word >> shift)
			to[next[digit]] = item
			next[digit]++
		}
		from, to = to, from
	}
	copy(items, from)
}

// sortByText sorts strings that agree in their first depth bytes, eight bytes at a time.
func sortByText(items, spare []ranked, text func(item uint32) []byte, depth int) {
	const deepest = 256
	if len(items) < 8 || depth > deepest {
		slices.SortFunc(items, func(a, b ranked) int { return bytes.Compare(text(a.item), text(b.item)) })
		return
	}
	for i := range items {
		var word [8]byte
		if s := text(items[i].item); len(s) > depth {
			copy(word[:], s[depth:])
		}
		items[i].word = binary.BigEndian.Uint64(word[:])
	}
	sortByWord(items, spare)
	for lo, hi := 0, 0; lo < len(items); lo = hi {
		for hi < len(items) && items[hi].word == items[lo].word {
			hi++
		}
		if hi-lo > 1 {
			sortByText(items[lo:hi], spare, text, depth+8)
		}
	}
}
