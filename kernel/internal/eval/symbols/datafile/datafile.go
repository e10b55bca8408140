// Package datafile names the files of type data. It stands apart so that the
// generator builds even when what it last generated does not.
package datafile

import "strings"

// Name is the file that holds the types of the package at path.
func Name(path string) string {
	path = strings.TrimPrefix(path, "github.com/edgewise-graph/")
	path = strings.TrimPrefix(path, "github.com/go-echarts/")
	return "data/" + strings.ReplaceAll(path, "/", "_") + ".types"
}
