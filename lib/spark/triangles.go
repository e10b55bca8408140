package spark

import "github.com/edgewise-graph/edgewise/internal/render/phrase"

// Triangles is the result of [Graph.Triangles].
type Triangles struct {
	*Result
	// Total is the number of triangles in the graph.
	Total int
}

// Triangles returns the number of triangles at each vertex, in the column
// triangles, as [graph.Graph.Triangles] does. Each edge is turned to its end of
// higher degree, so that no list of neighbors is longer than √(2E), even at a hub.
func (g *Graph) Triangles() (*Triangles, error) {
	return on(g, "Triangles", func(j *job) *Triangles {
		higher := j.store(g.ids("id")+", others ARRAY<"+g.idType()+">", sql(`WITH
			simple AS (SELECT DISTINCT least(src, dst) src, greatest(src, dst) dst FROM %s WHERE src != dst),
			degrees AS (SELECT id, count(*) n FROM (SELECT explode(array(src, dst)) id FROM simple) GROUP BY id)
			SELECT if(a.n <= b.n, src, dst) low, collect_list(if(a.n <= b.n, dst, src))
			FROM simple JOIN degrees a ON a.id = src JOIN degrees b ON b.id = dst GROUP BY low`, g.edges))
		counts := j.store(g.ids("id")+", value BIGINT", sql(`WITH
			closed AS (SELECT a.id a, b.id b, array_intersect(a.others, b.others) thirds
				FROM (SELECT id, others, explode(others) other FROM %s) a JOIN %[1]s b ON b.id = other),
			corners AS (SELECT inline(concat(array(struct(a id, size(thirds) n), struct(b id, size(thirds) n)), transform(thirds, c -> struct(c id, 1 n))))
				FROM closed)
			SELECT id, coalesce(n, 0L) FROM %s LEFT JOIN (SELECT id, sum(n) n FROM corners GROUP BY id) USING (id)`, higher, g.vertices))
		found := j.record("SELECT count(*) n, sum(value) corners FROM %s", counts)
		j.expect(found.int("n"), g.summary.Vertices)
		total := found.int("corners") / 3
		return &Triangles{g.result(j.keep(counts), "triangles", largestFirst, phrase.Count(total, "triangle")+" in the simple undirected graph"), total}
	})
}
