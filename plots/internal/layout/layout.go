// Package layout sets vertices in a circle or in layers, and fits them to a figure.
package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Edge joins two different vertices.
type Edge struct{ U, V int }

// Graph has the vertices 0 to N-1. Only [Ranks] heeds the direction of its edges.
type Graph struct {
	N     int
	Edges []Edge
}

func (g Graph) neighbors() [][]int {
	lists := make([][]int, g.N)
	for _, e := range g.Edges {
		lists[e.U], lists[e.V] = append(lists[e.U], e.V), append(lists[e.V], e.U)
	}
	return lists
}

// search visits what source reaches, breadth first. It fills in hops, which is negative where unvisited.
func search(neighbors [][]int, source int, hops []int) (visited []int) {
	hops[source], visited = 0, []int{source}
	for i := 0; i < len(visited); i++ {
		for _, v := range neighbors[visited[i]] {
			if hops[v] < 0 {
				hops[v], visited = hops[visited[i]]+1, append(visited, v)
			}
		}
	}
	return visited
}

// Components lists the vertices of each connected component, largest first.
func (g Graph) Components() (components [][]int) {
	neighbors, hops := g.neighbors(), slices.Repeat([]int{-1}, g.N)
	for u := range g.N {
		if hops[u] < 0 {
			components = append(components, search(neighbors, u, hops))
		}
	}
	slices.SortStableFunc(components, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return components
}

// Fit scales and moves points to the middle of a box. One axis may be
// stretched up to a factor against the other, to fill more of the box.
func Fit(points []scene.Point, box scene.Box, stretch float64) {
	b := scene.Bounds(points)
	sx, sy := box.W/b.W, box.H/b.H
	sx, sy = min(sx, sy*stretch), min(sy, sx*stretch)
	if math.IsInf(sx, 0) || math.IsNaN(sx) {
		sx, sy = 0, 0
	}
	for i, p := range points {
		points[i] = scene.Point{X: box.X + box.W/2 + (p.X-b.X-b.W/2)*sx, Y: box.Y + box.H/2 + (p.Y-b.Y-b.H/2)*sy}
	}
}

// Separate pushes overlapping discs apart, as far as a box has room for them.
func Separate(points []scene.Point, radii []float64, box scene.Box) {
	if len(points) == 0 {
		return
	}
	const gap, rounds, goldenAngle = 1.5, 80, 2.399963
	reach, order := slices.Max(radii)+gap, upTo(len(points))
	for round, crowded := 0, true; crowded && round < rounds; round++ {
		crowded = false
		slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(points[u].X, points[v].X) })
		for i, u := range order {
			for _, v := range order[i+1:] {
				p, q, wanted := &points[u], &points[v], radii[u]+radii[v]+gap
				dx, dy := q.X-p.X, q.Y-p.Y
				if dx > radii[u]+reach {
					break
				}
				if dx*dx+dy*dy >= (wanted-0.2)*(wanted-0.2) {
					continue
				}
				if dx == 0 && dy == 0 {
					dy, dx = math.Sincos(float64(v) * goldenAngle)
				}
				d := math.Hypot(dx, dy)
				push, share := (wanted-d)/d, radii[v]/(radii[u]+radii[v]) // the smaller disc gives way
				p.X, p.Y = p.X-dx*push*share, p.Y-dy*push*share
				q.X, q.Y = q.X+dx*push*(1-share), q.Y+dy*push*(1-share)
				crowded = true
			}
		}
		for u, p := range points {
			points[u] = scene.Point{X: min(max(p.X, box.X), box.Right()), Y: min(max(p.Y, box.Y), box.Bottom())}
		}
	}
}

func upTo(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}
