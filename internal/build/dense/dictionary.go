package dense

import (
	"hash/maphash"
	"math/rand/v2"
	"sync"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// Dictionary codes strings while a reader still has them in cache, so that it
// need not keep them. It is safe for concurrent use.
type Dictionary struct {
	mu sync.RWMutex
	t  *interner
}

// NewDictionary returns an empty dictionary.
func NewDictionary() *Dictionary { return &Dictionary{t: newInterner(0, false)} }

// Code sets each out[i] to the code of data[offsets[i]:offsets[i+1]].
func (d *Dictionary) Code(out []uint32, data []byte, offsets []int64) error {
	absent := scratchProbes.Get().(*[1][]probe)
	defer scratchProbes.Put(absent)
	for lo := 0; lo < len(out); lo += blockRows {
		hi := min(lo+blockRows, len(out))
		absent[0] = absent[0][:0]
		d.mu.RLock()
		d.t.lookUp(&block{out: out[lo:hi], data: data, offsets: offsets[lo : hi+1]}, nil, absent[:])
		d.mu.RUnlock()
		if err := d.insert(absent[0]); err != nil {
			return err
		}
	}
	return nil
}

var scratchProbes = sync.Pool{New: func() any { return new([1][]probe) }}

func (d *Dictionary) insert(absent []probe) error {
	if len(absent) == 0 {
		return nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.t.insert(0, absent)
}

// Column returns the string of each code. Code 0 is never given out.
func (d *Dictionary) Column() (table.Column, error) {
	s := &d.t.shards[0]
	byCode := make([]entry, s.count+1)
	for _, e := range s.entries {
		if e.code != 0 {
			byCode[e.code] = e
		}
	}
	data, offsets := make([]byte, 0, longestHeld*len(byCode)+len(s.arena)), make([]int64, len(byCode)+1)
	for code, e := range byCode {
		data = s.appendText(data, e)
		offsets[code+1] = int64(len(data))
	}
	return table.PackedStrings(data, offsets)
}

func newInterner(shardBits uint, integers bool) *interner {
	t := &interner{shardBits: shardBits, integers: integers, seed: maphash.MakeSeed(), salt: [2]uint64{rand.Uint64(), rand.Uint64() | 1<<63}}
	t.shards = make([]shard, 1<<shardBits)
	for i := range t.shards {
		t.shards[i].entries = make([]entry, 16)
	}
	return t
}
