package spark

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

// What building a local graph takes beside the fetched tables, and a copy of their attributes.
const buildBytesPerEdge, buildBytesPerVertex = 24, 48

// edgeQuery gives the ends, any weight and the attributes of each edge.
func (g *Graph) edgeQuery() string {
	return fmt.Sprintf("SELECT %s FROM %s", list(append([]string{g.key("src") + " a", g.key("dst") + " b"}, g.edgeAttributes()...)...), g.edges)
}

// Collect brings the graph here, with its weights, attributes and isolated
// vertices. If it would not fit in memory, that is an error before any of it is sent.
func (g *Graph) Collect() (*graph.Graph, error) {
	return on(g, "Collecting", func(j *job) *graph.Graph {
		s := g.summary
		edges := j.weigh(g.edgeQuery(), s.Edges)
		vertices := j.weigh(fmt.Sprintf("SELECT %s FROM %s", list(append([]string{g.key("id") + " a"}, g.vertexAttributes()...)...), g.vertices), s.Vertices)
		j.afford(fmt.Sprintf("a graph of %s and %s", phrase.Count(s.Vertices, "vertex"), phrase.Count(s.Edges, "edge")),
			2*(edges.bytes+vertices.bytes)+int64(s.Edges)*buildBytesPerEdge+int64(s.Vertices)*buildBytesPerVertex,
			"collect a part of it, from Around, WhereVertices or SampleEdges, or load fewer Columns")
		o := graph.TableOptions{Source: g.ends[0], Target: g.ends[1], Undirected: !g.directed, Unweighted: !g.weighted, Bipartite: g.bipartite, Name: g.name, Context: j.ctx}
		if g.weighted {
			o.Weight = g.edgeColumns[0].Name
		}
		if g.partitions != nil {
			o.Partition = g.vertexColumns[g.partitions.column].Name
		}
		if s.Isolated > 0 || len(g.vertexColumns) > 0 {
			o.Vertices, o.VertexID = j.named(j.receive(vertices, "a"), append([]string{"vertex"}, namesOf(g.vertexColumns)...)...), "vertex"
		}
		rows := j.named(j.receive(edges, "a, b"), append([]string{o.Source, o.Target}, namesOf(g.edgeColumns)...)...)
		if j.err != nil {
			return nil
		}
		local, err := graph.FromTable(rows, o)
		j.check(err)
		return local
	})
}

// Save has the cluster write the edges to a new folder of Parquet files: source,
// target, any weight, and the attributes. The path is as the cluster sees it.
func (g *Graph) Save(path string) error {
	_, err := on(g, "Saving", func(j *job) any {
		j.save(path, g.edgeQuery(), append([]string{"source", "target"}, namesOf(g.edgeColumns)...))
		return nil
	})
	return err
}
