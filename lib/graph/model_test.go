package graph_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// model is a graph as plain lists, on which each operation is a few obvious lines.
type model struct {
	vertices                   map[string]modelVertex
	edges                      []modelEdge
	undirected, weighted, kind bool // kind says that the vertices are partitioned by it
}

type modelVertex struct {
	kind string
	age  int
}

type modelEdge struct {
	u, v   string
	weight float64
	tag    int
}

// eachModel runs check on seeded graphs with loops, parallel edges and isolated
// vertices: directed or not, weighted or not, partitioned or not, by numbers or names.
func eachModel(t *testing.T, check func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand)) {
	for seed := range 96 {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(uint64(seed), 1))
			m := model{vertices: map[string]modelVertex{}, undirected: seed&1 > 0, weighted: seed&2 > 0, kind: seed&4 > 0}
			for range []int{1, 2, 5, 9, 14, 40}[seed/16] {
				key := fmt.Sprint(rng.IntN(300) - 20)
				if seed&8 > 0 {
					key = "v" + key
				}
				m.vertices[key] = modelVertex{string(rune('a' + rng.IntN(1+seed/8))), rng.IntN(50)}
			}
			m.edges = randomEdges(rng, m.keys(), rng.IntN(3*len(m.vertices)))
			check(t, m, m.graph(), rng)
		})
	}
}

func randomEdges(rng *rand.Rand, keys []string, count int) (edges []modelEdge) {
	for range count {
		e := modelEdge{keys[rng.IntN(len(keys))], keys[rng.IntN(len(keys))], float64(1+rng.IntN(40)) / 4, rng.IntN(1e6)}
		if len(edges) > 0 && rng.IntN(4) == 0 {
			earlier := edges[rng.IntN(len(edges))]
			if e.u, e.v = earlier.u, earlier.v; rng.IntN(2) == 0 {
				e.u, e.v = e.v, e.u
			}
		}
		edges = append(edges, e)
	}
	return edges
}

func (m model) keys() []string { return slices.Sorted(maps.Keys(m.vertices)) }

func (m model) edgeTable() *table.Table {
	var all [][]any
	for _, e := range m.edges {
		all = append(all, []any{e.tag, e.u, e.v, e.weight})
	}
	edges := must(table.FromRows([]string{"tag", "from", "to", "weight"}, all))
	if m.weighted {
		return edges
	}
	return must(edges.Select("tag", "from", "to"))
}

func (m model) graph() *graph.Graph {
	var all [][]any
	for _, key := range m.keys() {
		all = append(all, []any{m.vertices[key].kind, key, m.vertices[key].age})
	}
	opt := graph.TableOptions{Undirected: m.undirected, Vertices: must(table.FromRows([]string{"kind", "id", "age"}, all))}
	if m.kind {
		opt.Partition = "kind"
	}
	return must(graph.FromTable(m.edgeTable(), opt))
}

// pair puts the ends of an undirected edge in one order.
func (m model) pair(u, v string) [2]string {
	if m.undirected && v < u {
		return [2]string{v, u}
	}
	return [2]string{u, v}
}

func (m model) weightOf(e modelEdge) float64 {
	if m.weighted {
		return e.weight
	}
	return 1
}

func (m model) withVertices(keep func(key string) bool) model {
	m.vertices = maps.Clone(m.vertices)
	maps.DeleteFunc(m.vertices, func(key string, _ modelVertex) bool { return !keep(key) })
	return m.withEdges(func(e modelEdge) bool { return keep(e.u) && keep(e.v) })
}

func (m model) withEdges(keep func(modelEdge) bool) model {
	m.edges = slices.DeleteFunc(slices.Clone(m.edges), func(e modelEdge) bool { return !keep(e) })
	return m
}

// within returns the keys that are some hops from one, in a direction.
func (m model) within(key string, hops int, direction string) map[string]bool {
	reached := map[string]bool{key: true}
	for range hops {
		before := maps.Clone(reached)
		for _, e := range m.edges {
			reached[e.v] = reached[e.v] || before[e.u] && (m.undirected || direction != "in")
			reached[e.u] = reached[e.u] || before[e.v] && (m.undirected || direction != "out")
		}
	}
	maps.DeleteFunc(reached, func(_ string, is bool) bool { return !is })
	return reached
}

// lines returns the text of some columns in each row, sorted. With a model, the first two are the ends of an edge.
func lines(t table.Tabular, m *model, names ...string) (all []string) {
	for row := range t.AsTable().NumRows() {
		var cells []string
		for _, name := range names {
			cells = append(cells, table.Text(must(t.AsTable().At(row, name))))
		}
		if m != nil {
			ends := m.pair(cells[0], cells[1])
			copy(cells, ends[:])
		}
		all = append(all, strings.Join(cells, " "))
	}
	slices.Sort(all)
	return all
}

func checkLines(t *testing.T, what string, got, want []string) {
	t.Helper()
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Fatalf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func (m model) checkEdges(t *testing.T, what string, got table.Tabular) {
	t.Helper()
	names := []string{"from", "to", "tag", "weight"}
	if !m.weighted {
		names = names[:3]
	}
	checkLines(t, what, lines(got, &m, append([]string{"source", "target"}, names[2:]...)...), lines(m.edgeTable(), &m, names...))
}

// check compares all that a graph holds with the model.
func (m model) check(t *testing.T, what string, g *graph.Graph) {
	t.Helper()
	m.checkEdges(t, what, g.Edges())
	var vertices []string
	want := graph.Summary{Vertices: len(m.vertices), Edges: len(m.edges), Directed: !m.undirected, Weighted: m.weighted}
	for key, v := range m.vertices {
		vertices = append(vertices, fmt.Sprint(key, " ", v.kind, " ", v.age))
		if got := table.Text(g.Keys().Value(must(g.ID(key)))); got != key {
			t.Fatalf("%s: key %s finds %s", what, key, got)
		}
		own := m.withEdges(func(e modelEdge) bool { return e.u == key || m.undirected && e.v == key })
		own.checkEdges(t, what+", edges of "+key, must(g.EdgesOf(key)))
		if !slices.ContainsFunc(m.edges, func(e modelEdge) bool { return e.u == key || e.v == key }) {
			want.Isolated++
		}
	}
	checkLines(t, what, lines(g.Vertices(), nil, "vertex", "kind", "age"), vertices)
	seen := map[[2]string]bool{}
	for _, e := range m.edges {
		if e.u == e.v {
			want.SelfLoops++
		}
		seen[m.pair(e.u, e.v)] = true
	}
	if want.ParallelEdges = len(m.edges) - len(seen); g.Summary() != want || m.kind != (g.PartitionNames() != nil) {
		t.Fatalf("%s: got %v, want %+v", what, g, want)
	}
	if _, err := graphparts.Assemble[graph.Graph](t.Context(), graphparts.Disassemble(g)); err != nil {
		t.Fatalf("%s: the parts do not fit together: %v", what, err)
	}
}
