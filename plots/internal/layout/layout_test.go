package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

func distance(p, q scene.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func crossings(g Graph, points []scene.Point) (count int) {
	turn := func(a, b, c int) float64 {
		p, q, r := points[a], points[b], points[c]
		return (q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X)
	}
	for i, e := range g.Edges {
		for _, f := range g.Edges[:i] {
			if turn(e.U, e.V, f.U)*turn(e.U, e.V, f.V) < -1e-12 && turn(f.U, f.V, e.U)*turn(f.U, f.V, e.V) < -1e-12 {
				count++
			}
		}
	}
	return count
}

func TestLayeredUntanglesATree(t *testing.T) {
	g, ids := Graph{N: 31}, rand.New(rand.NewPCG(1, 2)).Perm(31)
	for u := 1; u < g.N; u++ {
		g.Edges = append(g.Edges, Edge{ids[(u-1)/2], ids[u]})
	}
	layers, acyclic := Ranks(g)
	if count := crossings(g, Layered(g, layers)); !acyclic || count > 0 {
		t.Errorf("acyclic is %v, with %d crossings", acyclic, count)
	}
	g.Edges = append(g.Edges, Edge{ids[30], ids[0]})
	if _, acyclic := Ranks(g); acyclic {
		t.Error("a cycle went unnoticed")
	}
}

func TestLayeredDrawsAnyForestWithoutCrossings(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		g := Graph{N: 150}
		for u := 3; u < g.N; u++ {
			g.Edges = append(g.Edges, Edge{u, random.IntN(u)})
		}
		towardRoots, _ := Ranks(g)
		for _, layers := range [][]int{Hops(g), towardRoots} {
			if count := crossings(g, Layered(g, layers)); count > 0 {
				t.Fatalf("%d crossings", count)
			}
		}
	}
}

func TestCircularKeepsEachGroupOnOneArc(t *testing.T) {
	points := []scene.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	Circular(points, []int{0, 1, 0, 1})
	if math.Abs(distance(points[0], points[2])-math.Sqrt2) > 1e-9 || math.Abs(distance(points[1], points[3])-math.Sqrt2) > 1e-9 {
		t.Errorf("got %v", points)
	}
}

func TestSeparatePartsDiscs(t *testing.T) {
	points, radii := make([]scene.Point, 20), make([]float64, 20)
	for i := range radii {
		radii[i] = float64(2 + i/2)
	}
	Separate(points, radii, scene.Box{X: -200, Y: -200, W: 400, H: 400})
	for u := range points {
		for v := range u {
			if distance(points[u], points[v]) < radii[u]+radii[v] {
				t.Errorf("discs %d and %d overlap", u, v)
			}
		}
	}
}
