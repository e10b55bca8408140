package graph_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestTheModelHasEveryDerivingMethod(t *testing.T) {
	graphType := reflect.TypeFor[*graph.Graph]()
	derives := func(method reflect.Method) bool { return method.Type.NumOut() > 0 && method.Type.Out(0) == graphType }
	var names []string
	for method := range graphType.Methods() {
		if derives(method) {
			names = append(names, method.Name)
		} else if method.Type.NumOut() > 0 && method.Type.Out(0).Kind() == reflect.Pointer {
			for ofResult := range method.Type.Out(0).Methods() {
				if derives(ofResult) && ofResult.Name != "Graph" {
					names = append(names, method.Type.Out(0).Elem().Name()+"."+ofResult.Name)
				}
			}
		}
	}
	for _, name := range names {
		if steps[name] == nil {
			t.Errorf("%s derives a graph: add it to steps, in chain_steps_test.go", name)
		}
	}
}

// stage is a graph in a chain, with its model.
type stage struct {
	fullModel
	*graph.Graph
}

func TestChainsOfDerivedGraphsMatchTheModel(t *testing.T) {
	chains := 400
	if reference.Race {
		chains = 50
	}
	names, taken := slices.Sorted(maps.Keys(steps)), map[string]bool{}
	for seed := range chains {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(uint64(seed), 4))
			m, g := randomFull(rng)
			m.check(t, g)
			stages := []stage{{m, g}}
			for len(stages) < 12 && len(m.vertices) > 0 && rng.IntN(40) > 0 {
				name := pick(rng, slices.Concat(names, []string{"WithEdges", "PartitionBy", "Project", "a snapshot"})...)
				m = m.clone()
				next := steps[name](&m, g, rng)
				if next == nil {
					continue
				}
				t.Log(name)
				if g, taken[name] = next, true; name == "Quotient" || name == "Condensation" {
					stages = nil // the vertices are other things now
				}
				m.check(t, g)
				stages = append(stages, stage{m, g})
				other := pick(rng, stages...)
				passBack(t, stage{m, g}, other, rng)
				passBack(t, other, stage{m, g}, rng)
			}
		})
	}
	if len(taken) < len(steps) && !t.Failed() {
		t.Errorf("the chains took only %v", taken)
	}
}

// valueTakers and keyTakers call what takes a value for each vertex, or several keys.
var valueTakers = []func(g *graph.Graph, values any) (any, error){
	func(g *graph.Graph, x any) (any, error) { return g.WithAttribute("given", x) },
	func(g *graph.Graph, x any) (any, error) { return g.WhereVertices(x, ">", 1) },
	func(g *graph.Graph, x any) (any, error) { return g.PageRank(graph.PageRankOptions{Personalization: x}) },
	func(g *graph.Graph, x any) (any, error) { return g.Quotient(x) },
	func(g *graph.Graph, x any) (any, error) { return g.Modularity(x) },
	func(g *graph.Graph, x any) (any, error) { return g.EdgeCut(x) },
	func(g *graph.Graph, x any) (any, error) { return g.Conductance(x) },
	func(g *graph.Graph, x any) (any, error) { return g.NMI(x, g.Keys()) },
	func(g *graph.Graph, x any) (any, error) { return g.AdjustedRand(g.Keys(), x) },
	func(g *graph.Graph, x any) (any, error) {
		parted := must(g.PartitionBy(x))
		return fmt.Sprint(parted.PartitionNames(), parted.Keys()), nil
	},
}

var keyTakers = []func(g *graph.Graph, keys any) (any, error){
	func(g *graph.Graph, x any) (any, error) { return g.Subgraph(x) },
	func(g *graph.Graph, x any) (any, error) { return g.Attributes(x) },
	func(g *graph.Graph, x any) (any, error) { return g.Around(x, 1) },
	func(g *graph.Graph, x any) (any, error) { return g.BFS(x) },
	func(g *graph.Graph, x any) (any, error) { return g.DFS(x) },
	func(g *graph.Graph, x any) (any, error) { return g.MostSimilar(x) },
	func(g *graph.Graph, x any) (any, error) { return g.PageRank(graph.PageRankOptions{Sources: x}) },
	func(g *graph.Graph, x any) (any, error) { return g.Betweenness(graph.BetweennessOptions{Sources: x}) },
}

// rounded hides the last digits of a float, which may depend on the order of a sum.
func rounded(value any) string {
	if x, ok := value.(float64); ok {
		return fmt.Sprintf("%.9f", x)
	}
	return fmt.Sprint(value)
}

func outcome(value any, err error) string {
	if err != nil {
		return "an error"
	}
	var rows []string
	var tables []*table.Table
	switch value := value.(type) {
	case *graph.Graph:
		tables = []*table.Table{value.Vertices(), must(value.Edges().Select("source", "target"))}
	case table.Tabular:
		tables = []*table.Table{value.AsTable()}
	default:
		return rounded(value)
	}
	for _, t := range tables {
		for _, column := range t.Columns() {
			for row := range column.Len() {
				rows = append(rows, rounded(column.Value(row)))
			}
		}
	}
	return strings.Join(rows, " ")
}

// passBack gives the degrees of one graph, in some form, to another as values
// and as keys. Each must mean what the plain list of its vertices does.
func passBack(t *testing.T, from, to stage, rng *rand.Rand) {
	t.Helper()
	if len(from.vertices) == 0 || len(to.vertices) == 0 {
		return
	}
	degrees, rows := make([]int, len(from.vertices)), make([]int, len(from.vertices))
	for _, e := range from.edges {
		degrees[from.index(e.u)]++
		degrees[from.index(e.v)]++
	}
	for u := range rows {
		rows[u] = u
	}
	result, form := must(from.Degree()), rng.IntN(5)
	var given table.Tabular = result
	switch some := 1 + rng.IntN(len(rows)); form {
	case 1, 2:
		slices.SortStableFunc(rows, func(a, b int) int { return degrees[b] - degrees[a] })
		if rows, given = rows[:some], result.Top(some); form == 2 {
			given = must(given.AsTable().Select("degree", "vertex"))
		}
	case 3:
		rows = rng.Perm(len(rows))[:some]
		names := from.Vertices().Names()[:1+min(len(from.partition), 1)]
		given = must(must(must(from.Vertices().Select(names...)).WithColumn("d", degrees)).Take(rows))
	}
	values, keys, matched := make([]any, len(to.vertices)), []any{}, 0
	for _, row := range rows {
		if u := to.index(from.vertices[row].identity); u >= 0 {
			values[u] = degrees[row]
			matched++
		}
		keys = append(keys, from.vertices[row].asKey())
	}
	column, err := to.VertexValues(given)
	if (err != nil) != (matched == 0) {
		t.Fatalf("form %d: %d rows match, and got %v", form, matched, err)
	}
	if err == nil {
		for u, want := range values {
			if fmt.Sprint(column.Value(u)) != fmt.Sprint(want) {
				t.Fatalf("form %d: got %v, want %v", form, column, values)
			}
		}
		take := pick(rng, valueTakers...)
		if got, want := outcome(take(to.Graph, given)), outcome(take(to.Graph, values)); got != want {
			t.Fatalf("form %d as values:\n got %s\nwant %s", form, got, want)
		}
	}
	take := pick(rng, keyTakers...)
	got := outcome(take(to.Graph, pick[any](rng, given, must(given.AsTable().Column("vertex")))))
	if matched < len(rows) && got != "an error" || matched == len(rows) && got != outcome(must(take(to.Graph, keys)), nil) {
		t.Fatalf("form %d as the keys %v, of which %d match: got %s", form, keys, matched, got)
	}
}
