// Package datafile names the files of type data. It stands apart so that the
// generator builds even when what it last generated does not.
package datafile

import (
	"go/version"
	"runtime"
	"strings"
)

// Release is the Go that writes the files. Cells have its language and its
// standard library, whichever release built the kernel.
const Release = "go1.26"

// IsRelease reports whether the running program was built with Release.
func IsRelease() bool { return version.Lang(strings.Fields(runtime.Version())[0]) == Release }

// Name is the file that holds the types of the package at path.
func Name(path string) string {
	path = strings.TrimPrefix(path, "github.com/edgewise-graph/")
	path = strings.TrimPrefix(path, "github.com/go-echarts/")
	return "data/" + strings.ReplaceAll(path, "/", "_") + ".types"
}
