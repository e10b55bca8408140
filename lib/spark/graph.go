package spark

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
)

// Graph is a graph whose edges are on a cluster. It is safe for concurrent use.
// Its source must not change while it is in use.
type Graph struct {
	cluster *Cluster
	ctx     context.Context

	edges    string // a view of src, dst, w (which is 1 without weights), and e0, e1 and so on
	vertices string // a view of id, and v0, v1 and so on
	// These are the user's names for e0 and v0 and so on. Any weight is e0.
	edgeColumns, vertexColumns []connect.Column

	name                          string
	ends                          [2]string
	keyType                       string
	directed, weighted, bipartite bool
	partitions                    *partitions
	notes                         []string

	summary            graph.Summary
	lightest, heaviest float64
	firstKey           any
}

func (g *Graph) edgeAttributes() []string { return numbered("e", len(g.edgeColumns)) }

func (g *Graph) vertexAttributes() []string { return numbered("v", len(g.vertexColumns)) }

// on runs a method of a graph as a job.
func on[T any](g *Graph, label string, work func(j *job) T) (result T, err error) {
	if g == nil || g.cluster == nil {
		return result, errors.New("there is no graph: get one from Cluster.Load")
	}
	return run(g.ctx, g.cluster, label, work)
}

// WithContext returns the same graph, whose methods stop their Spark jobs when
// ctx ends, as do those of its results and subgraphs. In a notebook cell they
// stop on an interrupt without this.
func (g *Graph) WithContext(ctx context.Context) *Graph {
	bound := *g
	bound.ctx = ctx
	return &bound
}

// count fills in the summary, and reports whether each edge is matched by one that goes back.
func (g *Graph) count(j *job) (bothWays bool) {
	ends := "src a, dst b"
	if !g.directed {
		ends = "least(src, dst) a, greatest(src, dst) b"
	}
	found := j.record(`SELECT * FROM
		(SELECT count(*) pairs, sum(n) edges, sum(if(a = b, n, 0)) loops, min(lo) lo, max(hi) hi, count_if(excess != 0) oneway
			FROM (SELECT %s, count(*) n, min(w) lo, max(w) hi, sum(int(src < dst) - int(dst < src)) excess FROM %s GROUP BY a, b))
		CROSS JOIN (SELECT count(*) vertices, min(%s) first FROM %s)
		CROSS JOIN (SELECT count(DISTINCT id) linked FROM (SELECT explode(array(src, dst)) id FROM %[2]s))`, ends, g.edges, g.key("id"), g.vertices)
	g.summary = graph.Summary{
		Vertices: found.int("vertices"), Edges: found.int("edges"), Directed: g.directed, Weighted: g.weighted, SelfLoops: found.int("loops"),
		ParallelEdges: found.int("edges") - found.int("pairs"), Isolated: found.int("vertices") - found.int("linked"),
	}
	g.lightest, g.heaviest, g.firstKey = found.float("lo"), found.float("hi"), found["first"]
	return found.int("oneway") == 0 && g.summary.Edges > g.summary.SelfLoops
}

// Summary is what the graph is, in numbers. They were counted when it was made.
func (g *Graph) Summary() graph.Summary { return g.summary }

// NumVertices is the number of vertices.
func (g *Graph) NumVertices() int { return g.summary.Vertices }

// NumEdges is the number of edges. An undirected edge counts once.
func (g *Graph) NumEdges() int { return g.summary.Edges }

// Directed reports whether edges have a direction.
func (g *Graph) Directed() bool { return g.directed }

// Weighted reports whether edges have weights.
func (g *Graph) Weighted() bool { return g.weighted }

// Notes lists what was guessed or set aside in making the graph.
func (g *Graph) Notes() []string { return slices.Clone(g.notes) }

// arcs is a subquery of src, dst and w, with a row for each way in which an edge
// can be followed: "out", "in" or "both". A loop is followed once.
func (g *Graph) arcs(direction string) string {
	switch {
	case g.directed && direction == "out":
		return fmt.Sprintf("(SELECT src, dst, w FROM %s)", g.edges)
	case g.directed && direction == "in":
		return fmt.Sprintf("(SELECT dst src, src dst, w FROM %s)", g.edges)
	}
	return fmt.Sprintf("(SELECT src, dst, w FROM %s UNION ALL SELECT dst, src, w FROM %[1]s WHERE src != dst)", g.edges)
}

// ids lists, for a scratch table, columns that hold ids.
func (g *Graph) ids(names ...string) string {
	columns := make([]string, len(names))
	for i, name := range names {
		columns[i] = name + " " + g.idType()
	}
	return list(columns...)
}

// weights returns the SQL of the weight that a method is to use, and how a caption says so.
func (g *Graph) weights(j *job, method string, wanted bool) (weight, use string) {
	switch {
	case !g.weighted:
		return "1D", "unweighted"
	case !wanted:
		return "1D", "weights not used"
	case g.lightest < 0 || math.IsInf(g.heaviest, 1):
		edge := j.record("SELECT %s a, %s b, w FROM %s WHERE w < 0 OR w = double('inf') ORDER BY src, dst LIMIT 1", g.key("src"), g.key("dst"), g.edges)
		j.fail("the edge from %s to %s weighs %v, but %s needs finite weights of 0 or more; correct the weights, or set Unweighted",
			label(edge["a"]), label(edge["b"]), edge["w"], method)
	}
	return "w", "weighted by " + phrase.Quote(g.edgeColumns[0].Name)
}

func (g *Graph) card() markup.Card {
	const mostListed, longest = 12, 40
	s := g.summary
	card := markup.Card{
		Name: g.name, Directed: g.directed, Weighted: g.weighted, Vertices: s.Vertices, Edges: s.Edges,
		SelfLoops: s.SelfLoops, ParallelEdges: s.ParallelEdges, Isolated: s.Isolated, Notes: g.notes,
	}
	add := func(label string, items ...string) {
		if len(items) > mostListed {
			items = append(items[:mostListed:mostListed], "and "+phrase.Int(len(items)-mostListed)+" more")
		}
		if len(items) > 0 {
			card.Details = append(card.Details, [2]string{label, markup.Printable(list(items...))})
		}
	}
	typed := func(columns []connect.Column) (items []string) {
		for _, column := range columns {
			items = append(items, fmt.Sprintf("%s (%s)", markup.Clip(column.Name, longest), column.Type))
		}
		return items
	}
	add("on", g.cluster.String())
	if g.firstKey != nil {
		add("keys", fmt.Sprintf("%T, such as %s", g.firstKey, label(g.firstKey)))
	}
	link, attributes := " — ", g.edgeColumns
	if g.directed {
		link = " → "
	}
	add("ends", markup.Clip(g.ends[0], longest)+link+markup.Clip(g.ends[1], longest))
	if g.weighted {
		add("weight", markup.Clip(attributes[0].Name, longest))
		attributes = attributes[1:]
	}
	vertexColumns := slices.Clone(g.vertexColumns)
	if p := g.partitions; p != nil {
		add("partitions", p.names...)
		vertexColumns = slices.Delete(vertexColumns, p.column, p.column+1)
	}
	add("vertex attributes", typed(vertexColumns)...)
	add("edge attributes", typed(attributes)...)
	return card
}

// String summarizes the graph as [graph.Graph.String] does, and names its cluster.
func (g *Graph) String() string { return g.card().String() }

// HTML is the summary as a card for a notebook.
func (g *Graph) HTML() string { return g.card().HTML() }
