// Package notebooks holds the tutorial.
package notebooks

import "embed"

// Files holds the notebooks of the tutorial.
//
//go:embed *.ipynb
var Files embed.FS
