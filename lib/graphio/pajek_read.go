package graphio

import (
	"slices"
	"strings"
)

// pajekReader reads one network.
type pajekReader struct {
	*lineScanner
	d        *document
	sized    bool // *Vertices was read
	hasArcs  bool
	weighted bool
	missing  int    // edges without a weight
	relation string // of the current section, in a multi-relational network
}

func (p *pajekReader) readLinks(section string) {
	switch section {
	case "*arcs", "*edges", "*arcslist", "*edgeslist":
		directed := strings.HasPrefix(section, "*arcs")
		p.hasArcs = p.hasArcs || directed
		p.readEdges(directed, strings.HasSuffix(section, "list"))
	case "*matrix":
		p.hasArcs = p.hasArcs || p.d.sides == nil
		p.readMatrix()
	default:
		p.fail("the section %s is not supported", clip(section))
	}
}

func (p *pajekReader) finish() *document {
	if len(p.d.sources) == 0 {
		p.d.directed = p.hasArcs
	}
	if p.weighted {
		p.d.noteMissingWeights("weight", p.missing)
	} else {
		p.d.weights = nil
	}
	return p.d
}

// scanBody moves to the next line of the current section.
func (l *lineScanner) scanBody() bool {
	if !l.scan() {
		return false
	}
	if l.rest[0] == '*' {
		l.next, l.rest = l.start, ""
		return false
	}
	return true
}

// word is a field that may be in quotes.
func (l *lineScanner) word(what string) string {
	if l.done() || l.rest[0] != '"' {
		return l.field(what)
	}
	word, rest, closed := strings.Cut(l.rest[1:], `"`)
	if !closed {
		l.fail("%s has no closing quote", what)
	}
	l.rest = rest
	return unescapeEntities(word)
}

func (p *pajekReader) atNumber() bool {
	if p.done() {
		return false
	}
	ahead := *p.lineScanner
	_, ok := parseFloat(ahead.field(""))
	return ok
}

func (p *pajekReader) readVertices() {
	d := p.d
	p.sized, d.numVertices = true, p.vertexCount("the number of vertices")
	if !p.done() {
		d.sides = &sides{names: [2]string{"mode 1", "mode 2"}, numFirst: p.count("the size of the first mode")}
		if d.sides.numFirst > d.numVertices {
			p.fail("the first mode has more vertices than the whole network")
		}
	}
	p.end()
	described := map[int]bool{}
	for p.scanBody() {
		v := int(p.index("the vertex", d.numVertices))
		if described[v] {
			p.fail("vertex %d is described a second time", v+1)
		}
		described[v] = true
		if !p.done() {
			d.vertexAttrs.set(p.source, p.start, v, pair{"label", p.word("the label")})
		}
		for _, axis := range []string{"x", "y", "z"} {
			if p.atNumber() {
				d.vertexAttrs.set(p.source, p.start, v, pair{axis, p.number(axis)})
			}
		}
		p.readParameters(&d.vertexAttrs, v, "shape")
	}
}

var pajekShapes = []string{"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}

// readParameters reads the names and values that end a line. A word without a
// partner goes under the name lone.
func (p *pajekReader) readParameters(attrs *attributes, row int, lone string) {
	for !p.done() {
		if p.rest[0] == '[' {
			intervals, rest, _ := strings.Cut(p.rest[1:], "]")
			attrs.set(p.source, p.start, row, pair{"time", intervals})
			p.rest = rest
			continue
		}
		if p.atNumber() {
			p.fail("unexpected %s where a parameter's name belongs", clip(p.rest))
		}
		name := p.word("a parameter")
		if p.done() || slices.Contains(pajekShapes, strings.ToLower(name)) {
			attrs.set(p.source, p.start, row, pair{lone, name})
		} else {
			attrs.set(p.source, p.start, row, pair{name, untyped(p.word("a parameter's value"))})
		}
	}
}

// readRelation reads the `:2 "name"` that may follow a section's keyword.
func (p *pajekReader) readRelation() {
	p.relation = ""
	if !p.done() && p.rest[0] == ':' {
		p.relation = p.field("the relation")[1:]
		if !p.done() {
			p.relation = p.word("the relation's name")
		}
	}
}

func (p *pajekReader) addEdge(u, v uint32, weight float64, directed bool) int {
	row := p.d.addEdge(p.start, u, v)
	p.d.setDirection(row, directed)
	p.d.weights = append(p.d.weights, weight)
	if p.relation != "" {
		p.d.edgeAttrs.set(p.source, p.start, row, pair{"relation", untyped(p.relation)})
	}
	return row
}

func (p *pajekReader) readEdges(directed, lists bool) {
	p.readRelation()
	ofSection, n := p.relation, p.d.numVertices
	for p.scanBody() {
		p.relation = ofSection
		if ahead := *p.lineScanner; strings.HasSuffix(ahead.field(""), ":") {
			p.relation = strings.TrimSuffix(p.field(""), ":")
		}
		u := p.index("the source", n)
		if lists {
			for !p.done() {
				p.addEdge(u, p.index("a target", n), 1, directed)
				p.missing++
			}
			continue
		}
		v, weight := p.index("the target", n), 1.0
		if p.atNumber() || !p.done() && strings.ContainsAny(p.rest[:1], "-.0123456789") {
			weight, p.weighted = p.number("the weight"), true
		} else {
			p.missing++
		}
		p.readParameters(&p.d.edgeAttrs, p.addEdge(u, v, weight, directed), "note")
	}
}

func (p *pajekReader) readMatrix() {
	p.readRelation()
	p.rest = ""
	rows, firstColumn := p.d.numVertices, 0
	if p.d.sides != nil {
		rows, firstColumn = p.d.sides.numFirst, p.d.sides.numFirst
	}
	for u := range rows {
		for v := firstColumn; v < p.d.numVertices; v++ {
			if p.done() && !p.scanBody() {
				p.fail("the matrix ends in row %d of %d; the file may be cut short", u+1, rows)
			}
			if weight := p.number("a matrix entry"); weight != 0 {
				p.weighted = p.weighted || weight != 1
				p.addEdge(uint32(u), uint32(v), weight, p.d.sides == nil)
			}
		}
	}
	p.end()
}
