package value

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
)

// canonical returns the one Scalar of all that are the same in a group, such as 1 and 1.0.
func (v Value) canonical() Scalar {
	switch v.Kind {
	case Float:
		if whole, ok := dense.Whole(v.Float()); ok {
			return Scalar{Kind: Int, N: whole}
		} else if v.isNaN() {
			return OfFloat(math.NaN()).Scalar
		}
	case Date:
		return Scalar{Kind: Time, N: v.N}
	}
	return v.Scalar
}

func (v Value) appendKey(key []byte) []byte {
	s := v.canonical()
	key = binary.AppendVarint(binary.AppendVarint(append(key, byte(s.Kind)), s.N), int64(s.Small))
	switch v.Kind {
	case String:
		return append(key, v.Str()...)
	case List, Map, Path:
		key = binary.AppendUvarint(key, uint64(len(v.Items())))
		for _, item := range v.Items() {
			key = item.appendKey(key)
		}
	}
	return key
}

// Set numbers fewer than 2³² distinct rows of one width, in the order in which they are added.
// As in DISTINCT, null is the same as null. The zero Set is empty.
type Set struct {
	// Single vertices, edges or integers, whichever come first, are in a table with
	// linear probing, which is faster than a map.
	kind    Kind
	ids     []int64  // by number
	numbers []uint32 // plus one, by hash
	rest    map[string]int
}

// Len is the number of rows.
func (s *Set) Len() int { return len(s.ids) }

func (s *Set) idOf(row []Value) (id int64, ok bool) {
	if len(row) != 1 || s.kind == Null {
		return 0, false
	} else if row[0].Kind == s.kind {
		return row[0].N, true
	}
	scalar := row[0].canonical()
	return scalar.N, scalar.Kind == s.kind
}

// place returns the entry of the table that an id has, or would have.
func (s *Set) place(id int64) *uint32 {
	at, _ := bits.Mul64(uint64(id)*0x9E3779B97F4A7C15, uint64(len(s.numbers)))
	for s.numbers[at] != 0 && s.ids[s.numbers[at]-1] != id {
		at = (at + 1) & uint64(len(s.numbers)-1)
	}
	return &s.numbers[at]
}

func keyOf(key []byte, row []Value) []byte {
	for _, v := range row {
		key = v.appendKey(key)
	}
	return key
}

// Find returns the number of a row. It is safe for concurrent use.
func (s *Set) Find(row ...Value) (number int, found bool) {
	if id, ok := s.idOf(row); ok {
		number = int(*s.place(id)) - 1
		return number, number >= 0
	}
	number, found = s.rest[string(keyOf(make([]byte, 0, 128), row))]
	return number, found
}

// Add returns the number of a row, and whether the row is new.
func (s *Set) Add(row ...Value) (number int, added bool) {
	if s.kind == Null && len(row) == 1 {
		if kind := row[0].canonical().Kind; kind == Vertex || kind == Edge || kind == Int {
			s.kind, s.numbers, s.ids = kind, make([]uint32, 16), slices.Grow(s.ids, 9)
		}
	}
	id, ok := s.idOf(row)
	if !ok {
		return s.addKey(keyOf(make([]byte, 0, 128), row))
	}
	entry := s.place(id)
	if *entry != 0 {
		return int(*entry) - 1, false
	}
	s.ids = append(s.ids, id)
	if *entry = uint32(len(s.ids)); 2*(len(s.ids)-len(s.rest)) > len(s.numbers) {
		s.grow()
	}
	return len(s.ids) - 1, true
}

func (s *Set) addKey(key []byte) (number int, added bool) {
	if number, found := s.rest[string(key)]; found {
		return number, false
	} else if s.rest == nil {
		s.rest = map[string]int{}
	}
	s.rest[string(key)], s.ids = len(s.ids), append(s.ids, 0)
	return len(s.ids) - 1, true
}

func (s *Set) grow() {
	old := s.numbers
	s.numbers = make([]uint32, 4*len(old))
	s.ids = slices.Grow(s.ids, len(old)*3/2)
	for _, number := range old {
		if number != 0 {
			*s.place(s.ids[number-1]) = number
		}
	}
}

// union adds the rows of another set, in no order.
func (s *Set) union(other *Set) {
	for _, number := range other.numbers {
		if number != 0 {
			s.Add(Of(other.kind, other.ids[number-1]))
		}
	}
	for key := range other.rest {
		if n, _ := binary.Varint([]byte(key[1:])); Kind(key[0]) == Vertex || Kind(key[0]) == Edge || Kind(key[0]) == Int {
			s.Add(Of(Kind(key[0]), n)) // this set may have another kind in its table
		} else {
			s.addKey([]byte(key))
		}
	}
}
