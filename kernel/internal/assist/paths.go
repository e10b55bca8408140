package assist

import (
	"os"
	"path/filepath"
	"strings"
)

const maxPaths = 1000

// Paths completes the last part of the file path at code[from:cursor].
func Paths(code string, from, cursor int) (start int, candidates []Candidate) {
	dir, typed := filepath.Split(code[from:cursor])
	folder := ExpandHome(dir) + "."
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, typed) || typed == "" && name[0] == '.' {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			name += "/"
		}
		if candidates = append(candidates, Candidate{Text: name, Kind: "path"}); len(candidates) == maxPaths {
			break
		}
	}
	return from + len(dir), candidates
}

// ExpandHome replaces a leading ~ with the user's home folder.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return home + path[1:]
	}
	return path
}
