package graphio

import (
	"cmp"
	"strings"
)

type graphMLReader struct {
	*xmlReader
	d    *document
	keys map[[2]string]xmlKey // by domain and id
}

func readGraphML(s *source) *document {
	d := &document{source: s}
	readXML(s, "graphml", func(x *xmlReader) {
		r := &graphMLReader{x, d, map[[2]string]xmlKey{}}
		graphs := 0
		for e := range r.children() {
			switch e.name {
			case "key":
				r.declareKey(e)
			case "graph":
				if graphs++; graphs > 1 {
					r.failAt(e.offset, "a second graph starts here: save each in a file of its own")
				}
				d.directed = r.edgeDefault(e, true)
				r.readGraph(d.directed, "")
			}
		}
		if graphs == 0 {
			r.failAt(0, "there is no <graph> element")
		}
	})
	return d
}

func (r *graphMLReader) declareKey(e element) {
	id, domain := e.attr("id"), cmp.Or(e.attr("for"), "all")
	key := r.readKey(cmp.Or(e.attr("attr.name"), id), e.attr("attr.type"))
	r.keys[[2]string{domain, id}] = key
	for name, attrs := range map[string]*attributes{"node": &r.d.vertexAttrs, "edge": &r.d.edgeAttrs} {
		if key.fallback != nil && (domain == name || domain == "all") {
			attrs.column(r.source, e.offset, key.name).fallback = key.fallback
		}
	}
}

func (r *graphMLReader) edgeDefault(e element, inherited bool) bool {
	switch value := strings.TrimSpace(e.attr("edgedefault")); strings.ToLower(value) {
	case "directed":
		return true
	case "undirected":
		return false
	case "":
		r.d.note("a <graph> has no edgedefault, so its direction is assumed")
	default:
		r.failAt(e.offset, "edgedefault must be directed or undirected, not %s", clip(value))
	}
	return inherited
}

// readGraph reads a graph. The vertices of one that is nested in a vertex join
// the outer graph, with that vertex as their parent.
func (r *graphMLReader) readGraph(directed bool, parent string) {
	d := r.d
	for e := range r.children() {
		switch e.name {
		case "node":
			v := d.declare(e.offset, e.attr("id"))
			if parent != "" {
				d.vertexAttrs.set(r.source, e.offset, v, pair{"parent", untyped(parent)})
			}
			r.readBody(e, &d.vertexAttrs, v, directed)
		case "edge":
			row := d.addEdge(e.offset, d.mention(e.offset, e.attr("source")), d.mention(e.offset, e.attr("target")))
			own, stated := r.typed(e.offset, "directed", "boolean", e.attr("directed")).(bool)
			d.setDirection(row, own || !stated && directed)
			for _, name := range []string{"id", "sourceport", "targetport"} {
				if value, ok := e.lookup(name); ok {
					d.edgeAttrs.set(r.source, e.offset, row, pair{name, untyped(value)})
				}
			}
			r.readBody(e, &d.edgeAttrs, row, directed)
		case "hyperedge":
			r.failAt(e.offset, "hyperedges are not supported: make each a vertex of its own")
		case "data":
			for _, p := range r.readData(e, "graph") {
				d.setGraphValue(p)
			}
		}
	}
}

func (r *graphMLReader) readBody(owner element, attrs *attributes, row int, directed bool) {
	for e := range r.children() {
		switch e.name {
		case "data":
			attrs.set(r.source, e.offset, row, r.readData(e, owner.name)...)
		case "graph":
			r.readGraph(r.edgeDefault(e, directed), owner.attr("id"))
		default:
			r.d.setAside("<" + e.name + "> elements")
		}
	}
}

func (r *graphMLReader) readData(e element, domain string) []pair {
	id := e.attr("key")
	key, declared := r.keys[[2]string{domain, id}]
	if !declared {
		key, declared = r.keys[[2]string{"all", id}]
	}
	var drawn []pair
	nested := false
	text := r.content(func(element) {
		nested = true
		drawn = r.readGraphics(drawn)
	})
	switch {
	case nested:
		r.d.setAside("nested XML in <data>, but for yEd's labels and positions")
		return drawn
	case !declared:
		return []pair{{id, untyped(text)}}
	}
	if value := r.typed(e.offset, key.name, key.typeName, text); value != nil {
		return []pair{{key.name, value}}
	}
	return nil
}

// readGraphics finds the first label and position in yEd's drawing of an item.
func (r *graphMLReader) readGraphics(pairs []pair) []pair {
	keep := func(name, text string) {
		for _, p := range pairs {
			if p.name == name {
				return
			}
		}
		if text != "" {
			pairs = append(pairs, pair{name, untyped(text)})
		}
	}
	for e := range r.children() {
		switch e.name {
		case "NodeLabel", "EdgeLabel":
			keep("label", strings.TrimSpace(r.content(nil)))
		case "Geometry":
			keep("x", e.attr("x"))
			keep("y", e.attr("y"))
		default:
			pairs = r.readGraphics(pairs)
		}
	}
	return pairs
}
