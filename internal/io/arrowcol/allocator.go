package arrowcol

import (
	arrowmemory "github.com/apache/arrow-go/v18/arrow/memory"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// Allocator leaves freeing to the garbage collector. Asked for more than there
// is, as a damaged file can make it, it panics, which a reader can recover from.
var Allocator arrowmemory.Allocator = guarded{arrowmemory.NewGoAllocator()}

type guarded struct{ *arrowmemory.GoAllocator }

func (g guarded) Allocate(size int) []byte {
	mustFit(size)
	return g.GoAllocator.Allocate(size)
}

func (g guarded) Reallocate(size int, b []byte) []byte {
	mustFit(size)
	return g.GoAllocator.Reallocate(size, b)
}

func mustFit(size int) {
	if err := memory.Check("one of its buffers", int64(size), 1); err != nil {
		panic(err)
	}
}
