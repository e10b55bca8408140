package graph_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

type places struct{ x, y []float64 }

func placesOf(r *graph.Result, err error) places {
	return places{must(must(r, err).Floats("x")), must(r.Floats("y"))}
}

func (p places) apart(u, v int) float64 { return math.Hypot(p.x[u]-p.x[v], p.y[u]-p.y[v]) }

func (p places) turnsLeft(u, v, w int) bool {
	return (p.x[v]-p.x[u])*(p.y[w]-p.y[u]) > (p.y[v]-p.y[u])*(p.x[w]-p.x[u])
}

// purity is the share of the 10 nearest points that are in a vertex's group, over a sample of vertices.
func (p places) purity(group []int64) float64 {
	var same, all float64
	for u := 0; u < len(group); u += 1 + len(group)/200 {
		nearest := []int{u}
		for v := range group {
			if v != u && (len(nearest) <= 10 || p.apart(u, v) < p.apart(u, nearest[10])) {
				nearest = append(nearest, v)
				slices.SortStableFunc(nearest, func(a, b int) int { return cmp.Compare(p.apart(u, a), p.apart(u, b)) })
				nearest = nearest[:min(11, len(nearest))]
			}
		}
		for _, v := range nearest[1:] {
			if all++; group[v] == group[u] {
				same++
			}
		}
	}
	return same / all
}

func TestLayoutUnfoldsAGrid(t *testing.T) {
	const rows, columns = 20, 30
	for seed := range 2 {
		p := placesOf(must(graph.Grid(rows, columns)).Layout(graph.LayoutOptions{Seed: seed}))
		turns := map[bool]int{}
		for u := range (rows - 1) * columns {
			if v, w := u+1, u+columns; v%columns > 0 {
				turns[p.turnsLeft(u, v, w)]++
				if ratio := p.apart(u, v) / p.apart(0, 1); ratio < 0.4 || ratio > 2.5 {
					t.Fatalf("seed %d: edge %d-%d is %.1f times as long as the first", seed, u, v, ratio)
				}
			}
		}
		if len(turns) != 1 {
			t.Errorf("seed %d: the grid is folded: %v", seed, turns)
		}
	}
}

func TestLayoutKeepsPlantedGroupsTogetherOnAnyCores(t *testing.T) {
	const size = 60
	p := reference.SameOnAnyCores(t, func() (places, error) {
		return placesOf(must(graph.PlantedPartition(12, size, 0.15, 0.004)).Layout()), nil
	})
	groups := make([]int64, len(p.x))
	for u := range groups {
		groups[u] = int64(u / size)
	}
	if purity := p.purity(groups); purity < 0.9 {
		t.Errorf("the purity is %.2f", purity)
	}
}

func TestLayoutOfFacebookIsAsPureAsDrLAtFullSize(t *testing.T) {
	if reference.Race {
		t.Skip("it runs without the race detector")
	}
	const drl = 0.90
	g := must(graph.From(reference.Real(t, "facebook")))
	if purity := placesOf(g.Layout()).purity(must(must(g.Leiden()).Ints("community"))); purity < drl-0.05 {
		t.Errorf("the purity is %.2f", purity)
	}
}

func TestLayoutPartsVerticesAndComponents(t *testing.T) {
	var star, clique []int
	for u := 1; u < 300; u++ {
		star = append(star, 0, u)
		if u < 12*12 && u/12 < u%12 {
			clique = append(clique, u/12, u%12)
		}
	}
	cases := append(reference.Random(),
		reference.New("star", 300, reference.Undirected, reference.Pairs(star...)),
		reference.New("clique", 12, reference.Undirected, reference.Pairs(clique...)),
		reference.New("short paths", 8, reference.Directed, reference.Pairs(0, 1, 1, 2, 3, 4, 5, 6)))
	reference.Each(t, cases, func(t *testing.T, c *reference.Case) {
		g := must(graph.From(c))
		p, component := placesOf(g.Layout()), must(must(g.Components()).Ints("component"))
		for u := range c.NumVertices() {
			for v := range u {
				if d := p.apart(u, v); !(d > 0.02) || math.IsInf(d, 0) || component[u] != component[v] && d < 0.49 {
					t.Fatalf("vertices %d and %d are %v apart", u, v, d)
				}
			}
		}
	})
}

func TestWeightedLayout(t *testing.T) {
	g := load("source target weight; a b 100; b c 1; c d 100; d a 1")
	if p := placesOf(g.Layout(graph.LayoutOptions{Weighted: true})); p.apart(0, 1) > p.apart(1, 2)/1.5 {
		t.Errorf("the heavy edge is %v long, and the light one %v", p.apart(0, 1), p.apart(1, 2))
	}
	if p := placesOf(g.Layout()); math.Abs(p.apart(0, 1)/p.apart(1, 2)-1) > 0.1 {
		t.Errorf("without weights the edges are %v and %v long", p.apart(0, 1), p.apart(1, 2))
	}
	checkSays(t, errorFrom(load("source target weight; a b -1").Layout(graph.LayoutOptions{Weighted: true})), `from "a" to "b" has -1`)
}

func TestLayoutStopsWhenCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	g := must(graph.Grid(30, 30))
	cancel()
	if _, err := g.WithContext(ctx).Layout(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// In a twisted layout, the triangles on one side of the twist turn the other way than on the map.
func TestLayoutDoesNotTwistChicagoAtFullSize(t *testing.T) {
	if reference.Race {
		t.Skip("it runs without the race detector")
	}
	numbers := func(name string) (lines [][3]float64) {
		for line := range strings.Lines(string(must(os.ReadFile(testenv.Shared(t, "data/real/chicago/ChicagoRegional_"+name+".tntp"))))) {
			var n [3]float64
			if _, err := fmt.Sscan(line, &n[0], &n[1], &n[2]); err == nil {
				lines = append(lines, n)
			}
		}
		return lines
	}
	var onMap places
	for _, node := range numbers("node") {
		onMap = places{append(onMap.x, node[1]), append(onMap.y, node[2])}
	}
	var ends []int
	for _, link := range numbers("net") {
		ends = append(ends, int(link[0])-1, int(link[1])-1)
	}
	n := len(onMap.x)
	g := must(graph.From(reference.New("chicago", n, reference.Directed, reference.Pairs(ends...))))
	for seed := range 3 {
		p, agree := placesOf(g.Layout(graph.LayoutOptions{Seed: seed})), 0
		for u := range n {
			if v, w := u*7919%n, u*104729%n; p.turnsLeft(u, v, w) == onMap.turnsLeft(u, v, w) {
				agree++
			}
		}
		if share := float64(max(agree, n-agree)) / float64(n); share < 0.88 {
			t.Errorf("seed %d: only %.2f of the triangles turn as on the map", seed, share)
		}
	}
}
