package csr

import (
	"errors"
	"iter"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
	"github.com/edgewise-graph/edgewise/lib/gci"
	"pgregory.net/rapid"
)

func (s sample) edges() iter.Seq[Edge[float64]] {
	return func(yield func(Edge[float64]) bool) {
		for i, u := range s.sources {
			if !yield(Edge[float64]{int(u), int(s.targets[i]), s.weights[i]}) {
				return
			}
		}
	}
}

// once yields the items on its first use only.
func once[T any](items []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		slices.Values(items)(yield)
		items = nil
	}
}

func checkEveryBuilder[ID, Index Unsigned](t rapid.TB, s sample, bidirectional bool) {
	b := SizedBuilder[float64, None, None, ID, Index]{Vertices: s.n, Bidirectional: bidirectional}
	edges := slices.Collect(s.edges())
	bySource := slices.SortedStableFunc(s.edges(), func(a, b Edge[float64]) int { return a.Source - b.Source })
	lists := make(gci.WeightedLists, s.n)
	var sources, targets []ID
	for _, e := range edges {
		lists[e.Source] = append(lists[e.Source], gci.Arc{Target: e.Target, Weight: e.Value})
		sources, targets = append(sources, ID(e.Source)), append(targets, ID(e.Target))
	}
	var want []gci.Edge
	for slot, e := range s.naive(false) {
		want = append(want, gci.Edge{Source: e.u, Target: e.v, Weight: s.weights[e.id], ID: slot})
	}
	wantIn := slices.SortedStableFunc(slices.Values(want), func(a, b gci.Edge) int { return a.Target - b.Target })
	half := len(edges) / 2
	for name, c := range map[string]*Sized[float64, None, None, ID, Index]{
		"Literal":   must(b.Literal(background, edges)),
		"OnePass":   must(b.OnePass(background, once(edges))),
		"MultiPass": must(b.MultiPass(background, s.edges())),
		"Sorted":    must(b.Sorted(background, once(bySource))),
		"InPlace":   must(b.InPlace(background, sources, targets, slices.Clone(s.weights))),
		"Copy":      must(b.Copy(background, lists, nil)),
		"AddEdges":  must(must(b.Literal(background, edges[:half])).AddEdges(background, once(edges[half:]))),
		"AddSorted": must(must(b.Literal(background, bySource[:half])).AddEdges(background, once(bySource[half:]))),
	} {
		if c.NumVertices() != s.n || !slices.Equal(slices.Collect(gci.Edges(c)), want) {
			t.Fatalf("%s: the edges differ from the naive graph's", name)
		}
		if bidirectional {
			var in []gci.Edge
			for v := range s.n {
				in = slices.AppendSeq(in, c.InEdges(v))
			}
			if !slices.Equal(in, wantIn) {
				t.Fatalf("%s: the in-edges differ from the naive graph's", name)
			}
		}
		if len(want) > 0 && c.Edge(half) != want[half] {
			t.Fatalf("%s: edge %d is %v, want %v", name, half, c.Edge(half), want[half])
		}
	}
}

func TestEveryBuilderEqualsNaive(t *testing.T) {
	widths := []func(rapid.TB, sample, bool){
		checkEveryBuilder[uint8, uint8], checkEveryBuilder[uint16, uint32], checkEveryBuilder[uint32, uint32], checkEveryBuilder[uint64, uint64],
	}
	rapid.Check(t, func(t *rapid.T) {
		widths[rapid.IntRange(0, len(widths)-1).Draw(t, "widths")](t, drawSample(t), rapid.Bool().Draw(t, "bidirectional"))
	})
	checkEveryBuilder[uint8, uint16](t, randomSample(1, 255, 5000), true)
	checkEveryBuilder[uint16, uint16](t, randomSample(2, 9000, 5000), true)
}

func TestGraphsThatDoNotFitAreRefused(t *testing.T) {
	type tiny = SizedBuilder[None, string, None, uint8, uint8]
	loops := func(m int) []Edge[None] { return make([]Edge[None], m) }
	values := func(v ...Vertex[string]) iter.Seq[Vertex[string]] { return slices.Values(v) }
	full := must(tiny{}.Literal(background, append(loops(254), Edge[None]{Source: 254})))
	for want, err := range map[string]error{
		"from 0 to 255 vertices, not 256":  errorOf(tiny{Vertices: 256}.Literal(background, nil)),
		"type uint8 run from 0 to 254":     errorOf(tiny{}.Literal(background, []Edge[None]{{Target: 256}})),
		"edge 0 goes from -1 to 0":         errorOf(tiny{}.OnePass(background, once([]Edge[None]{{Source: -1}}))),
		"the graph has 3 vertices":         errorOf(tiny{Vertices: 3}.InPlace(background, []uint8{0}, []uint8{3}, nil)),
		"type uint8 allow 255 edges":       errorOf(tiny{}.Sorted(background, once(loops(256)))),
		"allow 255 edges":                  errorOf(full.AddEdges(background, once(loops(1)))),
		"has no vertices":                  errorOf(must(tiny{}.Literal(background, nil)).AddEdges(background, once(loops(1)))),
		"edge 1 leaves vertex 0 after":     errorOf(tiny{}.Sorted(background, once([]Edge[None]{{Source: 1}, {}}))),
		"1 sources, 0 targets":             errorOf(tiny{}.InPlace(background, []uint8{0}, nil, nil)),
		"a value for vertex 3":             errorOf(tiny{Vertices: 3, VertexValues: values(Vertex[string]{ID: 3})}.Literal(background, nil)),
		"vertex 0 is given two values":     errorOf(tiny{VertexValues: values(Vertex[string]{}, Vertex[string]{})}.Literal(background, nil)),
		"partition 1 starts at vertex 4":   errorOf(tiny{Vertices: 3, Partitions: []int{0, 4}}.Literal(background, nil)),
		"the vertices would take":          errorOf(SizedBuilder[None, None, None, uint64, uint8]{}.Sorted(background, once([]Edge[None]{{Source: 1 << 50}}))),
		"edge 0 goes from 0 to 7, but the": errorOf(tiny{}.Copy(background, gci.Lists{{7}}, nil)),
	} {
		checkError(t, err, want)
	}
}

func TestMultiPassNoticesChangedInput(t *testing.T) {
	edges := []Edge[None]{{Target: 1}, {Source: 1}}
	for _, later := range [][]Edge[None]{nil, edges[:1], slices.Repeat(edges, 2), {{}, {Source: 256}}} {
		for changeAt := 1; changeAt <= 2; changeAt++ {
			pass := 0
			_, err := SizedBuilder[None, None, None, uint8, uint8]{}.MultiPass(background, func(yield func(Edge[None]) bool) {
				if pass++; pass > changeAt {
					slices.Values(later)(yield)
				} else {
					slices.Values(edges)(yield)
				}
			})
			if !errors.Is(err, rowsort.ErrChanged) {
				t.Errorf("%v after pass %d: got %v", later, changeAt, err)
			}
		}
	}
}

func TestChangedValuesReachInEdgesAndAlgorithms(t *testing.T) {
	type meters int
	c := must(Builder[meters, string, string]{Bidirectional: true, Value: "old"}.Literal(background, []Edge[meters]{{1, 0, 5}, {0, 1, 7}}))
	before := must(From(background, c))
	e, _ := gci.FindEdge(c, 1, 0)
	c.EdgeValues()[e.ID], c.VertexValues()[1] = 9, "end"
	c.SetGraphValue("new")
	in, after := slices.Collect(c.InEdges(0)), must(From(background, c))
	if c.EdgeValue(in[0]) != 9 || c.VertexValue(1) != "end" || c.GraphValue() != "new" {
		t.Errorf("got %v, %q, %q", in, c.VertexValue(1), c.GraphValue())
	}
	if !slices.Equal(before.Weights(), []float64{7, 5}) || !slices.Equal(after.Weights(), []float64{7, 9}) || &after.Targets()[0] != &c.Targets()[0] {
		t.Errorf("weights %v, then %v, or the targets were copied", before.Weights(), after.Weights())
	}
}

func TestCopyKeepsValuesAndPartitionsThroughAView(t *testing.T) {
	type named = Builder[string, string, string]
	g := must(named{Value: "g", Partitions: []int{0, 1}, VertexValues: slices.Values([]Vertex[string]{{1, "end"}})}.
		Literal(background, []Edge[string]{{0, 1, "a"}, {0, 1, "b"}}))
	c := must(named{}.Copy(background, gci.Transpose(g), nil))
	if c.Degree(1) != 2 || !slices.Equal(c.EdgeValues(), []string{"a", "b"}) || c.VertexValue(1) != "end" || c.GraphValue() != "g" || c.PartitionOf(1) != 1 {
		t.Errorf("got %q, %q, %q and partitions %v", c.EdgeValues(), c.VertexValues(), c.GraphValue(), c.PartitionStarts())
	}
	checkError(t, errorOf(Builder[float32, None, None]{}.Copy(background, gci.WeightedLists{{{Weight: 2}}}, nil)), "no edge values of type float32")
}
