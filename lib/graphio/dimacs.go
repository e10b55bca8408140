package graphio

import "github.com/edgewise-graph/edgewise/internal/render/phrase"

// readDIMACS reads the challenges' problem files: shortest paths (sp), flows
// (max, min), assignment (asn), and coloring and cliques (edge, col).
func readDIMACS(s *source) *document {
	l := &lineScanner{source: s, comment: 'c'}
	if !l.scan() {
		s.failAtEnd("the problem line is missing")
	}
	if line := l.rest; l.field("the line's kind") != "p" {
		l.fail("expected a problem line such as \"p sp 5 7\", found %s", clip(line))
	}
	header := l.start
	d := &document{source: s, directed: true}
	edgeKind := "a"
	problem := l.field("the problem")
	switch problem {
	case "sp", "max", "min", "asn":
	case "edge", "edges", "col":
		d.directed, edgeKind = false, "e"
	default:
		l.fail("the problem %s is not supported: it must be one of sp, max, min, asn, edge, col", clip(problem))
	}
	d.numVertices = l.vertexCount("the number of vertices")
	numEdges := l.count("the number of edges")
	l.end()

	for l.scan() {
		switch kind := l.field("the line's kind"); kind {
		case edgeKind:
			readDIMACSEdge(l, d, problem)
		case "n":
			v := l.index("the vertex", d.numVertices)
			d.vertexAttrs.set(s, l.start, int(v), readDIMACSVertex(l, problem))
		default:
			l.fail("a line of a %s problem starts with %s, n or c, not %s", problem, edgeKind, clip(kind))
		}
		l.end()
	}
	switch found := len(d.sources); {
	case found == numEdges:
	case !d.directed && found == 2*numEdges:
		d.note("the header counts %s, and the file lists twice as many", phrase.Count(numEdges, "edge"))
	default:
		s.failAt(header, "the problem line promises %s, and the file has %s", phrase.Count(numEdges, "edge"), phrase.Int(found))
	}
	return d
}

func readDIMACSEdge(l *lineScanner, d *document, problem string) {
	row := d.addEdge(l.start, l.index("the source", d.numVertices), l.index("the target", d.numVertices))
	if problem == "min" {
		d.edgeAttrs.set(d.source, l.start, row, pair{"lower", l.number("the lower bound")}, pair{"capacity", l.number("the capacity")})
	}
	if d.directed || d.weights != nil || row == 0 && !l.done() {
		d.weights = append(d.weights, l.number("the weight"))
	}
}

func readDIMACSVertex(l *lineScanner, problem string) pair {
	switch problem {
	case "max":
		return pair{"terminal", l.field("the s or t")}
	case "min":
		return pair{"supply", l.number("the supply")}
	case "asn":
		return pair{"is_source", true}
	}
	return pair{"value", l.number("the vertex's value")}
}
