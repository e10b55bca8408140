// Package importset recognizes a folder of the bulk import files of Neo4j or
// Neptune. Their command lines say which header goes with which file, and what
// its vertices or edges are called; here that is told from the names of the files.
package importset

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// File is one file of vertices or of edges.
type File struct {
	Path string
	// HeaderPath is the file that has its header, or "" if it has its own.
	HeaderPath string
	Names      []string
	Header     typedheader.Header
	// Separator is "" where the reader can tell it.
	Separator string
	// Preamble says that there is text above the header.
	Preamble bool
	// Class is the kind of its vertices or the type of its edges, unless a column gives another.
	Class string

	hasRows bool
}

// Find returns the files that hold rows. It returns nil unless one has the
// header of edges, and also if they are all parts of one table of edges.
func Find(ctx context.Context, paths []string, encoding string, isBinary func(path string) bool) ([]File, error) {
	files := make([]File, len(paths))
	err := parallel.Each(ctx, len(paths), func(_, i int) error {
		if files[i] = (File{Path: paths[i], hasRows: true}); !isBinary(paths[i]) {
			files[i].readHeader(encoding)
		}
		return nil
	})
	first := slices.IndexFunc(files, func(f File) bool { return f.Header.IsEdges() })
	if err != nil || first < 0 || !slices.ContainsFunc(files, files[first].differsFrom(files)) {
		return nil, err
	}
	headers := slices.DeleteFunc(slices.Clone(files), func(f File) bool { return f.Header == nil || f.hasRows })
	separator, used := files[first].Separator, map[string]bool{}
	for i, f := range files {
		if f.Header == nil && f.hasRows {
			header, ok := headerOf(f.Path, headers)
			if !ok || isBinary(f.Path) {
				return nil, fmt.Errorf("%s is among Neo4j import files, but is not text with a header such as :ID or :START_ID, and no one header file is named after it; "+
					"move it away, or name its header as in people_header.csv for people_1.csv", f.Path)
			}
			files[i], used[header.Path] = header, true
			files[i].Path, files[i].HeaderPath = f.Path, header.Path
		}
	}
	files = slices.DeleteFunc(files, func(f File) bool { return f.Header == nil || used[f.Path] })
	for i, f := range files {
		if len(f.Names) == 1 {
			files[i].Separator = cmp.Or(separator, ",")
		} else if f.HeaderPath == "" {
			files[i].Separator = ""
		}
	}
	nameClasses(files)
	return files, nil
}

// differsFrom returns a test of whether a file shows that all are more than one table with the ends of f.
func (f File) differsFrom(all []File) func(File) bool {
	ends := func(f File) [2]string {
		return [2]string{f.Names[f.Header.Index(typedheader.Start)], f.Names[f.Header.Index(typedheader.End)]}
	}
	anyBareHeader := slices.ContainsFunc(all, func(f File) bool { return f.Header != nil && !f.hasRows })
	return func(other File) bool {
		if other.Header == nil {
			return other.hasRows && anyBareHeader
		}
		return !other.Header.IsEdges() || ends(other) != ends(f)
	}
}

// cell matches a name of a header, in which a separator may stand within quotes or brackets.
var cell = regexp.MustCompile(`^(?:"[^"]*"|\{[^}]*\}|\([^)]*\)|[^,;|\t])*`)

// readHeader looks for a header in the first lines. Faults of the file are left for its reader to report.
func (f *File) readHeader(encoding string) {
	const mostBytes, mostLines = 16 << 10, 8
	in, err := infile.Open(f.Path)
	if err != nil {
		return
	}
	defer in.Close()
	decoded, err := textfile.NewReader(in, encoding)
	if err != nil {
		return
	}
	head, err := io.ReadAll(io.LimitReader(decoded, mostBytes))
	lines := strings.FieldsFunc(strings.TrimSpace(string(head)), func(r rune) bool { return r == '\n' || r == '\r' })
	f.hasRows = len(lines) > 0 || err != nil
	for i, line := range lines[:min(len(lines), mostLines)] {
		names, separator := split(line)
		if h := typedheader.Parse(names); h != nil {
			f.Names, f.Header, f.Separator, f.Preamble, f.hasRows = names, h, separator, i > 0, i+1 < len(lines)
			return
		}
	}
}

func split(line string) (names []string, separator string) {
	if fields := strings.Fields(line); !strings.ContainsAny(line, ",;|\t") && len(fields) > 1 && typedheader.Parse(fields) != nil {
		return fields, " "
	}
	for {
		name := cell.FindString(line)
		if names = append(names, strings.Trim(name, `" `)); len(name) == len(line) {
			return names, separator
		}
		separator, line = line[len(name):len(name)+1], line[len(name)+1:]
	}
}
