package dense

// Ids are interned in rounds. First all cores look rows up in a table that
// nobody writes, so they need no locks, and set aside those not found. Then
// each shard of the table takes in its own share of those. Memory thus grows
// with the distinct ids, and not with the cores.
//
// An integer or a short string lies in the table's entry itself, so a row costs
// one cache miss, and a batch of rows takes its misses together.

import (
	"context"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

const (
	batchRows   = 128
	longestHeld = 11         // bytes of a string that fit in an entry, beside its length
	longMark    = 0xff << 24 // in place of that length
)

// entry is an interned id. An integer is in head. A short string is in head and
// tail, with its length in the top byte. Of a long string, head is the place in
// the shard's arena and tail has a part of the hash.
type entry struct {
	head uint64
	tail uint32
	code uint32 // 0 in an empty entry
}

// probe is an id on its way into the table. Of a long string, head is the hash.
type probe struct {
	hash, head uint64
	tail       uint32
	row        int32
	block      *block
}

type shard struct {
	entries []entry
	count   uint32
	arena   []byte // long strings, each after its length
	_       [64]byte
}

type interner struct {
	shards    []shard
	shardBits uint
	integers  bool
	seed      maphash.Seed
	salt      [2]uint64
}

func (t *interner) mix(head uint64, tail uint32) uint64 {
	hi, lo := bits.Mul64(head^t.salt[0], uint64(tail)^t.salt[1])
	hi, lo = bits.Mul64(hi^lo, 0x9e3779b97f4a7c15)
	return hi ^ lo
}

func (t *interner) shardOf(hash uint64) int { return int(hash >> 32 >> (32 - t.shardBits)) }

func (t *interner) describeText(p *probe, b *block, row int) {
	start, size := b.offsets[row], b.offsets[row+1]-b.offsets[row]
	if size > longestHeld {
		p.hash = maphash.Bytes(t.seed, b.data[start:start+size])
		p.tail = longMark | uint32(p.hash>>32)
		return
	}
	bytes := b.data[start:]
	if len(bytes) < 12 {
		var padded [12]byte
		copy(padded[:], bytes)
		bytes = padded[:]
	}
	p.head = binary.LittleEndian.Uint64(bytes) & (1<<(8*uint(size)) - 1)
	p.tail = binary.LittleEndian.Uint32(bytes[8:])&(1<<(8*uint(max(size-8, 0)))-1) | uint32(size)<<24
	p.hash = t.mix(p.head, p.tail)
}

func (s *shard) long(at uint64) []byte {
	return s.arena[at+8:][:binary.LittleEndian.Uint64(s.arena[at:])]
}

// find returns the entry that has the id, or the empty one where it belongs.
func (s *shard) find(p *probe) *entry {
	mask := uint64(len(s.entries) - 1)
	for i := p.hash & mask; ; i = (i + 1) & mask {
		e := &s.entries[i]
		if e.code == 0 || e.tail == p.tail && p.tail < longMark && e.head == p.head {
			return e
		}
		if e.tail == p.tail && p.tail >= longMark && string(s.long(e.head)) == p.block.text(int(p.row)) {
			return e
		}
	}
}

// lookUp writes the code of each id that the table has, and adds the others to absent, by shard.
func (t *interner) lookUp(b *block, scratch []int64, absent [][]probe) {
	var ids []int64
	if t.integers {
		ids = b.ints(scratch)
	}
	var batch [batchRows]probe
	var first [batchRows]entry
	for lo := 0; lo < len(b.out); lo += batchRows {
		n := 0
		for row := lo; row < min(lo+batchRows, len(b.out)); row++ {
			if b.isNull(row) {
				b.out[row] = 0
				continue
			}
			p := &batch[n]
			p.row, p.block = int32(row), b
			if n++; t.integers {
				p.head = uint64(ids[row])
				p.hash = t.mix(p.head, 0)
			} else {
				t.describeText(p, b, row)
			}
		}
		for i := range batch[:n] {
			entries := t.shards[t.shardOf(batch[i].hash)].entries
			first[i] = entries[batch[i].hash&uint64(len(entries)-1)]
		}
		for i := range batch[:n] {
			p, e := &batch[i], &first[i]
			if e.head != p.head || e.tail != p.tail || p.tail >= longMark {
				e = t.shards[t.shardOf(p.hash)].find(p)
			}
			if b.out[p.row] = e.code; e.code == 0 {
				absent[t.shardOf(p.hash)] = append(absent[t.shardOf(p.hash)], *p)
			}
		}
	}
}

// insert gives each id a code: its number within the shard, from 1, and then the shard's.
func (t *interner) insert(index int, probes []probe) error {
	s := &t.shards[index]
	for i := range probes {
		p := &probes[i]
		e := s.find(p)
		if e.code == 0 {
			if s.count++; s.count >= Missing>>t.shardBits {
				return errors.New("there are more distinct ids than the 4 billion vertices that a graph can have")
			}
			*e = entry{p.head, p.tail, s.count<<t.shardBits | uint32(index)}
			if p.tail >= longMark {
				text := p.block.text(int(p.row))
				e.head = uint64(len(s.arena))
				s.arena = append(binary.LittleEndian.AppendUint64(s.arena, uint64(len(text))), text...)
			}
		}
		if p.block.out[p.row] = e.code; 2*int(s.count) > len(s.entries) {
			t.grow(s)
		}
	}
	return nil
}

func (t *interner) grow(s *shard) {
	old := s.entries
	s.entries = hugepage.Make[entry](2 * len(old))
	mask := uint64(len(s.entries) - 1)
	for _, e := range old {
		if e.code == 0 {
			continue
		}
		i := t.mix(e.head, e.tail)
		if e.tail >= longMark {
			i = maphash.Bytes(t.seed, s.long(e.head))
		}
		for s.entries[i&mask].code != 0 {
			i++
		}
		s.entries[i&mask] = e
	}
}

// numberByHash interns the ids of all blocks, sorts them, and turns codes into ranks.
func numberByHash(ctx context.Context, blocks []*block, integers bool, task *progress.Task) (table.Column, error) {
	workers := parallel.Workers()
	t := newInterner(uint(bits.Len(uint(workers-1))), integers)
	absent, scratch := make([][][]probe, workers), make([][]int64, workers)
	for start := 0; start < len(blocks); start += 4 * workers {
		round := blocks[start:min(start+4*workers, len(blocks))]
		err := parallel.For(ctx, len(round), 1, func(worker, i, _ int) {
			if absent[worker] == nil {
				absent[worker] = make([][]probe, len(t.shards))
			}
			if integers && len(scratch[worker]) < len(round[i].out) {
				scratch[worker] = make([]int64, len(round[i].out))
			}
			t.lookUp(round[i], scratch[worker], absent[worker])
		})
		if err != nil {
			return nil, err
		}
		err = parallel.Each(ctx, len(t.shards), func(_, index int) error {
			for _, byShard := range absent {
				if byShard != nil {
					if err := t.insert(index, byShard[index]); err != nil {
						return err
					}
					byShard[index] = byShard[index][:0]
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		task.Add(int64(len(round)))
	}
	keys, ranks, err := t.sorted()
	if err != nil {
		return nil, err
	}
	return keys, parallel.For(ctx, len(blocks), 1, func(_, i, _ int) {
		for row, code := range blocks[i].out {
			blocks[i].out[row] = ranks[code]
		}
	})
}
