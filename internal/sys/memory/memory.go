// Package memory refuses work that would not fit, before the operating system
// ends the process for it.
package memory

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
)

// Below this size a check would cost more than it protects.
const alwaysFits = 64 << 20

// Check returns an error if count items of size bytes each do not fit in the
// memory still available. what names them: "the distances between all pairs".
func Check(what string, count, size int64) error {
	need := float64(count) * float64(size)
	if need <= alwaysFits || need <= float64(Available()) {
		return nil
	}
	debug.FreeOSMemory() // garbage may be all that is in the way
	if have := float64(Available()); need > have {
		return fmt.Errorf("%s would take %s of memory, and %s is available", what, Format(need), Format(have))
	}
	return nil
}

// Available estimates the bytes that the process can still allocate: the least
// of what the system, the container and GOMEMLIMIT leave. Where none of them
// can be read it is 1 TiB, which still stops absurd requests.
func Available() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	idle := int64(samples[1].Value.Uint64())
	used := int64(samples[0].Value.Uint64()) - idle - int64(samples[2].Value.Uint64())

	available := int64(1 << 40)
	if kib, ok := readNumber("/proc/meminfo", "MemAvailable:"); ok {
		available = kib<<10 + idle
	}
	for _, cgroup := range []struct{ limit, stat, key string }{
		{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory.stat", "anon "},
		{"/sys/fs/cgroup/memory/memory.limit_in_bytes", "/sys/fs/cgroup/memory/memory.stat", "total_rss "},
	} {
		if limit, ok := readNumber(cgroup.limit, ""); ok && limit < available+used {
			taken, _ := readNumber(cgroup.stat, cgroup.key)
			available = min(available, limit-max(taken-idle, used))
		}
	}
	if limit := debug.SetMemoryLimit(-1); limit != math.MaxInt64 {
		available = min(available, limit-used)
	}
	return max(available, 0)
}

// readNumber returns the number that follows prefix at the start of a line.
func readNumber(path, prefix string) (int64, bool) {
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, false
	}
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(word, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}

// Format writes a number of bytes for people: "1.5 GiB".
func Format(bytes float64) string {
	if bytes < 1024 {
		return fmt.Sprintf("%.0f B", bytes)
	}
	units := []string{"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}
	power := min(int(math.Log2(bytes))/10, len(units))
	return fmt.Sprintf("%.1f %s", bytes/math.Pow(1024, float64(power)), units[power-1])
}
