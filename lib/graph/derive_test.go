package graph_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestLoadingLosesNothing(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		m.check(t, "FromTable", g)
		again := graph.TableOptions{Undirected: m.undirected, Vertices: g.Vertices()}
		m.kind = false
		m.check(t, "its own tables", must(graph.FromTable(g.Edges(), again)))
	})
}

func TestSubgraphsKeepTheirAttributes(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand) {
		keys := m.keys()
		some := slices.DeleteFunc(slices.Clone(keys), func(string) bool { return rng.IntN(3) == 0 })
		m.withVertices(func(key string) bool { return slices.Contains(some, key) }).check(t, "Subgraph", must(g.Subgraph(append(some, some...))))

		young := m.withVertices(func(key string) bool { return m.vertices[key].age < 30 })
		young.check(t, "WhereVertices", must(g.WhereVertices("age", "<", 30)))
		young.check(t, "FilterVertices", must(g.FilterVertices(func(v table.Row) bool { return v.Int("age") < 30 })))
		young.check(t, "Subgraph of a table", must(g.Subgraph(must(g.Vertices().Where("age", "<", 30)))))

		early := m.withEdges(func(e modelEdge) bool { return e.tag < 5e5 })
		early.check(t, "WhereEdges", must(g.WhereEdges("tag", "<", 5e5)))
		early.check(t, "FilterEdges", must(g.FilterEdges(func(e table.Row) bool { return e.Int("tag") < 5e5 })))

		center, hops := keys[rng.IntN(len(keys))], rng.IntN(4)
		for _, direction := range []string{"out", "in", "both"} {
			near := m.within(center, hops, direction)
			m.withVertices(func(key string) bool { return near[key] }).check(t, "Around, "+direction, must(g.Around(center, hops, graph.NeighborOptions{Direction: direction})))
		}
	})
}

func TestLargestComponent(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		for _, strong := range []bool{false, true} {
			component := func(key string) model {
				out, in := m.within(key, len(m.vertices), "out"), m.within(key, len(m.vertices), "in")
				if !strong {
					out = m.within(key, len(m.vertices), "both")
					in = out
				}
				return m.withVertices(func(other string) bool { return out[other] && in[other] })
			}
			largest := must(g.LargestComponent(graph.LargestComponentOptions{Strong: strong}))
			component(table.Text(largest.Keys().Value(0))).check(t, "LargestComponent", largest)
			for key := range m.vertices {
				if !largest.HasVertex(key) && len(component(key).vertices) > largest.NumVertices() {
					t.Fatalf("the component of %s is larger", key)
				}
			}
		}
	})
}

func TestReverseAndUndirected(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		turned := m.withEdges(func(modelEdge) bool { return true })
		for i, e := range turned.edges {
			turned.edges[i].u, turned.edges[i].v = e.v, e.u
		}
		reversed := must(g.Reverse())
		turned.check(t, "Reverse", reversed)
		m.check(t, "Reverse twice", must(reversed.Reverse()))
		m.undirected = true
		m.check(t, "Undirected", must(g.Undirected()))
	})
}

func TestSimplify(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand) {
		for _, merge := range []string{"", "sum", "min", "max", "first", "count"} {
			keepLoops, merged := rng.IntN(2) == 0, map[[2]string]modelEdge{}
			for _, e := range m.withEdges(func(e modelEdge) bool { return keepLoops || e.u != e.v }).edges {
				if e.weight = m.weightOf(e); merge == "count" {
					e.weight = 1
				}
				kept, repeated := merged[m.pair(e.u, e.v)]
				switch {
				case !repeated, merge == "min" && e.weight < kept.weight, merge == "max" && e.weight > kept.weight:
					kept = e
				case merge == "" || merge == "sum" || merge == "count":
					kept.weight += e.weight
				}
				merged[m.pair(e.u, e.v)] = kept
			}
			want := m
			want.edges, want.weighted = slices.Collect(maps.Values(merged)), m.weighted || merge == "sum" || merge == "count"
			want.check(t, "Merge "+merge, must(g.Simplify(graph.SimplifyOptions{Merge: merge, KeepLoops: keepLoops})))
		}
	})
}

func TestWithEdges(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand) {
		more := m
		more.edges = randomEdges(rng, m.keys(), rng.IntN(8))
		all := m
		all.edges = slices.Concat(m.edges, more.edges)
		all.check(t, "WithEdges", must(g.WithEdges(more.edgeTable())))
		m.check(t, "the original", g)
	})

	g := load("a b km note; 10 9 1 old", graph.TableOptions{Source: "a", Target: "b", Weight: "km", Vertices: rows("id kind; 9 x; 10 y"), Partition: "kind"})
	grown := must(g.WithEdges(rows("year b a km; 2020 new 9 2.5")))
	checkPrinted(t, grown.Vertices(), "9 x; 10 y; new (none)")
	checkPrinted(t, grown.Edges(), "9 new 2.5 <nil> 2020; 10 9 1 old <nil>")
	checkPrinted(t, must(load("from to n; a b 1").WithEdges(rows("from to n; a b 0.5"))).Edges(), "a b 1; a b 0.5")
	checkPrinted(t, must(must(ratings().WithEdges(rows("user item stars; 9 3 1"))).Partitions()), "user 4 0 7; item 4 0 7")
	checkSays(t, errorFrom(g.WithEdges(rows("a b; 1 2"))), `need a column "km"`)
	checkSays(t, errorFrom(g.WithEdges(rows("a b km note; 1 2 3 4"))), "of type string in the graph, but int64")
	checkSays(t, errorFrom(g.WithEdges(rows("a b km; 1 2 3"), graph.TableOptions{Undirected: true})), "cannot take undirected edges")
}

func TestNeighborsAndEdgesByKey(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand) {
		keys := m.keys()
		key, other := keys[rng.IntN(len(keys))], keys[rng.IntN(len(keys))]
		between := m.withEdges(func(e modelEdge) bool { return m.pair(e.u, e.v) == m.pair(key, other) })
		between.checkEdges(t, "EdgesBetween", must(g.EdgesBetween(key, other)))
		if g.HasEdge(key, other) != (len(between.edges) > 0) {
			t.Errorf("HasEdge(%s, %s) is wrong", key, other)
		}
		for _, direction := range []string{"out", "in", "both"} {
			opt, totals := graph.NeighborOptions{Direction: direction}, map[string]float64{}
			if m.kind && rng.IntN(2) == 0 {
				opt.Partition = m.vertices[other].kind
			}
			m.withEdges(func(e modelEdge) bool {
				out, in := e.u == key && (m.undirected || direction != "in"), e.v == key && (m.undirected || direction != "out")
				end := map[bool]string{true: e.v, false: e.u}[out]
				if !out && !in || opt.Partition != "" && m.vertices[end].kind != opt.Partition {
					return false
				}
				totals[end] += m.weightOf(e)
				return true
			}).checkEdges(t, "EdgesOf, "+direction, must(g.EdgesOf(key, opt)))
			var want []string
			for end, total := range totals {
				want = append(want, fmt.Sprint(end, " ", total, " ", m.vertices[end].age))
			}
			neighbors := must(g.Neighbors(key, opt))
			checkLines(t, "Neighbors, "+direction, lines(neighbors, nil, "vertex", neighbors.Names()[1], "age"), want)
		}
	})
	checkSays(t, must(tollRoads(t, 1).Neighbors("end")).Notes(), "has only incoming edges")
}

func TestEdgeAttributesCanBecomeWeights(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		halved := must(must(g.WithEdgeAttribute("half", func(e table.Row) float64 { return e.Float("tag") / 2 })).WithWeight("half"))
		want := 0.0
		for _, e := range m.edges {
			want += float64(e.tag)
		}
		got := 0.0
		for _, strength := range must(must(halved.Strength()).Floats("strength")) {
			got += strength
		}
		if got != want {
			t.Errorf("the strengths add up to %v, want %v", got, want)
		}
		m.check(t, "the former weight", must(halved.WithWeight(g.WeightName())))

		forest := must(g.SpanningForest(graph.SpanningForestOptions{Method: "prim"}))
		marked := must(must(g.WithEdgeAttribute("copy", must(g.Edges().Strings("tag")))).WithEdgeAttribute("tree", forest))
		checkLines(t, "the marked edges", lines(must(marked.Edges().Where("tree", "==", true)), nil, "copy"), lines(forest, nil, "tag"))
	})
	g := tollRoads(t, 1)
	checkPrinted(t, must(g.WithEdgeAttribute("paths", must(g.EdgeBetweenness(graph.BetweennessOptions{Unnormalized: true})))).Edges().Head(2), "bridge end 1 2; isle reef 2 1")
	for want, err := range map[string]error{
		`cannot be called "weight"`:            errorFrom(g.WithEdgeAttribute("weight", []int{})),
		"got 1 value for 5 edges":              errorFrom(g.WithEdgeAttribute("x", []int{1})),
		"this result is of vertices":           errorFrom(g.WithEdgeAttribute("x", must(g.Degree()))),
		"a graph with other edges":             errorFrom(g.WithEdgeAttribute("x", must(must(g.Reverse()).Bridges()))),
		`no edge attribute "km"`:               errorFrom(g.WithWeight("km")),
		`the edge from "a" to "b": the weight`: errorFrom(load("from to km; a b _; b c 1").WithWeight("km")),
		`unknown Merge "mean"`:                 errorFrom(g.Simplify(graph.SimplifyOptions{Merge: "mean"})),
		`unknown Direction "up"`:               errorFrom(g.Around("mill", 1, graph.NeighborOptions{Direction: "up"})),
		"cannot be negative":                   errorFrom(g.Around("mill", -1)),
	} {
		checkSays(t, err, want)
	}
}
