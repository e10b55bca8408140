package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// metisArc is one end's mention of an edge, with u <= v.
type metisArc struct {
	u, v   uint32
	weight float64
	offset int
}

func compareArcs(a, b metisArc) int {
	return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v), cmp.Compare(a.weight, b.weight))
}

// readMETIS reads the header "n m [fmt [ncon]]", then one line for each vertex:
// its size, its weights and its neighbors, as fmt's three digits say.
func readMETIS(s *source) *document {
	l := &lineScanner{source: s, comment: '%'}
	if !l.scan() {
		s.failAtEnd("the header is missing")
	}
	header := l.start
	d := &document{source: s, numVertices: l.vertexCount("the number of vertices")}
	numEdges := l.count("the number of edges")
	vertexFields, weighted := readMETISFormat(l)

	var up, down []metisArc
	for u := range uint32(d.numVertices) {
		if !l.scanAny() {
			s.failAtEnd("the header promises %s, and the file has lines for %s", phrase.Count(d.numVertices, "vertex"), phrase.Int(int(u)))
		}
		for _, name := range vertexFields {
			d.vertexAttrs.set(s, l.start, int(u), pair{name, l.integer("the vertex's " + name)})
		}
		for !l.done() {
			v := l.index("a neighbor", d.numVertices)
			arc := metisArc{min(u, v), max(u, v), 1, l.start}
			if weighted {
				arc.weight = l.number("an edge's weight")
			}
			if u <= v {
				up = append(up, arc)
			}
			if u >= v {
				down = append(down, arc)
			}
		}
	}
	if l.scan() {
		l.fail("there are more lines than the %s that the header promises", phrase.Count(d.numVertices, "vertex"))
	}
	checkListedAtBothEnds(s, up, down)
	if len(up) != numEdges {
		s.failAt(header, "the header promises %s, and the file has %s", phrase.Count(numEdges, "edge"), phrase.Int(len(up)))
	}
	for _, arc := range up {
		d.addEdge(arc.offset, arc.u, arc.v)
		if weighted {
			d.weights = append(d.weights, arc.weight)
		}
	}
	return d
}

func readMETISFormat(l *lineScanner) (vertexFields []string, weighted bool) {
	digits, numWeights := "000", 1
	if !l.done() {
		field := l.field("the format")
		if digits = fmt.Sprintf("%03s", field); len(digits) > 3 || strings.Trim(digits, "01") != "" {
			l.fail("the format is %s, and must be up to three digits, each 0 or 1", clip(field))
		}
	}
	if !l.done() {
		numWeights = max(1, l.count("the number of vertex weights"))
	}
	l.end()
	if numWeights > maxAttributes {
		l.fail("%d vertex weights are more than the limit of %d", numWeights, maxAttributes)
	}
	if digits[0] == '1' {
		vertexFields = append(vertexFields, "size")
	}
	if digits[1] == '1' {
		vertexFields = append(vertexFields, "weight")
		for k := 2; k <= numWeights; k++ {
			vertexFields = append(vertexFields, fmt.Sprint("weight_", k))
		}
	}
	return vertexFields, digits[2] == '1'
}

func checkListedAtBothEnds(s *source, up, down []metisArc) {
	slices.SortFunc(up, compareArcs)
	slices.SortFunc(down, compareArcs)
	k := 0
	for k < min(len(up), len(down)) && compareArcs(up[k], down[k]) == 0 {
		k++
	}
	if left := slices.Concat(up[k:min(k+1, len(up))], down[k:min(k+1, len(down))]); len(left) > 0 {
		arc := slices.MinFunc(left, compareArcs)
		s.failAt(arc.offset, "the edge between %d and %d is not listed at both ends with one weight, as METIS requires", arc.u+1, arc.v+1)
	}
}
