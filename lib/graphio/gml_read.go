package graphio

import (
	"fmt"
	"iter"
	"regexp"
	"strings"
)

// gmlReader reads GML: lists of keys, each followed by a number, a string, a
// bare word or another list in brackets.
type gmlReader struct {
	*source
	at int
}

func readGML(s *source) *document {
	r := &gmlReader{source: s}
	var d *document
	for key := range r.keys(0) {
		switch {
		case key != "graph":
			r.value(nil, key, 0) // Creator and Version
		case d != nil:
			r.failAt(r.at, "a second graph starts here: save each in a file of its own")
		default:
			d = r.readGraph()
		}
	}
	if d == nil {
		s.failAtEnd("there is no \"graph [\"")
	}
	d.useLabelsAsKeys()
	return d
}

func (r *gmlReader) readGraph() *document {
	d := &document{source: r.source}
	r.open("graph")
	for key := range r.keys(1) {
		start := r.at
		if key != "node" && key != "edge" {
			for _, p := range r.value(nil, key, 1) {
				if p.name != "directed" {
					d.setGraphValue(p)
				} else if d.directed = p.value == int64(1); !d.directed && p.value != int64(0) {
					r.failAt(start, "directed must be 0 or 1, not %s", clip(formatValue(p.value)))
				}
			}
			continue
		}
		r.open(key)
		pairs := r.list(nil, "", 2)
		take := func(name string) string {
			value := takePair(&pairs, name)
			if value == nil {
				r.failAt(start, "the %s has no %s", key, name)
			}
			return formatValue(value)
		}
		if key == "node" {
			v := d.declare(start, take("id"))
			d.vertexAttrs.set(r.source, start, v, pairs...)
		} else {
			row := d.addEdge(start, d.mention(start, take("source")), d.mention(start, take("target")))
			d.edgeAttrs.set(r.source, start, row, pairs...)
		}
	}
	return d
}

// keys yields the keys of a list, up to its closing bracket. The caller reads
// the value of each.
func (r *gmlReader) keys(depth int) iter.Seq[string] {
	return func(yield func(string) bool) {
		r.checkNesting(r.at, depth)
		for {
			switch key := r.token(); {
			case key == "" && depth > 0:
				r.failAtEnd("a closing ] is missing")
			case key == "" || key == "]" && depth > 0:
				return
			case strings.ContainsAny(key[:1], `[]"+-.0123456789`):
				r.failAt(r.at, "expected a key, found %s", clip(key))
			case !yield(key):
				return
			}
		}
	}
}

func (r *gmlReader) open(key string) {
	if token := r.token(); token != "[" {
		r.failAt(r.at, "expected [ after %s, found %s", key, clip(token))
	}
}

// list appends a list's values to pairs. Nested ones get names like
// graphics.x, and a repeated key is numbered.
func (r *gmlReader) list(pairs []pair, prefix string, depth int) []pair {
	uses := map[string]int{}
	for key := range r.keys(depth) {
		if uses[key]++; uses[key] > 1 {
			key = fmt.Sprint(key, "_", uses[key])
		}
		if len(pairs) > maxAttributes || len(prefix) > 1<<12 {
			r.failAt(r.at, "one element has more attributes than the limit of %d, or names over 4 KiB", maxAttributes)
		}
		pairs = r.value(pairs, prefix+key, depth)
	}
	return pairs
}

func (r *gmlReader) value(pairs []pair, name string, depth int) []pair {
	afterKey := r.at
	token := r.token()
	switch {
	case token == "":
		r.failAtEnd("%s has no value", clip(name))
	case token == "[":
		return r.list(pairs, name+".", depth+1)
	case token[0] == '"':
		return append(pairs, pair{name, unescapeEntities(token[1 : len(token)-1])})
	}
	number, ok := parseNumber(token)
	if ok {
		return append(pairs, pair{name, number})
	}
	// A word on another line is the next key.
	if token == "]" || strings.ContainsAny(r.text[afterKey:r.at], "\r\n") {
		r.failAt(afterKey, "%s has no value", clip(name))
	}
	if call := numpyScalar.FindStringSubmatch(token); call != nil {
		if number, ok := parseNumber(call[1]); ok {
			return append(pairs, pair{name, number})
		}
	}
	return append(pairs, pair{name, token})
}

// numpyScalar matches what NetworkX writes for a number of NumPy 2.
var numpyScalar = regexp.MustCompile(`(?i)^np\.(?:float|u?int)\d+\((.+)\)$`)

// token returns the next word, bracket or quoted string, or "" at the end.
func (r *gmlReader) token() string {
	r.at = skipSpace(r.text, r.at)
	for r.at < len(r.text) && r.text[r.at] == '#' {
		r.at = skipSpace(r.text, skipLine(r.text, r.at))
	}
	r.reached(r.at)
	rest := r.text[r.at:]
	length := strings.IndexAny(rest, " \t\r\n[]\"")
	switch {
	case length < 0:
		length = len(rest)
	case rest[0] == '"':
		if length = strings.IndexByte(rest[1:], '"') + 2; length < 2 {
			r.failAt(r.at, "a string has no closing quote; the file may be cut short")
		}
	case length == 0:
		length = 1
	}
	r.at += length
	return rest[:length]
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeft(text[at:], " \t\r\n"))
}

func skipLine(text string, at int) int {
	if length := strings.IndexAny(text[at:], "\r\n"); length >= 0 {
		return at + length
	}
	return len(text)
}
