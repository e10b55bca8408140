//go:build !race

package reference

// Race reports whether the race detector is on, so that huge cases can shrink.
const Race = false
