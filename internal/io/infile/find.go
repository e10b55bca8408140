package infile

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/infile/internal/lake"
)

// deepest stops a walk through folders that link to each other.
const deepest = 32

// Home replaces a leading ~/ with the user's home folder.
func Home(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// Find lists the files that a path means, in order. root is the folder that was
// searched, or "" if the path is that of one file. In a search, names that
// start with . or _ are passed over, as Spark and Hive do, and so are the
// files that the log of a lake table does not list as live.
func Find(path string) (files []string, root string, err error) {
	if path == "" {
		return nil, "", errors.New("the path is empty")
	}
	path = Home(path)
	matches, pattern := []string{path}, strings.IndexAny(path, "*?[")
	switch info, err := os.Stat(path); {
	case path == "-", err == nil && !info.IsDir():
		return matches, "", nil
	case err == nil:
		root = path
	case pattern < 0 || strings.Contains(path, "://"):
		return nil, "", cannotOpen(path, err)
	default:
		root = filepath.Dir(path[:pattern+1])
		if matches, err = glob(path); err != nil {
			return nil, "", fmt.Errorf("%s: %w", path, err)
		}
	}
	for _, match := range matches {
		if files, err = appendFiles(files, match, 0); err != nil {
			return nil, "", err
		}
	}
	if len(files) == 0 {
		return nil, "", fmt.Errorf("%s: no files are there", path)
	}
	slices.SortFunc(files, func(a, b string) int {
		return cmp.Or(cmp.Compare(padNumbers(a), padNumbers(b)), cmp.Compare(a, b))
	})
	files, err = lake.Live(root, slices.Compact(files))
	return files, root, err
}

// glob is filepath.Glob, in which /**/ also stands for any depth of folders.
func glob(pattern string) (matches []string, err error) {
	before, after, deep := strings.Cut(pattern, "**/")
	if !deep {
		return visibleMatches(pattern)
	}
	for range deepest {
		found, err := visibleMatches(before + after)
		if err != nil {
			return nil, err
		}
		matches = append(matches, found...)
		if folders, _ := visibleMatches(before + "*"); len(folders) == 0 {
			break
		}
		before += "*/"
	}
	return matches, nil
}

// visibleMatches leaves out a path with a hidden name, unless the pattern has one in that place.
func visibleMatches(pattern string) ([]string, error) {
	matches, err := filepath.Glob(pattern)
	return slices.DeleteFunc(matches, func(match string) bool {
		for asked := filepath.Clean(pattern); strings.ContainsAny(asked, "*?["); asked, match = filepath.Dir(asked), filepath.Dir(match) {
			if isHidden(match) && !isHidden(asked) {
				return true
			}
		}
		return false
	}), err
}

func isHidden(path string) bool {
	name := filepath.Base(path)
	return name[0] == '.' || name[0] == '_' && !strings.Contains(name, "=")
}

func appendFiles(files []string, path string, depth int) ([]string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, cannotOpen(path, err)
	case !info.IsDir():
		return append(files, path), nil
	case depth > deepest:
		return nil, fmt.Errorf("%s: folders are nested over %d deep, which is the limit", path, deepest)
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	for _, entry := range entries {
		if !isHidden(entry.Name()) {
			if files, err = appendFiles(files, filepath.Join(path, entry.Name()), depth+1); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// padNumbers makes part-2 sort before part-10.
func padNumbers(path string) string {
	var padded strings.Builder
	for path != "" {
		rest := strings.TrimLeft(path, "0123456789")
		if digits := len(path) - len(rest); digits > 0 {
			padded.WriteString(strings.Repeat("0", max(20-digits, 0)))
		} else {
			rest = path[1:]
		}
		padded.WriteString(path[:len(path)-len(rest)])
		path = rest
	}
	return padded.String()
}
