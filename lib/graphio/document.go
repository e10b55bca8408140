package graphio

import (
	"fmt"
	"slices"
	"strconv"
)

// document is a graph as its file states it. Every parser fills one in.
// Vertices are counted from 0 in the order of their first mention.
type document struct {
	*source
	title    string
	directed bool
	notes    []string
	unread   []string

	numVertices int
	keys        []string // nil when the vertices are called 1, 2, ...
	byKey       map[string]uint32
	declared    []bool
	sides       *sides
	vertexAttrs attributes

	sources, targets []uint32
	offsets          []int     // where each edge stands in the text
	weights          []float64 // when the format has a fixed place for them
	contrary         []int     // the edges whose direction is not the graph's
	edgeAttrs        attributes
}

// sides splits the vertices of a two-mode file.
type sides struct {
	names    [2]string
	numFirst int
	restart  bool // the second side is numbered from 1 again
}

func (d *document) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(d.notes, text) {
		d.notes = append(d.notes, text)
	}
}

// mention returns the vertex with a key, new if need be.
func (d *document) mention(offset int, key string) uint32 {
	v, ok := d.byKey[key]
	if !ok {
		if key == "" {
			d.failAt(offset, "a vertex has an empty or missing id")
		}
		if d.byKey == nil {
			d.byKey = map[string]uint32{}
		}
		v = uint32(d.numVertices)
		d.byKey[key] = v
		d.keys, d.declared = append(d.keys, key), append(d.declared, false)
		d.numVertices++
	}
	return v
}

// declare is mention for the one place where a file defines a vertex.
func (d *document) declare(offset int, key string) int {
	v := d.mention(offset, key)
	if d.declared[v] {
		d.failAt(offset, "a second vertex has the id %s", clip(key))
	}
	d.declared[v] = true
	return int(v)
}

// addEdge returns the row of the new edge.
func (d *document) addEdge(offset int, u, v uint32) int {
	d.sources, d.targets = append(d.sources, u), append(d.targets, v)
	d.offsets = append(d.offsets, offset)
	return len(d.sources) - 1
}

// setDirection records the direction that one edge states for itself.
func (d *document) setDirection(row int, directed bool) {
	if directed != d.directed {
		d.contrary = append(d.contrary, row)
	}
}

// useLabelsAsKeys serves the formats whose ids are only handles for the edges.
// As in NetworkX, labels name the vertices when each has its own.
func (d *document) useLabelsAsKeys() {
	label := d.vertexAttrs.byName["label"]
	if label == nil {
		return
	}
	keys, seen := make([]string, d.numVertices), map[string]bool{"": true}
	for i, v := range label.rows {
		keys[v] = formatValue(label.values[i])
	}
	for _, key := range keys {
		if seen[key] {
			d.note("the vertices go by their ids, since not each has a label of its own")
			return
		}
		seen[key] = true
	}
	d.vertexAttrs.remove("label")
	if d.keys != nil && !slices.Equal(d.keys, keys) && !countsFromZero(d.keys) {
		for v, id := range d.keys {
			d.vertexAttrs.set(d.source, 0, v, pair{"id", untyped(id)})
		}
	}
	d.keys = keys
}

func countsFromZero(ids []string) bool {
	for i, id := range ids {
		if id != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// setGraphValue takes a value of the whole graph. Only a name is kept.
func (d *document) setGraphValue(p pair) {
	switch {
	case p.name == "multigraph": // every graph here is one
	case d.title == "" && (p.name == "name" || p.name == "label"):
		d.title = formatValue(p.value)
	default:
		d.setAside("the graph's own attribute " + clip(p.name))
	}
}

// setAside records a part of the file that a graph has no place for.
func (d *document) setAside(what string) {
	const mostListed = 12
	if len(d.unread) == mostListed {
		what = "more"
	}
	if len(d.unread) <= mostListed && !slices.Contains(d.unread, what) {
		d.unread = append(d.unread, what)
	}
}
