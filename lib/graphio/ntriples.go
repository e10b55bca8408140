package graphio

import (
	"regexp"
	"strconv"
	"strings"
)

func init() { codecs["nt"] = codec{read: readNTriples} }

// rdfTerm matches an IRI, a blank node, or a literal with its language or type.
var rdfTerm = regexp.MustCompile(`^(?:<[^<>]*>|_:[^\s<"]*[^\s<".]|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^<>]*>)?)`)

// readNTriples reads RDF's N-Triples and N-Quads: an edge from each subject to its object.
func readNTriples(s *source) *document {
	l := &lineScanner{source: s, comment: '#'}
	d := &document{source: s, directed: true}
	hasLiterals := false
	for l.scan() {
		subject, predicate, object := l.term("subject"), l.term("predicate"), l.term("object")
		row := d.addEdge(l.start, d.mention(l.start, subject), d.mention(l.start, object))
		d.edgeAttrs.set(s, l.start, row, pair{"predicate", predicate})
		hasLiterals = hasLiterals || object[0] == '"'
		if !l.done() && l.rest[0] != '.' {
			d.edgeAttrs.set(s, l.start, row, pair{"graph", l.term("graph name or final dot")})
		}
		if l.done() || l.rest[0] != '.' {
			l.fail("the statement does not end in a dot; the file may be cut short")
		}
		if l.rest = l.rest[1:]; !l.done() && l.rest[0] != '#' {
			l.end()
		}
	}
	if hasLiterals {
		d.note("literals are vertices too, whose keys are as in the file, with their quotes")
	}
	return d
}

// term returns the next term. An IRI loses its brackets and escapes.
func (l *lineScanner) term(what string) string {
	l.done()
	term := rdfTerm.FindString(l.rest)
	if term == "" {
		l.fail("expected the %s, found %s", what, clip(l.rest))
	}
	if l.rest = l.rest[len(term):]; term[0] != '<' {
		return term
	}
	iri := term[1 : len(term)-1]
	if strings.Contains(iri, `\`) {
		if plain, err := strconv.Unquote(`"` + iri + `"`); err == nil {
			return plain
		}
	}
	return iri
}
