package assist

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
)

// Candidate is one way to complete what is being typed.
type Candidate struct {
	Text string
	Kind string // as by [Kind], or "keyword", "path" or "magic"
	Type string
}

// Complete returns the candidates that can replace code[start:cursor].
func Complete(session *eval.Session, code string, cursor int) (start int, candidates []Candidate) {
	if open := scanPrefix(code[:cursor]).unfinished; open != nil {
		if open.kind != token.STRING {
			return cursor, nil
		}
		return Paths(code, open.offset+1, cursor)
	}
	start, _ = wordAround(code, cursor)
	p := scanPrefix(code[:start])
	r := resolverAfter(session, p.parsable())
	switch keys := r.keysAt(p); {
	case p.last() == token.PERIOD:
		candidates = describeAll(r.members(p.operandBefore(len(p.tokens) - 1)))
	case keys != nil:
		if candidates = Matching(unusedKeys(keys, p), code[start:cursor]); len(candidates) > 0 {
			return start, candidates
		}
		fallthrough
	default:
		if options := r.optionsAt(p); options != nil {
			candidates = []Candidate{{Text: TypeString(options) + "{", Kind: "class"}}
			if start == cursor {
				return start, candidates
			}
		}
		candidates = append(candidates, r.everything()...)
	}
	return start, Matching(candidates, code[start:cursor])
}

// Matching sorts the candidates that start with typed. If none does, case is
// ignored. Of two with one text, the earlier stays.
func Matching(candidates []Candidate, typed string) (found []Candidate) {
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		for _, c := range candidates {
			if strings.HasPrefix(fold(c.Text), fold(typed)) {
				found = append(found, c)
			}
		}
		if len(found) > 0 {
			break
		}
	}
	slices.SortStableFunc(found, func(a, b Candidate) int { return strings.Compare(a.Text, b.Text) })
	return slices.CompactFunc(found, func(a, b Candidate) bool { return a.Text == b.Text })
}

func describeAll(objects []types.Object) (candidates []Candidate) {
	for _, object := range objects {
		c := Candidate{Text: object.Name(), Kind: Kind(object)}
		switch object.(type) {
		case *types.Var, *types.Const, *types.Func:
			c.Type = TypeString(object.Type())
		}
		candidates = append(candidates, c)
	}
	return candidates
}

func (r *resolver) everything() []Candidate {
	objects := r.scope.Objects()
	for _, name := range types.Universe.Names() {
		objects = append(objects, types.Universe.Lookup(name))
	}
	candidates := describeAll(objects)
	for _, name := range r.session.PackageNames() {
		candidates = append(candidates, Candidate{Text: name, Kind: "module"})
	}
	for keyword := token.BREAK; keyword.IsKeyword(); keyword++ {
		candidates = append(candidates, Candidate{Text: keyword.String(), Kind: "keyword"})
	}
	return candidates
}

func unusedKeys(literal types.Type, p *prefix) (candidates []Candidate) {
	used := map[string]bool{}
	for i := len(p.tokens) - 1; i > p.innermost(); i-- {
		switch t := p.tokens[i]; t.kind {
		case token.RPAREN, token.RBRACK, token.RBRACE:
			i = t.opener
		case token.COLON:
			used[p.tokens[i-1].text] = true
		}
	}
	for field := range structOf(literal).Fields() {
		if !hidden(field) && !used[field.Name()] {
			candidates = append(candidates, Candidate{Text: field.Name() + ": ", Kind: "property", Type: TypeString(field.Type())})
		}
	}
	return candidates
}

// optionsAt gives the struct of options that is the next argument at the end of p, or nil.
func (r *resolver) optionsAt(p *prefix) *types.Named {
	paren := p.innermost()
	if p.kindAt(paren) != token.LPAREN || p.last() != token.LPAREN && p.last() != token.COMMA {
		return nil
	}
	arguments := 0
	for i := len(p.tokens) - 1; i > paren; i-- {
		switch t := p.tokens[i]; t.kind {
		case token.RPAREN, token.RBRACK, token.RBRACE:
			i = t.opener
		case token.COMMA:
			arguments++
		}
	}
	signature := r.signatureOf(p.operandBefore(paren))
	if signature == nil || arguments != signature.Params().Len()-1 {
		return nil
	}
	return optionsOf(signature)
}
