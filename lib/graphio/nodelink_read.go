package graphio

import (
	"errors"
	"slices"
	"strings"
)

// ErrNotNodeLink is wrapped by the error for JSON that is no node-link graph,
// and may be a table of records.
var ErrNotNodeLink = errors.New(`this JSON is not an object with "nodes" and "links" or "edges"`)

// jsonItem is a node or a link.
type jsonItem struct {
	pairs  []pair
	offset int
}

func (item jsonItem) get(name string) any {
	if at := slices.IndexFunc(item.pairs, func(p pair) bool { return p.name == name }); at >= 0 && name != "" {
		return item.pairs[at].value
	}
	return nil
}

type nodeLinkReader struct {
	*jsonReader
	graph     nodeLinks
	direction any
	isGraph   bool
}

// readNodeLink reads the JSON of NetworkX, D3, Cytoscape, graphology and vis.js.
func readNodeLink(s *source) *document {
	if !strings.HasPrefix(s.text[skipSpace(s.text, 0):], "{") {
		s.failAt(0, "%w", ErrNotNodeLink)
	}
	d := &document{source: s}
	r := &nodeLinkReader{jsonReader: newJSONReader(s), graph: nodeLinks{document: d}}
	for key := range r.members("the graph") {
		if key != "elements" || r.peek() != '{' {
			r.readMember(key)
			continue
		}
		for key := range r.members(key) {
			r.isGraph = r.isGraph || key == "nodes"
			r.readMember(key)
		}
	}
	if !r.isGraph {
		s.failAt(0, "%w", ErrNotNodeLink)
	}
	if r.peek() != 0 {
		s.failAt(r.offset(), "more text follows the graph: a file can hold only one")
	}
	directed, stated := r.direction.(bool)
	if !stated && r.direction != nil {
		s.failAt(0, "\"directed\" must be true or false, not %s", clip(formatValue(r.direction)))
	}
	d.directed = directed || !stated
	r.graph.fillDocument()
	if !stated && len(d.contrary) == 0 {
		d.note("the file does not say whether the graph is directed, so it is; if not, load it as undirected")
	}
	return d
}

func (r *nodeLinkReader) readMember(key string) {
	g := &r.graph
	switch isObject, isList := r.peek() == '{', r.peek() == '['; {
	case key == "nodes" && isList:
		g.nodes = append(g.nodes, list(r.jsonReader, key, r.readNode)...)
	case (key == "links" || key == "edges") && isList:
		g.links, r.isGraph = append(g.links, list(r.jsonReader, key, r.readLink)...), true
	case key == "adjacency" && isList:
		g.adjacency, r.isGraph = list(r.jsonReader, key, func() []jsonItem { return list(r.jsonReader, "a node's adjacency", r.readNode) }), true
	case key == "elements" && isList:
		r.readElements()
	case key == "directed":
		r.direction = r.value()
	case key == "options" && isObject:
		options := r.readObject(key)
		if kind := takePair(&options, "type"); kind != nil {
			r.direction = kind != "undirected"
		}
	case (key == "graph" || key == "attributes" || key == "data") && isObject:
		for _, p := range r.readObject(key) {
			g.setGraphValue(p)
		}
	default:
		if value := r.value(); value != jsonText("[]") {
			g.setGraphValue(pair{key, value})
		}
	}
}

// readElements reads Cytoscape's list of both nodes and edges.
func (r *nodeLinkReader) readElements() {
	for _, item := range list(r.jsonReader, "elements", r.readNode) {
		if at := slices.IndexFunc(item.pairs, func(p pair) bool { return p == pair{"group", "nodes"} || p == pair{"group", "edges"} }); at >= 0 {
			item.pairs = slices.Delete(item.pairs, at, at+1)
		}
		if item.get("source") != nil && item.get("target") != nil {
			r.graph.links, r.isGraph = append(r.graph.links, item), true
		} else {
			r.graph.nodes = append(r.graph.nodes, item)
		}
	}
}

// readNode reads an object, or a bare id.
func (r *jsonReader) readNode() jsonItem {
	if offset := r.offset(); r.peek() != '{' {
		return jsonItem{[]pair{{"id", r.value()}}, offset}
	}
	return r.readItem("a node")
}

// readLink reads an object, or a list of two ends that a weight or attributes may follow.
func (r *jsonReader) readLink() jsonItem {
	if r.peek() != '[' {
		return r.readItem("a link")
	}
	item := jsonItem{offset: r.offset()}
	values := r.elements()
	if len(values) != 2 && len(values) != 3 {
		r.failAt(item.offset, "a link that is a list has a source, a target and perhaps a weight, not %d values", len(values))
	}
	for i, value := range values {
		if text, _ := value.(jsonText); i == 2 && strings.HasPrefix(string(text), "{") {
			item.pairs = append(item.pairs, r.within(text).readObject("a link")...)
		} else if value != nil {
			item.pairs = append(item.pairs, pair{[]string{"source", "target", "weight"}[i], value})
		}
	}
	return item
}

// readItem reads an object. The members of graphology's "attributes" count as its
// own, and so do those of Cytoscape's "data" and "position".
func (r *jsonReader) readItem(what string) jsonItem {
	item := jsonItem{offset: r.offset()}
	for key := range r.members(what) {
		if key == "attributes" && r.peek() == '{' {
			item.pairs = append(item.pairs, r.readObject(key)...)
		} else if value := r.value(); value != nil {
			item.pairs = append(item.pairs, pair{key, value})
		}
	}
	if data, _ := item.get("data").(jsonText); !strings.HasPrefix(string(data), "{") ||
		firstField([]jsonItem{item}, "id", "key", "name", "source", "from") != "" {
		return item
	}
	inner := jsonItem{r.within(item.get("data").(jsonText)).readObject("data"), item.offset}
	if firstField([]jsonItem{inner}, "id", "source") == "" {
		return item
	}
	takePair(&item.pairs, "data")
	if position, _ := item.get("position").(jsonText); strings.HasPrefix(string(position), "{") {
		takePair(&item.pairs, "position")
		item.pairs = append(item.pairs, r.within(position).readObject("position")...)
	}
	// What the user stored holds over what the drawing has.
	inner.pairs = append(inner.pairs, slices.DeleteFunc(item.pairs, func(p pair) bool { return inner.get(p.name) != nil })...)
	return inner
}
