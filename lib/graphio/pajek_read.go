package graphio

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// pajekReader reads a network (.net), or a project (.paj) with one network,
// whose partitions and vectors become vertex attributes.
type pajekReader struct {
	*lineScanner
	d        *document
	sized    bool // *Vertices was read
	weighted bool
	relation string // of the current section, in a multi-relational network
}

func readPajek(s *source) *document {
	p := &pajekReader{lineScanner: &lineScanner{source: s, comment: '%'}, d: &document{source: s, directed: true}}
	hasArcs := false
	for p.scan() {
		section := strings.ToLower(p.field("the section"))
		if !p.sized && section != "*network" && section != "*vertices" {
			p.fail("expected \"*Vertices\" and their number, found %s", clip(section))
		}
		switch section {
		case "*network":
			p.checkFirstNetwork()
			p.d.title = strings.Trim(p.rest, " \t\"")
		case "*vertices":
			p.readVertices()
		case "*arcs", "*edges", "*arcslist", "*edgeslist":
			directed := strings.HasPrefix(section, "*arcs")
			hasArcs = hasArcs || directed
			p.readEdges(directed, strings.HasSuffix(section, "list"))
		case "*matrix":
			hasArcs = hasArcs || p.d.sides == nil
			p.readMatrix()
		case "*partition", "*vector", "*permutation":
			p.readVector(section[1:])
		default:
			p.fail("the section %s is not supported", clip(section))
		}
	}
	if !p.sized {
		s.failAtEnd("the line \"*Vertices\" is missing")
	}
	if len(p.d.sources) == 0 {
		p.d.directed = hasArcs
	}
	if !p.weighted {
		p.d.weights = nil
	}
	p.d.useLabelsAsKeys()
	return p.d
}

func (p *pajekReader) checkFirstNetwork() {
	if p.sized {
		p.fail("a second network starts here: save each in a file of its own")
	}
}

// scanBody moves to the next line of the current section.
func (p *pajekReader) scanBody() bool {
	if !p.scan() {
		return false
	}
	if p.rest[0] == '*' {
		p.next, p.rest = p.start, ""
		return false
	}
	return true
}

// word is a field that may be in quotes.
func (p *pajekReader) word(what string) string {
	if p.done() || p.rest[0] != '"' {
		return p.field(what)
	}
	word, rest, closed := strings.Cut(p.rest[1:], `"`)
	if !closed {
		p.fail("%s has no closing quote", what)
	}
	p.rest = rest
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
	p.checkFirstNetwork()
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
			}
			continue
		}
		v, weight := p.index("the target", n), 1.0
		if p.atNumber() || !p.done() && strings.ContainsAny(p.rest[:1], "-.0123456789") {
			weight, p.weighted = p.number("the weight"), true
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

func (p *pajekReader) readVector(kind string) {
	name := strings.Trim(p.rest, " \t\"")
	if name == "" {
		name = kind
	}
	n := p.d.numVertices
	if !p.scan() || !strings.EqualFold(p.field(""), "*vertices") || p.count("the number of vertices") != n {
		p.fail("a %s must start with \"*Vertices %d\"", kind, n)
	}
	for p.d.vertexAttrs.byName[name] != nil {
		name += "_"
	}
	for v := range n {
		if !p.scanBody() {
			p.fail("the %s ends after %s of %s; the file may be cut short", kind, phrase.Count(v, "value"), phrase.Int(n))
		}
		p.d.vertexAttrs.set(p.source, p.start, v, pair{name, untyped(p.word("the value"))})
		p.end()
	}
}
