//go:build unix

package snapshot

import (
	"os"
	"sync"
	"syscall"
)

// A mapping lasts as long as the process, since a graph hands out slices and
// strings that the garbage collector cannot trace to it. So that running a cell
// again costs no more, each file is mapped once.
var mappings struct {
	sync.Mutex
	all []mapping
}

type mapping struct {
	file os.FileInfo
	data []byte
}

// mapFile returns nil if the file cannot be mapped.
func mapFile(f *os.File) []byte {
	info, err := f.Stat()
	if err != nil {
		return nil
	}
	mappings.Lock()
	defer mappings.Unlock()
	for _, m := range mappings.all {
		if os.SameFile(m.file, info) && m.file.Size() == info.Size() {
			return m.data
		}
	}
	data, err := syscall.Mmap(int(f.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return nil
	}
	mappings.all = append(mappings.all, mapping{info, data})
	return data
}
