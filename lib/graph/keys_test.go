package graph_test

import (
	"math"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestKeysAreIntegersOnlyIfAllPrintBackTheSame(t *testing.T) {
	for edges, want := range map[string]string{
		"a b; '10 '9":                   "int64: 9; 10",
		"a b; 7 '-7":                    "int64: -7; 7",
		"a b; 1.0 2e3":                  "int64: 1; 2000",
		"a b; '007 7":                   "string: 007; 7",
		"a b; '+7 '7; '-0 '0":           "string: +7; -0; 0; 7",
		"a b; 1.5 2":                    "string: 1.5; 2",
		"a b; '9223372036854775808 '10": "string: 10; 9223372036854775808",
	} {
		g := load(edges)
		checkPrinted(t, must(table.New([]string{"key"}, g.Keys())), want[len(g.Keys().Type())+2:])
		checkSays(t, want, string(g.Keys().Type())+": ")
	}
}

func TestAKeyIsNeverAPosition(t *testing.T) {
	g := must(graph.FromTable(must(table.New([]string{"a", "b"}, table.Ints(math.MaxInt64, 5), table.Ints(math.MinInt64, 1<<40)))))
	checkPrinted(t, must(g.BFS(5)), "5 0; 1099511627776 1")
	type id uint16
	for _, key := range []any{5, int8(5), id(5), 5.0, "5"} {
		if u, err := g.ID(key); u != 1 || err != nil {
			t.Errorf("%T: got %d and %v", key, u, err)
		}
	}
	for _, key := range []any{0, 1, "05", " 5", 5.5, uint64(1 << 63), float64(1 << 63), math.NaN(), nil, []int{5}, graph.In("", 5)} {
		if g.HasVertex(key) {
			t.Errorf("found %#v", key)
		}
	}
	if g.NumVertices() != 4 || !g.HasEdge(math.MaxInt64, math.MinInt64) || g.HasEdge(1<<40, 5) || g.HasEdge(5, 6) {
		t.Errorf("got %v", g.Edges())
	}
	checkPrinted(t, must(load("a b; '007 Bond; '7 seven").Neighbors(7)), "seven 1")
}

func TestAnUnknownKeySuggestsNearOnes(t *testing.T) {
	names, numbers := load("a b; Atlanta Boston; Boston Denver"), load("a b; 10 20; 20 300")
	for want, err := range map[string]error{
		`no vertex "boston"; did you mean "Boston"?`:    errorFrom(names.ID("boston")),
		`did you mean "Atlanta"?`:                       errorFrom(names.ID("Atlnata")),
		`no vertex 0; the keys look like "Boston"`:      errorFrom(names.ID(0)),
		"no vertex 19; did you mean 20 or 10?":          errorFrom(numbers.ID(19)),
		`no vertex "010"; did you mean 10`:              errorFrom(numbers.ID("010")),
		"the keys are integers from 10 to 300":          errorFrom(numbers.ID("ten")),
		"an integer or a string, not a []int":           errorFrom(numbers.ID([]int{10})),
		"no vertex 1, as there are none":                errorFrom(load("a b").ID(1)),
		"the graph has no partitions":                   errorFrom(numbers.ID(graph.In("user", 10))),
		`no partition "users"`:                          errorFrom(ratings().ID(graph.In("users", 1))),
		`no vertex 9 in partition "user"`:               errorFrom(ratings().ID(graph.In("user", 9))),
		`say which, with graph.In("user", 1) or "user:`: errorFrom(ratings().ID(1)),
	} {
		checkSays(t, err, want)
	}
}
