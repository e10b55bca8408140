package ipccheck

import (
	"bytes"
	"encoding/binary"
	"io"
)

// Leaf is a field without children, by its column and its place among the leaves of that.
type Leaf struct{ Column, Index int }

// Wide has the leaves that are 128-bit integers, and whether each is signed. Polars writes
// them, and Arrow's reader refuses the schema. So the checked metadata calls them 16 bytes of binary.
type Wide map[Leaf]bool

const (
	intField, structField, fixedBinaryField = 2, 13, 15
	intBits, intIsSigned                    = 0, 1
)

// leaf counts a field without children, and disguises it if it is wide.
func (b *buffer) leaf(field int) {
	if b.kind(field, fieldKind) == structField {
		return
	}
	defer func() { b.next.Index++ }()
	if b.kind(field, fieldKind) != intField {
		return
	}
	kind := b.child(field, fieldType)
	if bits := b.slot(kind, intBits); bits != 0 && b.word(bits) == 128 {
		b.wide[b.next] = b.kind(kind, intIsSigned) != 0
		b.data[b.slot(field, fieldKind)] = fixedBinaryField
		binary.LittleEndian.PutUint32(b.data[bits:], 16) // both types have their width in the first slot
	}
}

// Schema checks a schema that is stored on its own, as in a Parquet file.
func Schema(message []byte) (checked []byte, wide Wide, err error) {
	wide = Wide{}
	checked, _, err = readMessage(bytes.NewReader(message), wide)
	return checked, wide, err
}

// overlay is a file with some bytes replaced.
type overlay struct {
	io.ReaderAt
	start int64
	bytes []byte
}

func (o overlay) ReadAt(p []byte, at int64) (int, error) {
	n, err := o.ReaderAt.ReadAt(p, at)
	if lo, hi := max(at, o.start), min(at+int64(n), o.start+int64(len(o.bytes))); lo < hi {
		copy(p[lo-at:hi-at], o.bytes[lo-o.start:])
	}
	return n, err
}
