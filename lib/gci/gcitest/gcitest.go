// Package gcitest checks that a graph keeps the promises of package gci. Run it
// on a container or adaptor of your own, with whichever optional methods it has.
package gcitest

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Kind is a kind of graph.
type Kind struct {
	Undirected, Weighted bool
	// NoLoops and NoParallel leave out self-loops and parallel edges.
	NoLoops, NoParallel bool
}

// Case is a graph as plain data. It lists an undirected edge once, and its
// weights are 1 unless it is weighted.
type Case struct {
	Kind
	Vertices int
	Edges    []gci.Edge
}

// Stored returns the out-edges of each vertex, so an undirected edge twice.
func (c Case) Stored() [][]gci.Edge {
	rows := make([][]gci.Edge, c.Vertices)
	for _, e := range c.Edges {
		rows[e.Source] = append(rows[e.Source], e)
		if c.Undirected && e.Source != e.Target {
			rows[e.Target] = append(rows[e.Target], e.Reversed())
		}
	}
	return rows
}

// Run calls build on seeded graphs of one kind, from empty to dense, and fails
// the test if [Check] finds fault with a result.
func Run(t *testing.T, kind Kind, build func(Case) (gci.Graph, error)) {
	t.Helper()
	for seed := range 24 {
		c := random(kind, seed)
		g, err := build(c)
		if err == nil {
			err = Check(g, c)
		}
		if err != nil {
			t.Fatalf("on %+v:\n%v", c, err)
		}
	}
}

func random(kind Kind, seed int) Case {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	c := Case{Kind: kind, Vertices: seed / 2}
	seen := map[[2]int]bool{}
	for range c.Vertices * r.IntN(5) {
		e := gci.Edge{Source: r.IntN(c.Vertices), Target: r.IntN(c.Vertices), Weight: 1}
		if kind.NoLoops && e.Source == e.Target || kind.NoParallel && seen[[2]int{e.Source, e.Target}] {
			continue
		}
		if kind.Weighted {
			e.Weight = float64(len(c.Edges)) + 1.5
		}
		if seen[[2]int{e.Source, e.Target}] = true; kind.Undirected {
			seen[[2]int{e.Target, e.Source}] = true
		}
		c.Edges = append(c.Edges, e)
	}
	return c
}

// Check asks g everything that gci can, and returns each way in which the
// answers differ from the case or from one another. It takes O(V·(V+E)) time.
func Check(g gci.Graph, want Case) error {
	c := &checker{g: g, faults: map[string]error{}}
	if c.equal("NumVertices", g.NumVertices(), want.Vertices); len(c.faults) == 0 {
		c.equal("IsDirected", gci.IsDirected(g), !want.Undirected)
		if len(want.Edges) > 0 {
			c.equal("IsWeighted", gci.IsWeighted(g), want.Weighted)
		}
		c.equal("NumEdges", gci.NumEdges(g), len(want.Edges))
		c.equal("Edges", canonical(collect(c, gci.Edges(g)), want.Undirected), canonical(want.Edges, want.Undirected))
		stored := c.checkRows(want.Stored())
		c.checkLookups(stored)
		c.checkPartitions(stored)
	}
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(c.faults)) {
		faults = append(faults, c.faults[name])
	}
	return errors.Join(faults...)
}

type checker struct {
	g      gci.Graph
	faults map[string]error // the first for each function
}

func (c *checker) equal(name string, got, want any, args ...int) {
	if _, seen := c.faults[name]; !seen && fmt.Sprint(got) != fmt.Sprint(want) {
		c.faults[name] = fmt.Errorf("%s%v gives %v, want %v", name, args, got, want)
	}
}

// collect also checks that the iterator stops when told to, and starts again.
func collect[T any](c *checker, items iter.Seq[T]) []T {
	all, calls := slices.Collect(items), 0
	items(func(T) bool { calls++; return false })
	c.equal("an iterator's count of items after a stop", calls, min(len(all), 1))
	return all
}

func inOrder(edges []gci.Edge) []gci.Edge {
	return slices.SortedFunc(slices.Values(edges), func(a, b gci.Edge) int {
		return cmp.Or(a.Source-b.Source, a.Target-b.Target, cmp.Compare(a.Weight, b.Weight), a.ID-b.ID)
	})
}

// canonical drops what a graph is free to choose: order, ids and orientation.
func canonical(edges []gci.Edge, undirected bool) []gci.Edge {
	edges = slices.Clone(edges)
	for i, e := range edges {
		if e.ID = 0; undirected && e.Source > e.Target {
			e = e.Reversed()
		}
		edges[i] = e
	}
	return inOrder(edges)
}

func where(edges []gci.Edge, keep func(gci.Edge) bool) []gci.Edge {
	return slices.DeleteFunc(slices.Clone(edges), func(e gci.Edge) bool { return !keep(e) })
}

// checkRows returns the out-edges of each vertex as the graph describes them.
func (c *checker) checkRows(want [][]gci.Edge) [][]gci.Edge {
	stored := make([][]gci.Edge, len(want))
	for u, row := range want {
		stored[u] = collect(c, gci.OutEdges(c.g, u))
		c.equal("OutEdges", canonical(stored[u], false), canonical(row, false), u)
		c.equal("Degree", gci.Degree(c.g, u), len(row), u)
		var targets []int
		var arcs, weighted []gci.Arc
		ids := map[[2]int]bool{}
		for _, e := range stored[u] {
			targets, arcs = append(targets, e.Target), append(arcs, gci.Arc{Target: e.Target, Weight: e.Weight})
			ids[[2]int{e.Target, e.ID}] = true
		}
		for v, weight := range gci.WeightedNeighbors(c.g, u) {
			weighted = append(weighted, gci.Arc{Target: v, Weight: weight})
		}
		c.equal("the count of distinct edge ids", len(ids), len(row), u)
		c.equal("Neighbors", collect(c, c.g.Neighbors(u)), targets, u)
		c.equal("WeightedNeighbors", weighted, arcs, u)
	}
	return stored
}

func (c *checker) checkLookups(stored [][]gci.Edge) {
	all, n := slices.Concat(stored...), len(stored)
	for v := -1; v <= n; v++ {
		in := where(all, func(e gci.Edge) bool { return e.Target == v })
		if 0 <= v && v < n {
			c.equal("InEdges", inOrder(collect(c, gci.InEdges(c.g, v))), inOrder(in), v)
			c.equal("InDegree", gci.InDegree(c.g, v), len(in), v)
		}
		for u := -1; u <= n; u++ {
			between := where(in, func(e gci.Edge) bool { return e.Source == u })
			c.equal("EdgesBetween", collect(c, gci.EdgesBetween(c.g, u, v)), between, u, v)
			c.equal("HasEdge", gci.HasEdge(c.g, u, v), len(between) > 0, u, v)
			if matrix, ok := c.g.(gci.AdjacencyMatrix); ok && gci.HasVertex(c.g, u) && gci.HasVertex(c.g, v) {
				c.equal("At", matrix.At(u, v), append(between, gci.Edge{})[0].Weight, u, v)
			}
		}
	}
}

func (c *checker) checkPartitions(stored [][]gci.Edge) {
	total := 0
	for p := range gci.NumPartitions(c.g) {
		var members []int
		for u, row := range stored {
			if gci.PartitionOf(c.g, u) == p {
				members = append(members, u)
			}
			into := where(row, func(e gci.Edge) bool { return gci.HasVertex(c.g, e.Target) && gci.PartitionOf(c.g, e.Target) == p })
			c.equal("EdgesInto", collect(c, gci.EdgesInto(c.g, u, p)), into, u, p)
		}
		c.equal("PartitionVertices", collect(c, gci.PartitionVertices(c.g, p)), members, p)
		c.equal("PartitionSize", gci.PartitionSize(c.g, p), len(members), p)
		total += len(members)
	}
	c.equal("the count of vertices in partitions", total, len(stored))
}
