package value

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
)

func (v Value) isNaN() bool { return v.Kind == Float && math.IsNaN(v.Float()) }

// Equal is a = b: true, false, or null where a null leaves it open.
func Equal(a, b Value) Value {
	switch {
	case a.IsNull() || b.IsNull():
		return Value{}
	case a.Kind.Family() != b.Kind.Family() || a.isNaN():
		return OfBool(false)
	case a.Kind == String:
		return OfBool(a.Str() == b.Str())
	case a.Kind != List && a.Kind != Map:
		return OfBool(Order(a, b) == 0)
	}
	x, y, result := a.Items(), b.Items(), OfBool(true)
	if len(x) != len(y) {
		return OfBool(false)
	}
	for i := range x {
		if same := Equal(x[i], y[i]); same.IsFalse() {
			return same
		} else if same.IsNull() {
			result = same
		}
	}
	return result
}

// Relation is how one value stands to another under <. A set of them is an operator.
type Relation uint8

// The relations.
const (
	Below Relation = 1 << iota
	Level
	Above
	Apart   // one is NaN, so every comparison is false
	Unknown // every comparison is null
)

// Compare is the comparison behind <, <=, > and >=.
func Compare(a, b Value) Relation {
	switch {
	case a.Kind.Family() != b.Kind.Family() || a.Kind <= Edge || a.Kind == Path:
		return Unknown
	case a.isNaN() || b.isNaN():
		return Apart
	case a.Kind != List:
		return 1 << (Order(a, b) + 1)
	}
	x, y := a.Items(), b.Items()
	for i := range min(len(x), len(y)) {
		if relation := Compare(x[i], y[i]); relation != Level {
			return relation
		}
	}
	return 1 << (cmp.Compare(len(x), len(y)) + 1)
}

// Order is the total order of ORDER BY, in which NaN is the largest number and null comes last.
func Order(a, b Value) int {
	switch {
	case a.Kind.Family() != b.Kind.Family():
		return cmp.Compare(a.Kind-1, b.Kind-1) // null wraps around
	case a.Kind == Float && b.Kind == Float:
		return -cmp.Compare(-a.Float(), -b.Float())
	case a.Kind == Float:
		return -orderMixed(b.N, a.Float())
	case b.Kind == Float:
		return orderMixed(a.N, b.Float())
	case a.Kind == String:
		return strings.Compare(a.Str(), b.Str())
	case a.Kind == List || a.Kind == Map || a.Kind == Path:
		return slices.CompareFunc(a.Items(), b.Items(), Order)
	case a.N != b.N:
		return cmp.Compare(a.N, b.N)
	}
	return cmp.Compare(a.Small, b.Small)
}

// orderMixed is exact also for integers that no float holds.
func orderMixed(n int64, x float64) int {
	switch {
	case math.IsNaN(x) || x >= 1<<63:
		return -1
	case float64(n) == x:
		return cmp.Compare(n, int64(x))
	}
	return cmp.Compare(float64(n), x)
}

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

// Set numbers distinct rows of one width, in the order in which they are added.
// As in DISTINCT, null is the same as null. The zero Set is empty.
type Set struct {
	ids  [3]map[int64]int // single vertices, edges and integers
	rest map[string]int
	size int
}

func idKind(row []Value) (which int, id int64, ok bool) {
	if len(row) == 1 {
		switch s := row[0].canonical(); s.Kind {
		case Vertex, Edge:
			return int(s.Kind - Vertex), s.N, true
		case Int:
			return 2, s.N, true
		}
	}
	return 0, 0, false
}

func keyOf(key []byte, row []Value) []byte {
	for _, v := range row {
		key = v.appendKey(key)
	}
	return key
}

// Find returns the number of a row. It is safe for concurrent use.
func (s *Set) Find(row ...Value) (number int, found bool) {
	if which, id, ok := idKind(row); ok {
		number, found = s.ids[which][id]
		return number, found
	}
	number, found = s.rest[string(keyOf(make([]byte, 0, 128), row))]
	return number, found
}

// Add returns the number of a row, and whether the row is new.
func (s *Set) Add(row ...Value) (number int, added bool) {
	if number, found := s.Find(row...); found {
		return number, false
	}
	if which, id, ok := idKind(row); ok {
		put(&s.ids[which], id, s.size)
	} else {
		put(&s.rest, string(keyOf(make([]byte, 0, 128), row)), s.size)
	}
	s.size++
	return s.size - 1, true
}

func put[K comparable](m *map[K]int, key K, number int) {
	if *m == nil {
		*m = map[K]int{}
	}
	(*m)[key] = number
}
