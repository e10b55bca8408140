package csr

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"pgregory.net/rapid"
)

func errorOf[T any](_ T, err error) error { return err }

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestBadInputIsAnError(t *testing.T) {
	ids := func(x ...uint32) []uint32 { return x }
	build := func(opt Options) error { return errorOf(Build(background, 3, ids(0), ids(1), opt)) }
	arrays := func(offsets []uint32, a Arrays) error {
		a.Offsets.Narrow = offsets
		return errorOf(FromArrays(background, a))
	}
	pair, same := must(Build(background, 2, ids(0), ids(1), Options{Undirected: true})), ids(0)
	canceled, cancel := context.WithCancel(background)
	cancel()
	for want, err := range map[string]error{
		"edge 1 goes from 0 to 3":           errorOf(Build(background, 3, ids(0, 0), ids(1, 3))),
		"edge 0 goes from 9 to 0":           errorOf(BuildInPlace(background, 3, ids(9), ids(0))),
		"one slice":                         errorOf(BuildInPlace(background, 3, same, same)),
		"1 source and 0 targets":            errorOf(Build(background, 3, ids(0), nil)),
		"not -1":                            errorOf(Build(background, -1, nil, nil)),
		"not 4,294,967,296":                 errorOf(Build(background, 1<<32, nil, nil)),
		"context canceled":                  errorOf(Build(canceled, 3, ids(0), ids(1))),
		"0 weights for 1 edge":              build(Options{Weights: []float64{}}),
		"must start at 0":                   build(Options{Partitions: []int{1}}),
		"partition 2 starts at vertex 1":    build(Options{Partitions: []int{0, 2, 1}}),
		"end at the number of targets":      arrays(ids(0, 2), Arrays{Targets: ids(0)}),
		"offsets must not fall":             arrays(ids(0, 5, 1), Arrays{Targets: ids(0)}),
		"not sorted: 0 follows 1":           arrays(ids(0, 2, 2), Arrays{Targets: ids(1, 0)}),
		"vertex 0 has the neighbor 1":       arrays(ids(0, 1), Arrays{Targets: ids(1)}),
		"slot 0 has edge id 1":              arrays(ids(0, 1), Arrays{Targets: ids(0), EdgeIDs: Indexes{Narrow: ids(1)}}),
		"edges from 0 to 1 differ":          arrays(ids(0, 2, 3), Arrays{Targets: ids(1, 1, 0), Undirected: true}),
		"with the same weight":              errorOf(pair.WithWeights(background, []float64{1, 2})),
		"1 weight for 2 slots":              errorOf(pair.WithWeights(background, []float64{1})),
		"give weights if and only if":       errorOf(pair.AddEdges(background, ids(0), ids(1), []float64{1})),
		"the graph is nil":                  errorOf(From(background, (*Graph)(nil))),
		"vertex 1 has the neighbor -1":      errorOf(From(background, gci.Lists{{}, {-1}})),
		"edges from 1 to 0 differ":          errorOf(From(background, gci.AsUndirected(gci.Lists{{}, {0}}))),
		"vertex 0 has the neighbor 5":       errorOf(From(background, gci.Transpose(gci.Lists{{5}}))),
		"entry 0 is at (0, 2), outside the": errorOf(Coordinates{2, 2, ids(0), ids(2), nil}.Dense()),
		"dense 4,000,000×4,000,000 matrix":  errorOf(Coordinates{NumRows: 4e6, NumColumns: 4e6}.Dense()),
		"column 0 of the incidence matrix":  errorOf(FromIncidence(background, Coordinates{2, 1, ids(0, 1), ids(0, 0), nil})),
	} {
		checkError(t, err, want)
	}
}

func TestAddEdgesEqualsBuildingAtOnce(t *testing.T) {
	inBothWidths(t, func(t *rapid.T) {
		s := drawSample(t)
		opt, cut := drawOptions(t, s), rapid.IntRange(0, len(s.sources)).Draw(t, "cut")
		var later []float64
		if opt.Weights != nil {
			opt.Weights, later = s.weights[:cut], s.weights[cut:]
		}
		g := must(must(Build(background, s.n, s.sources[:cut], s.targets[:cut], opt)).AddEdges(background, s.sources[cut:], s.targets[cut:], later))
		if s.check(t, g); opt.KeepEdgeIDs && g.EdgeIDs().Len() != g.NumSlots() {
			t.Fatal("the edge ids were dropped")
		}
	})
}

func TestSimpleEqualsNaive(t *testing.T) {
	inBothWidths(t, func(t *rapid.T) {
		s := drawSample(t)
		want, seen := sample{n: s.n}, map[[2]uint32]bool{}
		for i, u := range s.sources {
			v := s.targets[i]
			if pair := [2]uint32{min(u, v), max(u, v)}; u != v && !seen[pair] {
				seen[pair], want.sources, want.targets = true, append(want.sources, u), append(want.targets, v)
			}
		}
		simple := must(s.build(t, drawOptions(t, s)).Simple(background))
		if simple.Directed() || simple.Weighted() || simple.EdgeIDs().Len() > 0 || must(simple.Simple(background)) != simple {
			t.Fatalf("got %v", simple)
		}
		want.check(t, simple)
	})
}

func TestEndsFindsTheRowOfEachSlot(t *testing.T) {
	inBothWidths(t, func(t *rapid.T) {
		s := drawSample(t)
		g := s.build(t, Options{})
		for slot, e := range s.naive(false) {
			if u, v := g.Ends(slot); u != e.u || v != e.v {
				t.Fatalf("slot %d has the ends %d and %d, want %+v", slot, u, v, e)
			}
		}
	})
}

func TestFormsAreShared(t *testing.T) {
	s := randomSample(1, 9, 30)
	g := s.build(t, Options{Weights: s.weights})
	reversed := must(g.Transpose(background))
	if must(From(background, g)) != g || must(reversed.Transpose(background)) != g ||
		must(g.Unweighted().Transpose(background)) != reversed.Unweighted() ||
		must(g.Simple(background)) != must(g.Unweighted().Simple(background)) {
		t.Error("a form was built twice")
	}
}

func TestDerivedBuildsOnceAndForgetsFailures(t *testing.T) {
	type key struct{}
	g, failure := randomSample(1, 3, 3).build(t, Options{}), errors.New("failed")
	if _, err := Derived(background, g, key{}, func(context.Context) (int, error) { return 1, failure }); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	var builds atomic.Int64
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			if got := must(Derived(background, g, key{}, func(context.Context) (int64, error) { return builds.Add(1), nil })); got != 1 {
				t.Errorf("got the result of build %d", got)
			}
		})
	}
	wg.Wait()
	checkError(t, errorOf(Derived(background, g, key{}, func(context.Context) (string, error) { return "", nil })), "is not a string")
}

func TestEmptyPartitions(t *testing.T) {
	g := must(Build(background, 4, nil, nil, Options{Partitions: []int{0, 0, 3, 3, 4}}))
	for _, g := range []*Graph{g, must(From(background, gci.Transpose(g)))} {
		var sizes, of []int
		for p := range g.NumPartitions() {
			sizes = append(sizes, gci.PartitionSize(g, p))
		}
		for u := range g.NumVertices() {
			of = append(of, g.PartitionOf(u))
		}
		if !slices.Equal(sizes, []int{0, 3, 0, 1, 0}) || !slices.Equal(of, []int{1, 1, 1, 3}) {
			t.Errorf("sizes %v, partitions %v", sizes, of)
		}
	}
}
