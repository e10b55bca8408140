package graphio

import (
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// pajekProject is what a file holds, in any order: networks, and the partitions
// and vectors that become their vertex attributes. A .net file has one network.
type pajekProject struct {
	*lineScanner
	networks []*pajekReader
	vectors  []pajekVector
	unread   []string
}

type pajekVector struct {
	kind, name string
	values     []string
	offset     int
}

func readPajek(s *source) *document {
	p := &pajekProject{lineScanner: &lineScanner{source: s, comment: '%'}}
	var current *pajekReader
	start := func(title string) {
		current = &pajekReader{lineScanner: p.lineScanner, d: &document{source: s, title: title, directed: true}}
		p.networks = append(p.networks, current)
	}
	for p.scan() {
		switch section := strings.ToLower(p.field("the section")); {
		case section == "*network":
			start(p.title())
		case section == "*partition", section == "*vector", section == "*permutation":
			p.readVector(section[1:])
		case section == "*cluster", section == "*hierarchy":
			p.unread = append(p.unread, "the "+section[1:]+" "+clip(p.title()))
			p.skipSection()
		case section == "*vertices":
			if current == nil || current.sized {
				start("")
			}
			current.readVertices()
		case current == nil || !current.sized:
			p.fail("expected \"*Vertices\" and their number, found %s", clip(section))
		default:
			current.readLinks(section)
		}
	}
	if current == nil || !current.sized {
		s.failAtEnd("the line \"*Vertices\" is missing")
	}
	d := p.chosen().finish()
	for _, what := range p.unread {
		d.setAside(what)
	}
	for _, vector := range p.vectors {
		vector.addTo(d)
	}
	d.useLabelsAsKeys()
	return d
}

func (p *pajekProject) title() string { return strings.Trim(p.rest, " \t\"") }

// skipSection passes over a section, and the size that may stand at its start.
func (p *pajekProject) skipSection() {
	if ahead := *p.lineScanner; ahead.scan() && strings.EqualFold(ahead.field(""), "*vertices") {
		p.scan()
	}
	for p.scanBody() {
		p.rest = ""
	}
}

// chosen returns the network that the option names, or the first.
func (p *pajekProject) chosen() *pajekReader {
	titles := make([]string, len(p.networks))
	for i, network := range p.networks {
		titles[i] = network.d.title
	}
	if p.network == "" {
		if len(titles) > 1 {
			p.networks[0].d.note("the file has the networks %s, and the first was loaded; choose another by name or number with Network (--network)", phrase.Quoted(titles))
		}
		return p.networks[0]
	}
	at := slices.IndexFunc(titles, func(title string) bool { return strings.EqualFold(title, p.network) })
	if position, err := strconv.Atoi(p.network); at < 0 && err == nil {
		at = position - 1
	}
	if at < 0 || at >= len(titles) {
		p.failAt(0, "there is no network %s among %s%s", clip(p.network), phrase.Quoted(titles), phrase.Suggest(p.network, titles))
	}
	return p.networks[at]
}

func (p *pajekProject) readVector(kind string) {
	vector := pajekVector{kind: kind, name: p.title(), offset: p.start}
	if !p.scan() || !strings.EqualFold(p.field(""), "*vertices") {
		p.fail("a %s must start with \"*Vertices\"", kind)
	}
	n := p.count("the number of vertices")
	for v := range n {
		if !p.scanBody() {
			p.fail("the %s ends after %s of %s; the file may be cut short", kind, phrase.Count(v, "value"), phrase.Int(n))
		}
		vector.values = append(vector.values, p.word("the value"))
		p.end()
	}
	p.vectors = append(p.vectors, vector)
}

// addTo takes a vector to be of any network of its size, as Pajek does.
func (v pajekVector) addTo(d *document) {
	name := v.name
	if name == "" {
		name = v.kind
	}
	if len(v.values) != d.numVertices {
		d.setAside("the " + v.kind + " " + clip(name) + ", which is of " + phrase.Count(len(v.values), "vertex"))
		return
	}
	for d.vertexAttrs.byName[name] != nil {
		name += "_"
	}
	for row, value := range v.values {
		d.vertexAttrs.set(d.source, v.offset, row, pair{name, untyped(value)})
	}
}
