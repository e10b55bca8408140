package graph

import (
	"errors"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// QueryOptions are the options of [Graph.Query].
type QueryOptions struct {
	// Parameters has the value of each $name: a number, string, bool, time.Time or
	// time.Duration, a slice or map of those, a column, a table or a result.
	// In a query, v IN $result tests whether it lists a vertex, and $result[v] is its value.
	Parameters map[string]any
}

// QueryResult is the table that a query returns.
type QueryResult struct {
	*table.Table
	graph *Graph
	found cypher.Matches
}

// Query runs a read-only query in Cypher, with the meaning that openCypher gives it:
//
//	g.Query("MATCH (a)-->(b)-->(c)-->(a) WHERE key(a) = 'ATL' RETURN b, c LIMIT 5")
//
// Labels are partitions, properties are attributes, and the type of an edge is
// its attribute "type". A vertex is returned as its key. With EXPLAIN in front,
// the result is the plan. docs/cypher.md lists what is supported.
func (g *Graph) Query(query string, opts ...QueryOptions) (*QueryResult, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	ctx, stored := g.context(), g.stored()
	found, err := cypher.Run(ctx, stored, query, opt.Parameters)
	if err != nil {
		return nil, err
	}
	t, err := found.Table(ctx, stored)
	if err != nil {
		return nil, err
	}
	return &QueryResult{t, g, found.Matches()}, nil
}

func (g *Graph) stored() *store.Graph {
	stored := &store.Graph{
		CSR: g.csr, Keys: g.keys, Labels: g.partitions, NoLabel: unassigned, SharesKeys: sync.OnceValue(g.sharesKeys),
		Vertices: sync.OnceValue(g.Vertices), Edges: newTable("", g.edgeAttributes...),
		Resolve: g.listedVertices, ByVertex: g.VertexValues,
	}
	if !g.weightsKept {
		stored.Weight, stored.WholeWeights = g.weight, g.wholeWeights
	}
	return stored
}

// listedVertices is ids for a parameter. A table, which may be of a larger graph, can have keys that this one lacks.
func (g *Graph) listedVertices(keys any) ([]int, error) {
	t, isTable := keys.(table.Tabular)
	if !isTable {
		return g.ids(keys)
	}
	rows, err := g.rowsOf(t, false)
	return slices.DeleteFunc(rows.ids, func(u int) bool { return u < 0 }), err
}

// Subgraph returns the graph of the edges that the query returned, alone or in
// paths and lists, with their ends and any other vertices that it returned.
func (r *QueryResult) Subgraph() (*Graph, error) {
	ids, slots := r.found.Elements()
	if len(slots) == 0 && r.NumRows() > 0 {
		return nil, errors.New("the query returned no edges: return them or their path, as in MATCH p = (a)-->(b) RETURN p")
	}
	g, ctx := r.graph, r.graph.context()
	sources, targets := g.endsOf(slots)
	for _, u := range append(sources, targets...) {
		ids = append(ids, int(u))
	}
	matched, err := g.withSlots(ctx, slots)
	if err != nil {
		return nil, err
	}
	return matched.induced(ctx, ids)
}
