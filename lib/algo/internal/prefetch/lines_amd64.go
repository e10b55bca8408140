//go:build !purego

package prefetch

// lines prefetches count cache lines, at least one, from address on.
func lines(address, count uintptr)
