// Package edgewise carries the module's own files into the edgewise binary.
// The library is under lib, and programs start with package lib/lab.
package edgewise

import "embed"

// Files holds the library's source, which help, %%native cells and GoNB need
// when no checkout is at hand, and the pinned requirements of JupyterLab.
//
//go:embed go.mod go.sum LICENSE lib internal plots requirements/lab.txt
var Files embed.FS
