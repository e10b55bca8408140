// Package store is a graph as a query sees it: labels, types, properties, and
// sorted rows of edges for each type and direction.
package store

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Graph refers to the storage of a graph, for one query. A vertex is its dense id, and an edge
// is its slot: if it is undirected, the one at its lower end.
type Graph struct {
	CSR     *csr.Graph
	Keys    table.Column // rising within each partition
	Labels  []string     // the names of the partitions
	NoLabel string       // the name of the partition, if any, whose vertices have no label
	// SharesKeys, unless it is nil, reports whether some key is in several partitions.
	SharesKeys func() bool
	// Vertices returns a row for each vertex. Its first column is the keys.
	Vertices func() *table.Table
	// Edges has a row for each edge id of CSR.
	Edges *table.Table
	// Weight names the weights of CSR, unless they are a column of Edges too.
	Weight       string
	WholeWeights bool

	// Resolve finds the vertices that a parameter names.
	Resolve func(keys any) ([]int, error)
	// ByVertex reads a parameter as a value for each vertex.
	ByVertex func(values any) (table.Column, error)

	used sync.Map // the *edgeProperty of each column of Edges that the query names
}

// Range is the vertices from Lo up to, but not including, Hi.
type Range struct{ Lo, Hi int }

// Len is the number of vertices.
func (r Range) Len() int { return max(r.Hi-r.Lo, 0) }

// Has reports whether v is in the range.
func (r Range) Has(v int) bool { return r.Lo <= v && v < r.Hi }

// All is the range of all vertices.
func (g *Graph) All() Range { return Range{0, g.CSR.NumVertices()} }

// InOnePartition reports whether the keys in a range rise as the ids do.
func (g *Graph) InOnePartition(r Range) bool {
	return r.Len() == 0 || g.CSR.PartitionOf(r.Lo) == g.CSR.PartitionOf(r.Hi-1)
}

// find looks for a name exactly, or else for the only one that differs in case. It is -1 if there is none.
func find(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	folds := func(other string) bool { return strings.EqualFold(other, name) }
	if i := slices.IndexFunc(names, folds); i >= 0 && !slices.ContainsFunc(names[i+1:], folds) {
		return i
	}
	return -1
}

func missing(noun, name string, names []string) error {
	return fmt.Errorf("no %s %s among %s%s", noun, phrase.Quote(name), phrase.Quoted(names), phrase.Suggest(name, names))
}

// Label returns the partition that a label names.
func (g *Graph) Label(name string) (int, error) {
	if len(g.Labels) == 0 {
		return 0, fmt.Errorf("no label %s: labels are partitions, and this graph has none; leave the label out, or make some with PartitionBy", phrase.Quote(name))
	}
	if p := find(g.Labels, name); p >= 0 {
		return p, nil
	}
	return 0, missing("label", name, g.Labels)
}

// PropertyNames lists the properties of vertices or of edges.
func (g *Graph) PropertyNames(of value.Kind) []string {
	switch {
	case of == value.Vertex:
		return g.Vertices().Names()
	case g.Weight != "":
		return append(g.Edges.Names(), g.Weight)
	}
	return g.Edges.Names()
}

// Property returns the reader of a property of vertices or of edges, and its place in PropertyNames.
func (g *Graph) Property(of value.Kind, name string) (reader value.Reader, at int, err error) {
	names := g.PropertyNames(of)
	switch at = find(names, name); {
	case at < 0:
		return reader, at, missingProperty(of, name, names)
	case of == value.Vertex:
		return value.ReaderOf(g.Vertices().Columns()[at]), at, nil
	case at == len(g.Edges.Names()):
		return g.weights(), at, nil
	}
	return g.edgeProperty(at).reader(), at, nil
}

func missingProperty(of value.Kind, name string, names []string) error {
	switch lower := strings.ToLower(name); {
	case of == value.Vertex && (len(names) == 1 || lower == "id" || lower == "key"):
		return fmt.Errorf("no vertex property %s among %s; the id of a vertex v is key(v), or {vertex: ...} in a pattern", phrase.Quote(name), phrase.Quoted(names))
	case of == value.Vertex:
		return missing("vertex property", name, names)
	case lower == "source" || lower == "target":
		return fmt.Errorf("no edge property %s; the ends of an edge e are startNode(e) and endNode(e)", phrase.Quote(name))
	case len(names) == 0:
		return fmt.Errorf("no edge property %s: the edges of this graph have none", phrase.Quote(name))
	}
	return missing("edge property", name, names)
}

func (g *Graph) weights() value.Reader {
	weights := g.CSR.Weights()
	if g.WholeWeights {
		return value.Reader{Kind: value.Int, At: func(slot int) value.Value { return value.Of(value.Int, int64(weights[slot])) }}
	}
	return value.ReaderOf(table.Floats(weights...))
}

// AppendKeyed adds the vertices of a range that have a key. keys reads Keys.
func (g *Graph) AppendKeyed(found []uint32, keys value.Reader, key value.Value, within Range) []uint32 {
	for lo := within.Lo; lo < within.Hi; {
		_, hi := g.CSR.PartitionRange(g.CSR.PartitionOf(lo))
		if at, ok := sort.Find(min(hi, within.Hi)-lo, func(i int) int { return value.Order(key, keys.At(lo+i)) }); ok {
			found = append(found, uint32(lo+at))
		}
		lo = hi
	}
	return found
}
