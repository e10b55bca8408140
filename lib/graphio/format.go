// Package graphio reads and writes the graph file formats of the field, with
// their attributes. Edge tables and edge lists belong to package arrowio, and
// lab.Load and lab.Save choose between the two by themselves.
package graphio

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Format is a graph file format.
type Format string

// The formats. METIS and DIMACS are only read.
const (
	MatrixMarket Format = "mtx"
	GraphML      Format = "graphml"
	GEXF         Format = "gexf"
	GML          Format = "gml"
	Pajek        Format = "pajek"
	DOT          Format = "dot"
	NodeLink     Format = "json"
	METIS        Format = "metis"
	DIMACS       Format = "dimacs"
)

type codec struct {
	extensions []string
	opening    string // a pattern for the start of a file that no table would have
	read       func(*source) *document
	write      func(*printer)
}

const xmlProlog = `(<[?!][^>]*>\s*)*<(\w+:)?`

var codecs = map[Format]codec{
	MatrixMarket: {[]string{".mtx", ".mm"}, `%%?MatrixMarket\s`, readMatrixMarket, writeMatrixMarket},
	GraphML:      {[]string{".graphml"}, xmlProlog + `graphml[\s>]`, readGraphML, writeGraphML},
	GEXF:         {[]string{".gexf"}, xmlProlog + `gexf[\s>]`, readGEXF, writeGEXF},
	GML:          {[]string{".gml"}, `(#.*\s+|(Creator|Version)\s.*\s+)*graph\s*\[`, readGML, writeGML},
	Pajek:        {[]string{".net", ".paj"}, `(%.*\s+)*\*(vertices|network)\s`, readPajek, writePajek},
	DOT:          {[]string{".dot", ".gv"}, `((//|#).*\s+|/\*(?s:.*?)\*/\s*)*(strict\s+)?(di)?graph\s*("[^"]*"|\w*)\s*\{`, readDOT, writeDOT},
	NodeLink:     {[]string{".json"}, `\{(?s:.*?)"(nodes|links|edges)"\s*:\s*\[\s*[{\]]`, readNodeLink, writeNodeLink},
	METIS:        {[]string{".graph", ".metis"}, "", readMETIS, nil},
	DIMACS:       {[]string{".gr", ".dimacs", ".col", ".clq", ".max", ".min", ".asn"}, `(c(\s.*)?\s+)*p\s+(sp|max|min|asn|edges?|col)\s+\d+\s+\d+`, readDIMACS, nil},
}

// FormatOf tells a file's format from its extension, which .gz or .zst may follow.
func FormatOf(path string) (Format, bool) {
	extension := filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst"))
	for format, c := range codecs {
		if slices.Contains(c.extensions, extension) {
			return format, true
		}
	}
	return "", false
}

// Detect tells a format from the first few kilobytes of a file's text, in
// UTF-8. It never answers METIS, which looks like a list of edges.
func Detect(head []byte) (Format, bool) {
	text := strings.ReplaceAll(string(head[:min(len(head), 8<<10)]), "\r", "\n")
	for format, c := range codecs {
		if c.opening != "" && regexp.MustCompile(`(?i)^\s*`+c.opening).MatchString(text) {
			return format, true
		}
	}
	return "", false
}

func codecOf(format Format) (codec, error) {
	c, ok := codecs[format]
	if !ok {
		return c, fmt.Errorf("unknown graph format %q: choose one of %v", format, slices.Sorted(maps.Keys(codecs)))
	}
	return c, nil
}
