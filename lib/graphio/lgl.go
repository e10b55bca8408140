package graphio

import (
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

func init() { codecs["lgl"] = codec{read: readLGL} }

// readLGL reads the Large Graph Layout format: "# vertex", and then a line for each neighbor, with a weight or not.
func readLGL(s *source) *document {
	l := &lineScanner{source: s, comment: '\n'}
	d := &document{source: s, directed: true}
	var u uint32
	weighted := 0
	for l.scan() {
		if rest, isHead := strings.CutPrefix(l.rest, "#"); isHead {
			l.rest = rest
			u = d.mention(l.start, l.field("the vertex"))
		} else if d.numVertices == 0 {
			l.fail("expected a line such as \"# vertex\", found %s", clip(l.rest))
		} else {
			d.addEdge(l.start, u, d.mention(l.start, l.field("the neighbor")))
			weight := 1.0
			if !l.done() {
				weight, weighted = l.number("the weight"), weighted+1
			}
			d.weights = append(d.weights, weight)
		}
		l.end()
	}
	if weighted == 0 {
		d.weights = nil
	} else if weighted < len(d.weights) {
		d.note("the weight is 1 for the %s without one", phrase.Count(len(d.weights)-weighted, "edge"))
	}
	return d
}
