package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type gexfReader struct {
	*xmlReader
	d    *document
	keys map[[2]string]xmlKey // by class and id
	// Edges must have ids. Those that only count the edges are not kept.
	idsSayMore bool
}

func readGEXF(s *source) *document {
	d := &document{source: s}
	readXML(s, "gexf", func(x *xmlReader) {
		r := &gexfReader{xmlReader: x, d: d, keys: map[[2]string]xmlKey{}}
		graphs := 0
		for e := range r.children() {
			if e.name == "graph" {
				if graphs++; graphs > 1 {
					r.failAt(e.offset, "a second graph starts here: save each in a file of its own")
				}
				d.title, d.directed = e.attr("name"), r.isDirected(e, e.attr("defaultedgetype"))
				r.readItems(e, "")
			}
		}
		if graphs == 0 {
			r.failAt(0, "there is no <graph> element")
		}
		if !r.idsSayMore {
			d.edgeAttrs.remove("id")
		}
	})
	d.defaultToOne(d.edgeAttrs.byName["weight"], 1.0) // as the schema says
	return d
}

func (r *gexfReader) isDirected(e element, edgeType string) bool {
	edgeType = strings.ToLower(strings.TrimSpace(edgeType))
	if !slices.Contains([]string{"", "directed", "undirected", "mutual"}, edgeType) {
		r.failAt(e.offset, "an edge type must be directed, undirected or mutual, not %s", clip(edgeType))
	}
	return edgeType == "directed"
}

func (r *gexfReader) attributesOf(class string) *attributes {
	if class == "edge" {
		return &r.d.edgeAttrs
	}
	return &r.d.vertexAttrs
}

// readItems reads what lies in a graph, or in one of its lists.
func (r *gexfReader) readItems(list element, parent string) {
	d := r.d
	for e := range r.children() {
		switch e.name {
		case "attributes", "nodes", "edges":
			r.readItems(e, parent)
		case "attribute":
			class := cmp.Or(list.attr("class"), "node")
			key := r.readKey(cmp.Or(e.attr("title"), e.attr("id")), e.attr("type"))
			r.keys[[2]string{class, e.attr("id")}] = key
			r.idsSayMore = r.idsSayMore || class == "edge" && key.name == "id"
			if key.fallback != nil {
				r.attributesOf(class).column(r.source, e.offset, key.name).fallback = key.fallback
			}
		case "node":
			v := d.declare(e.offset, e.attr("id"))
			if pid := cmp.Or(e.attr("pid"), parent); pid != "" {
				d.vertexAttrs.set(r.source, e.offset, v, pair{"parent", untyped(pid)})
			}
			r.readBody(e, v)
		case "edge":
			row := d.addEdge(e.offset, d.mention(e.offset, e.attr("source")), d.mention(e.offset, e.attr("target")))
			if edgeType, ok := e.lookup("type"); ok {
				d.setDirection(row, r.isDirected(e, edgeType))
			}
			if id, ok := e.lookup("id"); ok {
				r.idsSayMore = r.idsSayMore || id != strconv.Itoa(row)
				d.edgeAttrs.set(r.source, e.offset, row, pair{"id", untyped(id)})
			}
			r.readBody(e, row)
		}
	}
}

// readBody reads the values of a node or an edge.
func (r *gexfReader) readBody(owner element, row int) {
	attrs := r.attributesOf(owner.name)
	set := func(e element, name, typeName, from string) {
		if text, ok := e.lookup(from); ok {
			if value := r.typed(e.offset, name, typeName, text); value != nil {
				attrs.set(r.source, e.offset, row, pair{name, value})
			}
		}
	}
	set(owner, "weight", "double", "weight")
	for _, name := range []string{"label", "kind", "start", "end", "timestamp"} {
		set(owner, name, "string", name)
	}
	for e := range r.children() {
		switch e.name {
		case "attvalues":
			r.readValues(owner.name, set)
		case "nodes", "edges":
			r.readItems(e, owner.attr("id"))
		case "size", "thickness":
			set(e, e.name, "double", "value")
		case "shape":
			set(e, e.name, "string", "value")
		case "position":
			for _, axis := range []string{"x", "y", "z"} {
				set(e, axis, "double", axis)
			}
		case "color":
			attrs.set(r.source, e.offset, row, pair{"color", r.color(e)})
		default:
			r.d.setAside("<" + e.name + "> elements")
		}
	}
}

func (r *gexfReader) readValues(class string, set func(e element, name, typeName, from string)) {
	seen := map[string]bool{}
	for e := range r.children() {
		id := cmp.Or(e.attr("for"), e.attr("id")) // version 1.0 says id
		key, declared := r.keys[[2]string{class, id}]
		if !declared && id == "weight" {
			key = xmlKey{name: "weight", typeName: "double"}
		} else if !declared {
			key = xmlKey{name: id, typeName: undeclared}
		}
		if seen[id] {
			r.d.setAside("all but the last of the values that " + clip(key.name) + " has over time")
		}
		seen[id] = true
		set(e, key.name, key.typeName, "value")
	}
}

func (r *gexfReader) color(e element) string {
	if hex, ok := e.lookup("hex"); ok {
		return hex
	}
	color := "#"
	for _, channel := range []string{"r", "g", "b"} {
		level, err := strconv.ParseUint(strings.TrimSpace(e.attr(channel)), 10, 8)
		if err != nil {
			r.failAt(e.offset, "a color's %s must be from 0 to 255, not %s", channel, clip(e.attr(channel)))
		}
		color += fmt.Sprintf("%02x", level)
	}
	return color
}
