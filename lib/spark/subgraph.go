package spark

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
)

// derive returns a graph like g with other views, and counts it.
func (g *Graph) derive(j *job, vertices, edges string) *Graph {
	derived := *g
	derived.vertices, derived.edges, derived.notes = vertices, edges, nil
	derived.count(j)
	return &derived
}

// induced returns the subgraph of the ids in a subquery.
func (g *Graph) induced(j *job, ids string) *Graph {
	return g.derive(j, j.view(sql("SELECT * FROM %s LEFT SEMI JOIN %s USING (id)", g.vertices, ids)),
		j.view(sql("SELECT * FROM %s LEFT SEMI JOIN %s a ON a.id = src LEFT SEMI JOIN %[2]s b ON b.id = dst", g.edges, ids)))
}

// Subgraph returns some vertices and the edges among them. keys is one key, a
// slice of keys, a table with a vertex column such as that of Top, or a [Result].
// Like every subgraph, it stays on the cluster until [Graph.Collect].
func (g *Graph) Subgraph(keys any) (*Graph, error) {
	return on(g, "Subgraph", func(j *job) *Graph {
		ids, _ := g.find(j, keys)
		return g.induced(j, ids)
	})
}

// Around returns the subgraph of the vertices within some hops of one key or of
// several, given as to [Graph.Subgraph]. It has all the edges among them.
func (g *Graph) Around(keys any, hops int, opts ...graph.NeighborOptions) (*Graph, error) {
	return on(g, "Around", func(j *job) *Graph {
		o := chosen(j, opts)
		if hops < 0 {
			j.fail("hops is %d, but cannot be negative", hops)
		}
		arcs := g.arcs(j.direction(o.Direction, "out"))
		if o.Partition != "" {
			var names []string
			if g.partitions != nil {
				names = g.partitions.names
			}
			if !slices.Contains(names, o.Partition) {
				j.fail("the graph has no partition %s%s", phrase.Quote(o.Partition), phrase.Suggest(o.Partition, names))
			}
			arcs = fmt.Sprintf("(SELECT * FROM %s WHERE dst.part = %d)", arcs, slices.Index(names, o.Partition))
		}
		ids, count := g.find(j, keys)
		reached, _ := g.search(j, ids, count, arcs, hops)
		return g.induced(j, reached)
	})
}

// chosen returns the options that a method was given.
func chosen[T any](j *job, opts []T) T {
	o, err := argument.Options(opts)
	j.check(err)
	return o
}

func (j *job) direction(given, usual string) string {
	if !slices.Contains([]string{"", "out", "in", "both"}, given) {
		j.fail(`unknown Direction %q: use "out", "in" or "both"`, given)
	}
	return cmp.Or(given, usual)
}

// WhereEdges returns the graph of all the vertices, and the edges whose source,
// target, weight or attribute compares so with a value, as in [table.Table.Where].
func (g *Graph) WhereEdges(name, op string, value any) (*Graph, error) {
	return on(g, "Filtering", func(j *job) *Graph {
		columns := append([]connect.Column{g.keyColumn("source"), g.keyColumn("target")}, g.edgeColumns...)
		i := j.column(columns, name)
		condition := j.condition(append([]string{g.key("src"), g.key("dst")}, g.edgeAttributes()...)[i], columns[i], op, value)
		return g.derive(j, g.vertices, j.view(connect.Table(g.edges).Where(condition)))
	})
}

// WhereVertices returns the subgraph of the vertices whose value compares so with
// another, as in [table.Table.Where]. values is an attribute's name, a [Result],
// a local table of keys and then values, or a map.
func (g *Graph) WhereVertices(values any, op string, value any) (*Graph, error) {
	return on(g, "Filtering", func(j *job) *Graph {
		subquery, column := g.vertexValues(j, values)
		return g.induced(j, j.view(sql("SELECT * FROM %s", subquery).Where(j.condition("value", column, op, value))))
	})
}

// SampleOptions are the options of [Graph.SampleEdges] and [Graph.SampleVertices].
type SampleOptions struct {
	// Seed chooses the sample. The same seed gives the same one on any cluster.
	Seed int
}

// sampled is the SQL for whether a row is in a sample, by the hash of some columns.
func (j *job) sampled(columns string, fraction float64, opts []SampleOptions) string {
	if !(fraction > 0 && fraction <= 1) {
		j.fail("the fraction is %v: use a number above 0 and at most 1", fraction)
	}
	return fmt.Sprintf("shiftrightunsigned(xxhash64(%dL, %s), 11) < %dL", chosen(j, opts).Seed, columns, int64(fraction*(1<<53)))
}

// SampleEdges keeps each edge with the chance fraction, and only the vertices
// that those edges touch. Parallel edges are kept or left together.
func (g *Graph) SampleEdges(fraction float64, opts ...SampleOptions) (*Graph, error) {
	return on(g, "Sampling", func(j *job) *Graph {
		ends := "src, dst"
		if !g.directed {
			ends = "least(src, dst), greatest(src, dst)"
		}
		edges := j.view(sql("SELECT * FROM %s WHERE %s", g.edges, j.sampled(ends, fraction, opts)))
		return g.derive(j, j.view(sql("SELECT * FROM %s LEFT SEMI JOIN (SELECT explode(array(src, dst)) id FROM %s) USING (id)", g.vertices, edges)), edges)
	})
}

// SampleVertices keeps each vertex with the chance fraction, and the edges among those kept.
func (g *Graph) SampleVertices(fraction float64, opts ...SampleOptions) (*Graph, error) {
	return on(g, "Sampling", func(j *job) *Graph {
		return g.derive(j, j.view(sql("SELECT * FROM %s WHERE %s", g.vertices, j.sampled("id", fraction, opts))),
			j.view(sql("SELECT * FROM %s WHERE %s AND %s", g.edges, j.sampled("src", fraction, opts), j.sampled("dst", fraction, opts))))
	})
}
