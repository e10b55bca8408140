// Package value holds the values of Cypher, and what its operators and aggregates do with them.
package value

import (
	"errors"
	"maps"
	"math"
	"slices"
	"unsafe"
)

// Kind is the type of a value.
type Kind uint8

// The kinds. From Map to Float they are in the order in which ORDER BY puts them.
const (
	Null Kind = iota
	Map
	Vertex
	Edge
	List
	Path
	Time
	Date
	Duration
	String
	Bool
	Int
	Float
	// Any is what is known of an expression whose kind shows only when it runs.
	Any = Null
)

// String names the kind for a message.
func (k Kind) String() string {
	return [...]string{"null", "a map", "a vertex", "an edge", "a list", "a path", "a time", "a date", "a duration", "a string", "a boolean", "an integer", "a float"}[k]
}

// Family is the same for kinds that can be compared: numbers, and dates and times.
func (k Kind) Family() Kind {
	switch k {
	case Float:
		return Int
	case Date:
		return Time
	}
	return k
}

// Scalar is the part of a value that has no pointer.
type Scalar struct {
	Kind Kind
	// Small is the nanoseconds of a time or duration, and the depth of a list or map.
	Small int32
	// N is an integer, the bits of a float, a dense id, the slot of an edge, a number of seconds or the length of a string.
	N int64
}

// Value is any value. Numbers, strings, times, vertices and edges take no allocation. The zero Value is null.
type Value struct {
	Scalar
	Ref any
}

// Of makes a value that is only a number: an integer, a vertex or an edge.
func Of[N int | int64 | uint32](kind Kind, n N) Value {
	return Value{Scalar: Scalar{Kind: kind, N: int64(n)}}
}

// OfBool makes a boolean.
func OfBool(b bool) Value {
	if b {
		return Of(Bool, 1)
	}
	return Of(Bool, 0)
}

// OfFloat makes a float.
func OfFloat(x float64) Value { return Of(Float, int64(math.Float64bits(x))) }

// OfString makes a string. It keeps the pointer and the length apart, since a string in an interface is an allocation.
func OfString(s string) Value {
	return Value{Scalar{Kind: String, N: int64(len(s))}, unsafe.StringData(s)}
}

// OfItems makes a list; a path, of vertices and edges in turn; or a map, of sorted keys and values in turn.
func OfItems(kind Kind, items []Value) Value {
	v := Value{Scalar{Kind: kind, Small: 1}, items}
	for _, item := range items {
		if item.Kind == List || item.Kind == Map {
			v.Small = max(v.Small, item.Small+1)
		}
	}
	return v
}

// OfMap makes a map.
func OfMap(entries map[string]Value) Value {
	var items []Value
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		items = append(items, OfString(key), entries[key])
	}
	return OfItems(Map, items)
}

const maxDepth = 1000

// ErrTooDeep refuses a value that recursion could not get to the bottom of.
var ErrTooDeep = errors.New("lists and maps nest at most 1,000 deep")

// TooDeep reports whether a list or map must be refused with [ErrTooDeep].
func (v Value) TooDeep() bool { return (v.Kind == List || v.Kind == Map) && v.Small > maxDepth }

// IsNull reports whether v is null.
func (v Value) IsNull() bool { return v.Kind == Null }

// IsTrue reports whether v is true, which null is not.
func (v Value) IsTrue() bool { return v.Kind == Bool && v.N != 0 }

// IsFalse reports whether v is false, which null is not.
func (v Value) IsFalse() bool { return v.Kind == Bool && v.N == 0 }

// IsNumber reports whether v is an integer or a float.
func (v Value) IsNumber() bool { return v.Kind >= Int }

// Float returns a number.
func (v Value) Float() float64 {
	if v.Kind == Int {
		return float64(v.N)
	}
	return math.Float64frombits(uint64(v.N))
}

// Str returns a string.
func (v Value) Str() string { return unsafe.String(v.Ref.(*byte), v.N) }

// Items returns what [OfItems] was given, or nil for a value of another kind.
func (v Value) Items() []Value {
	items, _ := v.Ref.([]Value)
	return items
}

// Entry returns what a map has for a key, or null.
func (v Value) Entry(key string) Value {
	for pair := range slices.Chunk(v.Items(), 2) {
		if pair[0].Str() == key {
			return pair[1]
		}
	}
	return Value{}
}

// Size is the bytes of a Value.
const Size = int64(unsafe.Sizeof(Value{}))

// Footprint is the most bytes that keeping v can hold on to.
func (v Value) Footprint() int64 {
	if v.Kind == String {
		return Size + v.N
	}
	bytes := Size
	for _, item := range v.Items() {
		bytes += item.Footprint()
	}
	return bytes
}
