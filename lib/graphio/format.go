// Package graphio reads and writes the graph file formats of the field, with
// their attributes. Edge tables and edge lists belong to package arrowio, and
// lab.Load and lab.Save choose between the two by themselves.
package graphio

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/io/formats"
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

// codec is the code of a row of formats.All. write is nil if the format is only read.
type codec struct {
	read  func(*source) *document
	write func(*printer)
}

// codecs has the code of each format. A new one adds itself, from its own file.
var codecs = map[Format]codec{
	MatrixMarket: {readMatrixMarket, writeMatrixMarket},
	GraphML:      {readGraphML, writeGraphML},
	GEXF:         {readGEXF, writeGEXF},
	GML:          {readGML, writeGML},
	Pajek:        {readPajek, writePajek},
	DOT:          {readDOT, writeDOT},
	NodeLink:     {readNodeLink, writeNodeLink},
	METIS:        {read: readMETIS},
	DIMACS:       {read: readDIMACS},
}

// FormatOf tells a file's format from its extension, which that of a compression may follow.
func FormatOf(path string) (Format, bool) {
	f, ok := formats.OfPath(path, formats.Graph)
	return Format(f.Name), ok
}

// Detect tells a format from the first few kilobytes of a file's text, in
// UTF-8. It never answers METIS, which looks like a list of edges.
func Detect(head []byte) (Format, bool) {
	f, ok := formats.OfText(head, formats.Graph)
	return Format(f.Name), ok
}

func codecOf(format Format) (codec, error) {
	c, ok := codecs[format]
	if !ok {
		return c, fmt.Errorf("unknown graph format %q: choose %s", format, formats.Read(formats.Graph))
	}
	return c, nil
}
