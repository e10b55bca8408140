package syntax

import (
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// These limits keep every recursion over a query shallow.
const (
	maxLength = 1 << 20
	maxDepth  = 500
)

type parser struct {
	source string
	tokens []token
	at     int
	depth  int

	clauseCount int
	resultBars  map[int]bool // the tokens | that come before the result of a comprehension
}

// Parse reads a query. Its error is an [*Error].
func Parse(source string) (query *Query, err error) {
	defer func() {
		if r := recover(); r != nil {
			fault, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			fault.Source, err = source, fault
		}
	}()
	if len(source) > maxLength {
		Fail(0, "a query has at most %s: give long lists as parameters", phrase.Count(maxLength, "byte"))
	}
	p := &parser{source: source, tokens: scan(source), resultBars: map[int]bool{}}
	return p.query(), nil
}

func (p *parser) peek(ahead int) token { return p.tokens[min(p.at+ahead, len(p.tokens)-1)] }

func (p *parser) pos() int { return p.peek(0).pos }

// is reports whether a token is a symbol, or a keyword in any case.
func (t token) is(spelling string) bool {
	return (t.kind == symbol || t.kind == word) && strings.EqualFold(t.text, spelling)
}

func (t token) isName() bool { return t.kind == word || t.kind == quotedWord }

func (p *parser) sees(spellings ...string) bool {
	for i, spelling := range spellings {
		if !p.peek(i).is(spelling) {
			return false
		}
	}
	return true
}

func (p *parser) accept(spellings ...string) bool {
	found := p.sees(spellings...)
	if found {
		p.at += len(spellings)
	}
	return found
}

func (p *parser) expect(spelling string) {
	if !p.accept(spelling) {
		p.expected(`"` + spelling + `"`)
	}
}

func (p *parser) expected(what string, keywords ...string) {
	t := p.peek(0)
	if t.kind == endOfQuery {
		Fail(t.pos, "expected %s, but the query ends", what)
	}
	hint := ""
	if t.kind == word && len(t.text) > 2 {
		hint = phrase.Suggest(strings.ToUpper(t.text), keywords)
	}
	Fail(t.pos, "expected %s, but found %s%s", what, phrase.Quote(p.source[t.pos:t.end]), hint)
}

func (p *parser) name(what string) Name {
	t := p.peek(0)
	if !t.isName() {
		p.expected(what)
	}
	p.at++
	return Name{t.text, t.pos}
}

// commas reads one or more items with commas between.
func (p *parser) commas(item func()) {
	for item(); p.accept(","); {
		item()
	}
}
