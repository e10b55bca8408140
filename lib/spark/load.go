package spark

import (
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
)

// LoadOptions say how rows become a graph, as in lab.LoadOptions. A column is
// chosen by its name, in any case, or by its position from "1".
type LoadOptions struct {
	// Source and Target are the columns of the ends of each edge. By default they
	// are a pair with usual names, such as source and target, or the only two.
	Source, Target string
	// Weight is the column of weights. By default it is the one called "weight".
	Weight string
	// Undirected makes each row one edge without a direction.
	Undirected bool
	// Unweighted keeps a weight column as an ordinary attribute.
	Unweighted bool
	// Bipartite makes the sources one partition and the targets another, with
	// keys of their own: user 1 is not item 1. It cannot go with Vertices.
	Bipartite bool

	// Vertices is a table of vertex attributes with one row for each id: a
	// [Source], or a local table.
	Vertices any
	// VertexID is the column of ids in Vertices. By default it is one with a usual
	// name (vertex, id, node, key), or else the first.
	VertexID string
	// Partition is a column of Vertices whose values name partitions.
	Partition string

	// Columns are the only columns to read, beside the ends and the weight.
	Columns []string
	// NoAttributes reads only the ends and the weight.
	NoAttributes bool

	// Context can stop the loading. The graph does not keep it.
	Context context.Context
}

// Load opens a graph with an edge for each row of a [Source], or of a small local
// table, which is sent. It counts and checks the rows on the cluster, and copies
// none. Keys, weights and rows with one end are treated as by [graph.FromTable].
func (c *Cluster) Load(source any, opts ...LoadOptions) (*Graph, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	g, err := run(o.Context, c, "Loading", func(j *job) *Graph {
		l := &loader{job: j, LoadOptions: o, g: &Graph{cluster: c, directed: !o.Undirected}, weight: -1}
		for _, step := range []func(){l.checkOptions, func() { l.edges = j.openSource(source) }, l.chooseColumns,
			l.openVertices, l.survey, l.makeViews, l.partition, l.count} {
			if j.err == nil {
				step()
			}
		}
		return l.g
	})
	if err != nil {
		return nil, err
	}
	for _, note := range g.notes {
		ambient.Note(o.Context, note)
	}
	return g, nil
}

// loader is a graph on its way from sources.
type loader struct {
	*job
	LoadOptions
	g               *Graph
	edges, vertices input
	// These are indexes of columns.
	source, target, weight, vertexID int
	edgeKept, vertexKept             []int

	listed int // the number of ids in the vertex table
}

func (l *loader) note(format string, args ...any) {
	l.g.notes = append(l.g.notes, fmt.Sprintf(format, args...))
}

func (l *loader) checkOptions() {
	switch hasVertices := !argument.IsNil(l.Vertices); {
	case l.Unweighted && l.Weight != "":
		l.fail("both Weight and Unweighted are set: choose one")
	case l.NoAttributes && len(l.Columns) > 0:
		l.fail("both Columns and NoAttributes are set: choose one")
	case !hasVertices && (l.Partition != "" || l.VertexID != ""):
		l.fail("VertexID and Partition choose columns of a vertex table: give one as Vertices")
	case hasVertices && l.Bipartite:
		l.fail("on a cluster Bipartite cannot go with Vertices: if the two sides share no id, use Vertices with Partition")
	}
}

func (l *loader) chooseColumns() {
	g, names := l.g, l.edges.names()
	l.source, l.target, l.err = edgecols.Ends(names, edgecols.Choice{Source: l.Source, Target: l.Target, Weight: l.Weight})
	if l.err == nil && !l.Unweighted {
		l.weight, l.err = edgecols.NamedWeight(names, l.Weight)
	}
	if l.err != nil {
		return
	}
	if l.weight == l.source || l.weight == l.target {
		if l.Weight != "" {
			l.fail("column %q cannot be both the weight and an end of each edge", names[l.weight])
		}
		l.weight = -1
	}
	g.name, g.ends, g.weighted = l.edges.name, [2]string{names[l.source], names[l.target]}, l.weight >= 0
	wanted := map[int]bool{l.weight: true}
	for _, name := range l.Columns {
		i, err := edgecols.Find(names, "Columns", name)
		wanted[i] = l.check(err)
	}
	if g.weighted {
		l.edgeKept = []int{l.weight}
	}
	for i := range names {
		if i != l.source && i != l.target && i != l.weight && !l.NoAttributes && (len(l.Columns) == 0 || wanted[i]) {
			l.edgeKept = append(l.edgeKept, i)
		}
	}
	g.edgeColumns = l.attributes(l.edges, l.edgeKept, "source", "target")
}

func (l *loader) openVertices() {
	if argument.IsNil(l.Vertices) {
		return
	}
	if l.vertices = l.openSource(l.Vertices); l.err == nil {
		l.vertexID, l.err = edgecols.VertexID(l.vertices.names(), l.VertexID)
	}
	if l.err != nil {
		l.err = fmt.Errorf("vertex table: %w", l.err)
		return
	}
	for i := range l.vertices.columns {
		if i != l.vertexID {
			l.vertexKept = append(l.vertexKept, i)
		}
	}
	l.g.vertexColumns = l.attributes(l.vertices, l.vertexKept, "vertex")
}

// attributes returns the kept columns, renaming any whose name the graph needs.
func (l *loader) attributes(in input, kept []int, reserved ...string) (columns []connect.Column) {
	for _, i := range kept {
		column := in.columns[i]
		if slices.Contains(reserved, column.Name) {
			column.Name = freeName(column.Name, in.names())
			l.note("column %q is kept as %q, since the graph's own tables use that name", in.columns[i].Name, column.Name)
		}
		columns = append(columns, column)
	}
	return columns
}

func freeName(name string, taken []string) string {
	free := name
	for n := 2; slices.Contains(taken, free); n++ {
		free = fmt.Sprint(name, "_", n)
	}
	return free
}

func (l *loader) count() {
	if bothWays := l.g.count(l.job); bothWays && !l.g.directed {
		l.note("every edge is listed both ways, so each is now two parallel edges; keep one of each with a Query")
	}
	if l.vertices.from == "" {
		return
	}
	if lacking := l.g.summary.Vertices - l.listed; lacking > 0 {
		l.note("the vertex table lacks %s of the edges, whose attributes are null", phrase.Count(lacking, "id"))
	}
}
