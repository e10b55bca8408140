// Package graph is the analyst's graph: a compressed graph together with the
// ids, attributes and partition names of the user's own data.
//
// Its methods speak keys, the ids in the file: g.BFS(5) starts from the vertex
// called 5, never from the sixth. Algorithms return tables. A graph never
// changes and is safe for concurrent use; what would change it returns a new one.
//
// Make a graph with [FromTable], or load one with package lab.
package graph

import (
	"context"
	"slices"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Graph is a directed or undirected graph whose vertices have keys. It may have
// weights, self-loops, parallel edges, attributes and named partitions.
type Graph struct {
	access

	csr  *csr.Graph
	keys table.Column // an IntColumn or StringColumn by dense id, rising within each partition

	partitions      []string // nil if the graph has none
	partitionColumn string
	bipartite       bool // whether the ends of an edge table are of the first partition and the second
	scope           keyScope

	weight       string // what tables call the weights, which only csr holds
	wholeWeights bool

	vertexAttributes attributes // by dense id
	edgeAttributes   attributes // by the edge ids of csr

	name  string
	ends  [2]string // the columns that the edges came from, if they had names
	notes []string
	ctx   context.Context
}

// keyScope is what a graph remembers of the partitions within which its keys
// were given, so that user 7 never takes the value of item 7 from a table.
type keyScope struct {
	column    string // the column that names them in tables, or "" if keys need none
	partition string // the one that all vertices are from, if the graph no longer has it
}

// fromCSR makes a graph whose keys are its dense ids.
func fromCSR(name string, c *csr.Graph) *Graph {
	keys := make([]int64, c.NumVertices())
	for u := range keys {
		keys[u] = int64(u)
	}
	g := &Graph{csr: c, keys: table.Ints(keys...), name: name}
	if c.Weighted() {
		g.weight = weightColumn
	}
	if c.PartitionStarts() != nil {
		g.partitionColumn = partitionColumn
		for p := range c.NumPartitions() {
			g.partitions = append(g.partitions, table.Text(int64(p)))
		}
	}
	return g
}

// Name is what the summary calls the graph, usually after its file. It may be empty.
func (g *Graph) Name() string { return g.name }

// NumVertices is the number of vertices.
func (g *Graph) NumVertices() int { return g.csr.NumVertices() }

// NumEdges is the number of edges. An undirected edge counts once.
func (g *Graph) NumEdges() int { return g.csr.NumEdges() }

// Directed reports whether edges have a direction.
func (g *Graph) Directed() bool { return g.csr.Directed() }

// Weighted reports whether edges have weights.
func (g *Graph) Weighted() bool { return g.csr.Weighted() }

// WeightName is the name of the weight column of [Graph.Edges], or "" if there is none.
func (g *Graph) WeightName() string { return g.weight }

// Notes lists what was guessed or set aside in making the graph.
func (g *Graph) Notes() []string { return slices.Clone(g.notes) }

// CSR returns the graph by dense ids, without a copy, for packages algo, gci
// and grb and for loops of your own. [Graph.ID] and [Graph.Keys] translate.
func (g *Graph) CSR() *csr.Graph { return g.csr }

// WithContext returns the same graph, whose methods stop when ctx ends, as do
// those of graphs derived from it. In a notebook cell they stop on an interrupt
// without this.
func (g *Graph) WithContext(ctx context.Context) *Graph {
	changed := *g
	changed.ctx = ctx
	return &changed
}

func (g *Graph) context() context.Context {
	if g.ctx != nil {
		return g.ctx
	}
	return ambient.Context()
}

// Progress tells how far a long call has come.
type Progress struct {
	// Label says what is being done.
	Label string
	// Done counts steps, of Total, which is 0 if it is not known.
	Done, Total int64
	Elapsed     time.Duration
	// Finished is set in the last report of a call.
	Finished bool
}

// WithProgress returns a context under which any call that takes over half a
// second is reported, ten times a second. Calls of report never overlap.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return progress.Watch(ctx, func(update progress.Update) { report(Progress(update)) })
}

// WithNotes returns a context under which notes go to receive, and not to
// standard error. A note tells of something that was guessed or set aside.
// Calls of receive never overlap. If receive is nil, the notes are dropped.
func WithNotes(ctx context.Context, receive func(note string)) context.Context {
	return ambient.WithNotes(ctx, receive)
}
