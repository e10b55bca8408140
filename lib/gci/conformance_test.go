package gci_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
	"github.com/edgewise-graph/edgewise/lib/gci/gcitest"
	"github.com/edgewise-graph/edgewise/lib/gci/gonumgraph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
)

var background = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func mapRows[T any](c gcitest.Case, change func(gci.Edge) T) [][]T {
	rows := make([][]T, c.Vertices)
	for u, row := range c.Stored() {
		for _, e := range row {
			rows[u] = append(rows[u], change(e))
		}
	}
	return rows
}

func target(e gci.Edge) int { return e.Target }

func lists(c gcitest.Case) gci.Lists { return mapRows(c, target) }

// weighByValue gives weights to a graph whose edge values are the case's edges.
func weighByValue(g gci.Graph) gci.Graph {
	return gci.WithWeights(g, func(e gci.Edge) float64 {
		value, _ := gci.EdgeValue[gci.Edge](g, e)
		return value.Weight
	})
}

// bare has only the required methods.
type bare struct{ gci.Graph }

// striped has partitions whose ids are not consecutive.
type striped struct{ gci.Graph }

func (striped) NumPartitions() int    { return 4 }
func (striped) PartitionOf(u int) int { return u % 3 }

func edgeList(c gcitest.Case) (gci.Graph, error) {
	edges := slices.Clone(c.Edges)
	for i := range edges {
		if !c.Weighted {
			edges[i].Weight = 0
		}
	}
	return gci.FromEdges(edges, gci.EdgeOptions{Vertices: c.Vertices, Undirected: c.Undirected})
}

func starts(c gcitest.Case) []int { return []int{0, c.Vertices / 3, c.Vertices / 3, c.Vertices / 2} }

func compressed(c gcitest.Case) (gci.Graph, error) {
	return must(csr.From(background, must(edgeList(c)))).WithPartitions(starts(c))
}

func container[ID, Index csr.Unsigned](bidirectional bool) func(gcitest.Case) (gci.Graph, error) {
	return func(c gcitest.Case) (gci.Graph, error) {
		b := csr.SizedBuilder[float64, csr.None, csr.None, ID, Index]{Bidirectional: bidirectional, Partitions: starts(c)}
		return b.Copy(background, must(edgeList(c)), nil)
	}
}

func transposeOf(build func(gcitest.Case) (gci.Graph, error)) func(gcitest.Case) (gci.Graph, error) {
	return func(c gcitest.Case) (gci.Graph, error) {
		c.Edges = slices.Clone(c.Edges)
		for i, e := range c.Edges {
			c.Edges[i] = e.Reversed()
		}
		return gci.Transpose(must(build(c))), nil
	}
}

func throughGonum(c gcitest.Case) (gci.Graph, error) {
	g, err := gonumgraph.To(must(edgeList(c)))
	return gonumgraph.From(g), err
}

type representation struct {
	name  string
	kinds []gcitest.Kind
	build func(gcitest.Case) (gci.Graph, error)
}

var (
	plain    = []gcitest.Kind{{}}
	weighted = []gcitest.Kind{{Weighted: true}}
	anyKind  = []gcitest.Kind{{}, {Weighted: true}, {Undirected: true}, {Undirected: true, Weighted: true}}
)

var representations = []representation{
	{"defaults", plain, func(c gcitest.Case) (gci.Graph, error) { return bare{lists(c)}, nil }},
	{"scattered partitions", plain, func(c gcitest.Case) (gci.Graph, error) { return striped{lists(c)}, nil }},
	{"Lists", plain, func(c gcitest.Case) (gci.Graph, error) { return lists(c), nil }},
	{"AsUndirected", []gcitest.Kind{{Undirected: true}}, func(c gcitest.Case) (gci.Graph, error) { return gci.AsUndirected(lists(c)), nil }},
	{"WeightedLists", weighted, func(c gcitest.Case) (gci.Graph, error) {
		return gci.WeightedLists(mapRows(c, func(e gci.Edge) gci.Arc { return gci.Arc{Target: e.Target, Weight: e.Weight} })), nil
	}},
	{"FromLists", plain, func(c gcitest.Case) (gci.Graph, error) { return gci.FromLists(c.Stored(), target), nil }},
	{"WithWeights", weighted, func(c gcitest.Case) (gci.Graph, error) { return weighByValue(gci.FromLists(c.Stored(), target)), nil }},
	{"FromEdges", anyKind, edgeList},
	{"FromStructs", []gcitest.Kind{{Undirected: true, Weighted: true}}, func(c gcitest.Case) (gci.Graph, error) {
		ends := func(e gci.Edge) gci.Edge { return gci.Edge{Source: e.Source, Target: e.Target} }
		return weighByValue(must(gci.FromStructs(c.Edges, ends, gci.EdgeOptions{Vertices: c.Vertices, Undirected: true}))), nil
	}},
	{"FromMatrix", []gcitest.Kind{{Weighted: true, NoParallel: true}}, func(c gcitest.Case) (gci.Graph, error) {
		return gci.FromMatrix(must(must(csr.From(background, must(edgeList(c)))).Coordinates().Dense()))
	}},
	{"FromLinked", weighted, func(c gcitest.Case) (gci.Graph, error) {
		rows := c.Stored()
		var nodes []*[]gci.Edge
		for u := range rows {
			nodes = append(nodes, &rows[u])
		}
		return weighByValue(must(gci.FromLinked(nodes, func(n *[]gci.Edge) []gci.Edge { return *n }, func(e gci.Edge) *[]gci.Edge { return nodes[e.Target] }))), nil
	}},
	{"Transpose of an edge list", anyKind, transposeOf(edgeList)},
	{"Transpose of a csr.Graph", anyKind, transposeOf(compressed)},
	{"csr.Graph", anyKind, compressed},
	{"csr.Container", weighted, container[uint32, uint32](false)},
	{"bidirectional csr.Sized", weighted, container[uint8, uint16](true)},
	{"to gonum and back", []gcitest.Kind{{Weighted: true, NoParallel: true}, {Weighted: true, NoParallel: true, Undirected: true}}, throughGonum},
	{"gonum graph", []gcitest.Kind{{Undirected: true, NoLoops: true, NoParallel: true}}, func(c gcitest.Case) (gci.Graph, error) {
		g := simple.NewUndirectedGraph()
		for u := range c.Vertices {
			g.AddNode(simple.Node(10 * u))
		}
		for _, e := range c.Edges {
			g.SetEdge(simple.Edge{F: simple.Node(10 * e.Source), T: simple.Node(10 * e.Target)})
		}
		return gonumgraph.From(g), nil
	}},
	{"gonum multigraph", weighted, func(c gcitest.Case) (gci.Graph, error) {
		g := multi.NewWeightedDirectedGraph()
		for u := range c.Vertices {
			g.AddNode(multi.Node(u))
		}
		for _, e := range c.Edges {
			g.SetWeightedLine(g.NewWeightedLine(multi.Node(e.Source), multi.Node(e.Target), e.Weight))
		}
		return gonumgraph.From(g), nil
	}},
}

func TestConformance(t *testing.T) {
	for _, r := range representations {
		t.Run(r.name, func(t *testing.T) {
			for _, kind := range r.kinds {
				gcitest.Run(t, kind, func(c gcitest.Case) (gci.Graph, error) {
					g := must(r.build(c))
					return g, errors.Join(gcitest.Check(must(csr.From(background, g)), c), checkDistances(g, c))
				})
			}
		})
	}
}

// checkDistances runs an algorithm on g, and compares it with plain relaxation.
func checkDistances(g gci.Graph, c gcitest.Case) error {
	if c.Vertices == 0 {
		return nil
	}
	want := slices.Repeat([]float64{math.Inf(1)}, c.Vertices)
	want[0] = 0
	for _, e := range slices.Repeat(slices.Concat(c.Stored()...), c.Vertices) {
		want[e.Target] = min(want[e.Target], want[e.Source]+e.Weight)
	}
	if got := must(algo.ShortestPaths(background, g, 0)).Distance; !slices.Equal(got, want) {
		return fmt.Errorf("the distances are %v, want %v", got, want)
	}
	return nil
}

func keys[K, V any](pairs iter.Seq2[K, V]) (all []K) {
	for key := range pairs {
		all = append(all, key)
	}
	return all
}
