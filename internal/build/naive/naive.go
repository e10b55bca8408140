// Package naive marks the times that have no zone, which a time.Time cannot be without.
package naive

import "time"

// Zone is the location of such a time. It compares as UTC does, and is written without an offset.
var Zone = time.FixedZone("no zone", 0)
