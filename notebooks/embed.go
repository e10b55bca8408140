// Package notebooks holds the tutorial.
package notebooks

import "embed"

// Files holds the notebooks of the tutorial.
//
//go:embed *
var Files embed.FS
