package graphio

import "strings"

func init() { codecs["tgf"] = codec{read: readTGF} }

// readTGF reads the Trivial Graph Format: the vertices, a line with only #, and the edges. A label may end any line.
func readTGF(s *source) *document {
	l := &lineScanner{source: s, comment: '\n'}
	d := &document{source: s, directed: true}
	label := func(attrs *attributes, row int) {
		if !l.done() {
			attrs.set(s, l.start, row, pair{"label", untyped(strings.TrimRight(l.rest, " \t"))})
		}
	}
	for l.scan() && strings.TrimRight(l.rest, " \t") != "#" {
		label(&d.vertexAttrs, d.declare(l.start, l.field("the id")))
	}
	for l.scan() {
		label(&d.edgeAttrs, d.addEdge(l.start, d.mention(l.start, l.field("the source")), d.mention(l.start, l.field("the target"))))
	}
	return d
}
