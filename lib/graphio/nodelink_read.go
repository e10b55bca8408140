package graphio

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// ErrNotNodeLink is wrapped by the error for JSON that is no node-link graph,
// and may be a table of records.
var ErrNotNodeLink = errors.New(`this JSON is not an object with "nodes" and "links" or "edges"`)

type nodeLinkReader struct {
	*source
	decoder *json.Decoder
}

// jsonItem is a node or a link.
type jsonItem struct {
	pairs  []pair
	offset int
}

// readNodeLink reads the JSON of NetworkX, D3, graphology and vis.js.
func readNodeLink(s *source) *document {
	r := &nodeLinkReader{s, json.NewDecoder(strings.NewReader(maskNonFinite(s.text)))}
	r.decoder.UseNumber()
	if !strings.HasPrefix(s.text[skipSpace(s.text, 0):], "{") {
		s.failAt(0, "%w", ErrNotNodeLink)
	}
	d := &document{source: s}
	var nodes, links []jsonItem
	var direction any
	hasLinks := false
	for key := range r.members("the graph") {
		switch isObject := r.peek() == '{'; {
		case key == "nodes" && r.peek() == '[':
			nodes = append(nodes, r.readItems("a node")...)
		case (key == "links" || key == "edges") && r.peek() == '[':
			links, hasLinks = append(links, r.readItems("a link")...), true
		case key == "directed":
			direction = r.value()
		case key == "options" && isObject:
			options := r.readObject(key, false)
			if kind := takePair(&options, "type"); kind != nil {
				direction = kind != "undirected"
			}
		case (key == "graph" || key == "attributes") && isObject:
			for _, p := range r.readObject(key, false) {
				d.setGraphValue(p)
			}
		default:
			d.setGraphValue(pair{key, r.value()})
		}
	}
	if !hasLinks {
		s.failAt(0, "%w", ErrNotNodeLink)
	}
	if r.peek() != 0 {
		s.failAt(r.offset(), "more text follows the graph: a file can hold only one")
	}
	stated := false
	if d.directed, stated = direction.(bool); direction == nil {
		d.directed = true
		d.note("the file does not say whether the graph is directed, so it is; if not, load it as undirected")
	} else if !stated {
		s.failAt(0, "\"directed\" must be true or false, not %s", clip(formatValue(direction)))
	}
	addNodesAndLinks(d, nodes, links)
	return d
}

var stringOrNonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\bNaN\b|\bInfinity\b`)

// maskNonFinite hides Python's NaN and Infinity, which are not JSON, behind
// numbers of the same length. value finds them again by their place.
func maskNonFinite(text string) string {
	if !strings.Contains(text, "NaN") && !strings.Contains(text, "Infinity") {
		return text
	}
	return stringOrNonFinite.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '"' {
			return match
		}
		return "0.000000"[:len(match)]
	})
}

// offset is where the next value starts.
func (r *nodeLinkReader) offset() int {
	return len(r.text) - len(strings.TrimLeft(r.text[r.decoder.InputOffset():], " \t\r\n,:"))
}

func (r *nodeLinkReader) peek() byte {
	if at := r.offset(); at < len(r.text) {
		return r.text[at]
	}
	return 0
}

func (r *nodeLinkReader) check(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.failAtEnd("the JSON ends inside a value")
	} else if err != nil {
		r.failAt(r.offset(), "not valid JSON: %w", err)
	}
}

func (r *nodeLinkReader) token() json.Token {
	token, err := r.decoder.Token()
	r.check(err)
	return token
}

// members yields the keys of an object. The caller reads the value of each.
func (r *nodeLinkReader) members(what string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if offset := r.offset(); r.token() != json.Delim('{') {
			r.failAt(offset, "%s must be an object", what)
		}
		for r.decoder.More() {
			if key, _ := r.token().(string); !yield(key) {
				return
			}
		}
		r.token()
	}
}

// value reads any value. A list or an object is kept as its JSON.
func (r *nodeLinkReader) value() any {
	start := r.offset()
	written := func() string { return r.text[start:r.decoder.InputOffset()] }
	if first := r.peek(); first == '{' || first == '[' {
		var raw json.RawMessage
		var compact bytes.Buffer
		r.check(r.decoder.Decode(&raw))
		if json.Compact(&compact, []byte(written())) != nil {
			return written() // it holds a NaN
		}
		return compact.String()
	}
	token := r.token()
	if _, isDelimiter := token.(json.Delim); isDelimiter {
		r.failAt(r.offset(), "not valid JSON: a value is missing")
	}
	if _, ok := token.(json.Number); ok {
		if token, ok = parseNumber(written()); !ok {
			r.failAt(start, "%s is not a number", clip(written()))
		}
	}
	return token
}

// readObject returns an object's members. With flatten, those of graphology's
// "attributes" count as its own.
func (r *nodeLinkReader) readObject(what string, flatten bool) []pair {
	var pairs []pair
	for key := range r.members(what) {
		if flatten && key == "attributes" && r.peek() == '{' {
			pairs = append(pairs, r.readObject(key, false)...)
		} else if value := r.value(); value != nil {
			pairs = append(pairs, pair{key, value})
		}
	}
	return pairs
}

func (r *nodeLinkReader) readItems(what string) []jsonItem {
	var items []jsonItem
	for r.token(); r.decoder.More(); {
		offset := r.offset()
		r.reached(offset)
		items = append(items, jsonItem{r.readObject(what, true), offset})
	}
	r.token()
	return items
}

// firstField returns the first of names that the first item has, or "".
func firstField(items []jsonItem, names ...string) string {
	for _, name := range names {
		if len(items) > 0 && slices.ContainsFunc(items[0].pairs, func(p pair) bool { return p.name == name }) {
			return name
		}
	}
	return ""
}

func addNodesAndLinks(d *document, nodes, links []jsonItem) {
	take := func(item *jsonItem, what, name string) any {
		value := takePair(&item.pairs, name)
		if value == nil {
			d.failAt(item.offset, "%s has no %q", what, name)
		}
		return value
	}
	from, to := "source", "target"
	if firstField(links, "source", "from") == "from" {
		from, to = "from", "to"
	}
	ends := make([]any, 0, 2*len(links))
	arePositions := len(links) > 0
	for i := range links {
		ends = append(ends, take(&links[i], "a link", from), take(&links[i], "a link", to))
	}
	for _, end := range ends {
		position, ok := end.(int64)
		arePositions = arePositions && ok && 0 <= position && position < int64(len(nodes))
	}

	idField := firstField(nodes, "id", "key")
	if idField == "" && !arePositions {
		idField = firstField(nodes, "name")
	}
	for i := range nodes {
		key := strconv.Itoa(i)
		if idField != "" {
			key = formatValue(take(&nodes[i], "a node", idField))
		}
		d.vertexAttrs.set(d.source, nodes[i].offset, d.declare(nodes[i].offset, key), nodes[i].pairs...)
	}
	if len(nodes) > 0 && idField == "" {
		d.note("the nodes have no id, so the vertices go by their position in the list, from 0")
	}
	// Older files give nodes an id, and still link them by position.
	byPosition := arePositions && !slices.ContainsFunc(ends, func(end any) bool {
		_, isID := d.byKey[formatValue(end)]
		return isID
	})
	if byPosition {
		d.note("no link names a node's id, so the links are read as positions in the list of nodes")
	}
	for i, link := range links {
		var uv [2]uint32
		for side, end := range ends[2*i : 2*i+2] {
			if byPosition {
				uv[side] = uint32(end.(int64))
			} else {
				uv[side] = d.mention(link.offset, formatValue(end))
			}
		}
		row := d.addEdge(link.offset, uv[0], uv[1])
		if at := slices.Index(link.pairs, pair{"undirected", true}); at >= 0 {
			link.pairs = slices.Delete(link.pairs, at, at+1)
			d.setDirection(row, false)
		}
		d.edgeAttrs.set(d.source, link.offset, row, link.pairs...)
	}
}
