package rowsort

import (
	"context"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Cargo is a value for each edge, which follows the edge to its slot.
type Cargo interface {
	itemSize() uintptr
	allocate(slots int)
	// place stores the values of the edges from position first on.
	place(slots []int, first int)
	// permute moves the value in slot lo+order[i] to slot lo+i.
	permute(worker, lo int, order []uint64)
	move(ctx context.Context, m mover) error
}

type column[T any] struct {
	bySlot  *[]T
	read    func(first, n int) []T
	scratch [][]T
}

// Values carries byEdge[i] to the slots of edge i in *bySlot, which Arrange sets.
func Values[T any](bySlot *[]T, byEdge []T) Cargo {
	return &column[T]{bySlot: bySlot, read: func(first, n int) []T { return byEdge[first : first+n] }}
}

// Buffered is like Values for an input of one chunk that puts the values of
// each batch at the start of buffer.
func Buffered[T any](bySlot *[]T, buffer []T) Cargo {
	return &column[T]{bySlot: bySlot, read: func(_, n int) []T { return buffer[:n] }}
}

func (c *column[T]) itemSize() uintptr {
	var item T
	return unsafe.Sizeof(item)
}

func (c *column[T]) allocate(slots int) {
	*c.bySlot = hugepage.Make[T](slots)
	c.scratch = make([][]T, parallel.Workers())
}

func (c *column[T]) place(slots []int, first int) {
	out := *c.bySlot
	for i, value := range c.read(first, len(slots)) {
		out[slots[i]] = value
	}
}

func (c *column[T]) permute(worker, lo int, order []uint64) {
	out := (*c.bySlot)[lo : lo+len(order)]
	old := append(c.scratch[worker][:0], out...)
	c.scratch[worker] = old
	for i, from := range order {
		out[i] = old[from]
	}
}

type positions[I Unsigned] struct{ column[I] }

// Positions carries the position of each edge in the input to *bySlot.
func Positions[I Unsigned](bySlot *[]I) Cargo { return &positions[I]{column[I]{bySlot: bySlot}} }

func (p *positions[I]) place(slots []int, first int) {
	out := *p.bySlot
	for i, slot := range slots {
		out[slot] = I(first + i)
	}
}
