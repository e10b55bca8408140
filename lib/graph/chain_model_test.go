package graph_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/apache/arrow-go/v18/arrow/memory"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// fullModel is all that a graph holds, as plain lists. Its vertices and edges
// are in the order of the graph's tables once check has passed.
type fullModel struct {
	vertices              []fullVertex
	edges                 []fullEdge
	undirected, projected bool
	weight, partition     string // the columns that have those roles, if any
	ends                  [2]string
	ownKeys, kindsInKeys  bool
}

// identity is what a vertex is in every derived graph. Its kind may be empty.
type identity struct{ kind, key string }

// record has values by the name of their column. A null is left out.
type record map[string]any

type fullVertex struct {
	identity
	partition string
	values    record
}

type fullEdge struct {
	u, v   identity
	values record
}

func (id identity) asKey() any {
	if id.kind == "" {
		return id.key
	}
	return graph.In(id.kind, id.key)
}

func (r record) with(name string, value any) record {
	changed := record{}
	maps.Copy(changed, r)
	if changed[name] = value; value == nil {
		delete(changed, name)
	}
	return changed
}

func (r record) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(r)) {
		fmt.Fprintf(&text, " %s=%T(%[2]v)", name, r[name])
	}
	return text.String()
}

func recordOf(t *table.Table, row int, leftOut ...string) record {
	r, columns := record{}, t.Columns()
	for i, name := range t.Names() {
		if value := columns[i].Value(row); value != nil && !slices.Contains(leftOut, name) {
			r[name] = value
		}
	}
	return r
}

// pool has four values of each type. Those of its first five columns can be weights.
var pool = sync.OnceValue(func() *table.Table {
	schema := arrow.NewSchema([]arrow.Field{
		{Name: "price", Type: &arrow.Decimal128Type{Precision: 9, Scale: 2}},
		{Name: "when", Type: arrow.FixedWidthTypes.Timestamp_ms, Nullable: true},
		{Name: "list", Type: arrow.ListOf(arrow.PrimitiveTypes.Int64), Nullable: true},
	}, nil)
	batch, _, err := array.RecordFromJSON(memory.DefaultAllocator, schema, strings.NewReader(
		`[{"price":"10.50","when":86400000,"list":[1]},{"price":"9.25","when":5,"list":[]},{"price":"0.75","list":[1,2]},{"price":"2.00","when":5}]`))
	var stream bytes.Buffer
	w := ipc.NewWriter(&stream, ipc.WithSchema(schema))
	must(0, w.Write(must(batch, err)))
	must(0, w.Close())
	foreign := must(lab.LoadTable(&stream)).Columns()
	column := func(values ...any) table.Column { return must(table.ColumnOf(values)) }
	return must(table.New(strings.Fields("count share ns code price when list whole real text digits flag"),
		table.Ints(1, 2, 10, 9), table.Floats(0.5, 10, 9, 0.25), table.Ints(1<<53+1, 1<<53, 1<<53+3, 7), table.Strings("1", "2.50", "07", "10"),
		foreign[0], foreign[1], foreign[2], column(10, 9, -1, nil), column(math.Copysign(0, -1), 0.0, math.NaN(), nil),
		column("a", "user", "", nil), column("10", "9", "10", "9"), column(true, false, true, nil)))
})

func randomValues(rng *rand.Rand, count int) *table.Table {
	columns := pool().Columns()
	for i := range columns {
		rows := make([]int, count)
		for row := range rows {
			rows[row] = rng.IntN(4)
		}
		columns[i] = columns[i].Take(rows)
	}
	return must(table.New(pool().Names(), columns...))
}

func pick[T any](rng *rand.Rand, items ...T) T { return items[rng.IntN(len(items))] }

// randomFull makes a graph, of two kinds that share keys or of none, and its model.
func randomFull(rng *rand.Rand) (fullModel, *graph.Graph) {
	m := fullModel{undirected: rng.IntN(3) == 0, weight: pick(rng, "", "count", "share", "ns"), ownKeys: rng.IntN(3) > 0}
	m.ends = pick(rng, [2]string{"source", "target"}, [2]string{"user", "item"}, [2]string{"caller", "callee"})
	var kinds [2]string
	if m.ownKeys {
		kinds, m.partition = m.ends, "side"
	}
	prefix := pick(rng, "", "k")
	var keys, sides, sources, targets []string
	for _, kind := range slices.Compact(kinds[:]) {
		for _, key := range rng.Perm(12)[:3+rng.IntN(5)] {
			m.vertices = append(m.vertices, fullVertex{identity: identity{kind, fmt.Sprint(prefix, key)}, partition: kind})
			keys, sides = append(keys, fmt.Sprint(prefix, key)), append(sides, kind)
		}
	}
	vertices := must(randomValues(rng, len(keys)).WithColumn("id", keys))
	if m.ownKeys {
		vertices = must(vertices.WithColumn("side", sides))
	}
	for row := range m.vertices {
		m.vertices[row].values = recordOf(vertices, row, "id")
	}
	edges := randomValues(rng, 4+rng.IntN(16))
	for len(m.edges) < edges.NumRows() {
		if u, v := pick(rng, m.vertices...), pick(rng, m.vertices...); !m.ownKeys || u.kind == m.ends[0] && v.kind == m.ends[1] {
			m.edges = append(m.edges, fullEdge{u.identity, v.identity, recordOf(edges, len(m.edges))})
			sources, targets = append(sources, u.key), append(targets, v.key)
		}
	}
	return m, must(graph.FromTable(must(must(edges.WithColumn(m.ends[0], sources)).WithColumn(m.ends[1], targets)), graph.TableOptions{
		Source: m.ends[0], Target: m.ends[1], Weight: m.weight, Undirected: m.undirected, Bipartite: m.ownKeys, Vertices: vertices, Partition: m.partition,
	}))
}

func (m fullModel) clone() fullModel {
	m.vertices, m.edges = slices.Clone(m.vertices), slices.Clone(m.edges)
	return m
}

func (m fullModel) index(id identity) int {
	return slices.IndexFunc(m.vertices, func(v fullVertex) bool { return v.identity == id })
}

func (m fullModel) spelled(id identity) string {
	if m.kindsInKeys {
		return id.kind + ":" + id.key
	}
	return id.key
}

// shown returns the values of an edge as tables show them, where a weight is an integer or a float.
func (m fullModel) shown(e fullEdge) record {
	if _, whole := e.values[m.weight].(int64); whole || m.weight == "" {
		return e.values
	}
	return e.values.with(m.weight, number(e.values[m.weight]))
}

// check compares all that a graph holds with the model, and puts the model in its order.
func (m *fullModel) check(t *testing.T, g *graph.Graph) {
	t.Helper()
	if g.NumVertices() != len(m.vertices) || g.NumEdges() != len(m.edges) || g.Directed() == m.undirected || g.WeightName() != m.weight {
		t.Fatalf("got %v, want %+v", g, *m)
	}
	vertices, byID := g.Vertices(), make([]fullVertex, len(m.vertices))
	for _, v := range m.vertices {
		u, err := g.ID(v.asKey())
		if err != nil || byID[u].key != "" {
			t.Fatalf("%v is vertex %d: %v", v.identity, u, err)
		}
		byID[u] = v
		partition := ""
		if names := g.PartitionNames(); names != nil {
			partition = names[g.CSR().PartitionOf(u)]
		}
		got := fmt.Sprint(table.Text(must(vertices.At(u, "vertex"))), " in ", partition, recordOf(vertices, u, "vertex"))
		if want := fmt.Sprint(m.spelled(v.identity), " in ", v.partition, v.values); got != want {
			t.Fatalf("got  %s\nwant %s", got, want)
		}
	}
	m.vertices = byID
	unseen := map[string][]fullEdge{}
	for _, e := range m.edges {
		if m.undirected && m.index(e.u) > m.index(e.v) {
			e.u, e.v = e.v, e.u
		}
		line := fmt.Sprint(e.u, e.v, m.shown(e))
		unseen[line] = append(unseen[line], e)
	}
	edges := g.Edges()
	m.edges = nil
	for u, from := range byID {
		for v, weight := range g.CSR().WeightedNeighbors(u) {
			if m.undirected && v < u {
				continue
			}
			row, to := len(m.edges), byID[v]
			values := recordOf(edges, row, "source", "target", "source_side", "target_side")
			line := fmt.Sprint(from.identity, to.identity, values)
			if len(unseen[line]) == 0 || m.weight != "" && weight != number(values[m.weight]) ||
				table.Text(must(edges.At(row, "source"))) != m.spelled(from.identity) || table.Text(must(edges.At(row, "target"))) != m.spelled(to.identity) {
				t.Fatalf("row %d of the edges, %s, of weight %v, is not among\n%s", row, line, weight, strings.Join(slices.Sorted(maps.Keys(unseen)), "\n"))
			}
			m.edges, unseen[line] = append(m.edges, unseen[line][0]), unseen[line][1:]
		}
	}
}
