package plots

import (
	"math"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// isMesh reports whether a crowd of vertices has no hubs, and edges that join only near ones,
// as roads and lattices do. Such a graph is seen by its lines, which discs would hide.
func (n *network) isMesh() bool {
	count := len(n.vertices)
	if count <= crowd || n.layers != nil || n.NetworkOptions.Layout == "circular" || n.NumEdges() > 16*n.NumVertices() {
		return false
	}
	at, degrees := make([]scene.Point, len(n.shown)), make([]int, len(n.shown))
	for i, u := range n.vertices {
		at[u] = n.points[i]
	}
	edges, highest, length := 0, 0, 0.0
	for e := range n.edges(n.joins) {
		degrees[e.u]++
		degrees[e.v]++
		edges, highest, length = edges+1, max(highest, degrees[e.u], degrees[e.v]), length+math.Hypot(at[e.u].X-at[e.v].X, at[e.u].Y-at[e.v].Y)
	}
	bounds, meanDegree := scene.Bounds(n.points), 2*float64(edges)/float64(count)
	spacing := math.Sqrt(bounds.W * bounds.H / float64(count))
	return meanDegree >= 2 && float64(highest) <= 5*meanDegree && length/float64(edges) < 2.5*spacing
}

// hasSpecks reports whether the vertices should give way to the lines, since nothing was asked of their discs.
func (n *network) hasSpecks() bool { return n.mesh && n.Size == nil && n.color.amounts == nil }
