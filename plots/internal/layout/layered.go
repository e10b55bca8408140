package layout

import (
	"cmp"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Ranks gives each vertex a layer so that every edge leads to a later one. It
// reports false if the graph has a cycle.
func Ranks(g Graph) (layers []int, ok bool) {
	out, waiting := make([][]int, g.N), make([]int, g.N)
	for _, e := range g.Edges {
		out[e.U] = append(out[e.U], e.V)
		waiting[e.V]++
	}
	layers = make([]int, g.N)
	order := slices.DeleteFunc(upTo(g.N), func(u int) bool { return waiting[u] > 0 })
	for i := 0; i < len(order); i++ {
		for _, v := range out[order[i]] {
			layers[v] = max(layers[v], layers[order[i]]+1)
			if waiting[v]--; waiting[v] == 0 {
				order = append(order, v)
			}
		}
	}
	// Moving each vertex up to its nearest successor shortens the edges of late sources.
	for _, u := range slices.Backward(order) {
		if len(out[u]) > 0 {
			layers[u] = layers[slices.MinFunc(out[u], func(a, b int) int { return layers[a] - layers[b] })] - 1
		}
	}
	return layers, len(order) == g.N
}

// Hops gives each vertex the number of edges between it and the lowest vertex of its component.
func Hops(g Graph) []int {
	neighbors, hops := g.neighbors(), slices.Repeat([]int{-1}, g.N)
	for u := range hops {
		if hops[u] < 0 {
			search(neighbors, u, hops)
		}
	}
	return hops
}

// Layered puts each vertex at x = its layer, and y between 0 and 1. It lessens
// crossings by sorting each layer by the mean height of its vertices' neighbors
// (Sugiyama, Tagawa and Toda, 1981).
func Layered(g Graph, layers []int) []scene.Point {
	if g.N == 0 {
		return nil
	}
	columns, points := make([][]int, slices.Max(layers)+1), make([]scene.Point, g.N)
	for _, u := range slices.Concat(g.Components()...) {
		columns[layers[u]] = append(columns[layers[u]], u)
	}
	space := func(column []int) {
		for i, u := range column {
			points[u] = scene.Point{X: float64(layers[u]), Y: (float64(i) + 0.5) / float64(len(column))}
		}
	}
	for _, column := range columns {
		space(column)
	}
	neighbors, wish := g.neighbors(), make([]float64, g.N)
	// In a forest, to follow the one parent of each vertex leaves no crossing. Its roots may be on either side.
	for _, toward := range []int{-1, 1} {
		if parents := parentsOf(neighbors, layers, toward); parents != nil {
			for _, column := range columns {
				slices.SortStableFunc(column, func(u, v int) int { return cmp.Compare(points[parents[u]].Y, points[parents[v]].Y) })
				space(column)
			}
			return points
		}
		slices.Reverse(columns)
	}
	for sweep := range 17 {
		for _, column := range columns {
			for _, u := range column {
				sum, count := 0.01*points[u].Y, 0.01
				for _, v := range neighbors[u] {
					if swept := (layers[v] < layers[u]) == (sweep%2 == 0); layers[v] != layers[u] && (swept || sweep > 12) {
						sum, count = sum+points[v].Y, count+1
					}
				}
				wish[u] = sum / count
			}
			slices.SortStableFunc(column, func(u, v int) int { return cmp.Compare(wish[u], wish[v]) })
			space(column)
		}
		slices.Reverse(columns)
	}
	return points
}

// parentsOf gives each vertex its one neighbor in the next layer toward a side, or itself if it has none.
// It returns nil if a vertex has several, or if an edge does not join a layer to the next.
func parentsOf(neighbors [][]int, layers []int, toward int) []int {
	parents := upTo(len(layers))
	for u := range parents {
		for _, v := range neighbors[u] {
			if step := layers[v] - layers[u]; step == toward && (parents[u] == u || parents[u] == v) {
				parents[u] = v
			} else if step != -toward {
				return nil
			}
		}
	}
	return parents
}
