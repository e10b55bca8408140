package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// prim returns the slots of the forest that is least in sign times weight. It
// grows one tree at a time, by the cheapest edge that leaves it.
func prim(ctx context.Context, g *csr.Graph, sign float64) ([]int, error) {
	both, err := withoutDirection(ctx, g)
	if err != nil {
		return nil, err
	}
	n := g.NumVertices()
	cost, nearest, inTree := make([]float64, n), filled[uint32](n, noVertex), newBitmap(n)
	slots, steps := []int{}, 0
	var heap vertexHeap
	for root := range uint32(n) {
		for heap.push(0, root); len(heap) > 0; steps++ {
			if err := poll(ctx, steps); err != nil {
				return nil, err
			}
			_, u := heap.pop()
			if inTree.bit(u) != 0 {
				continue
			}
			inTree.add(u)
			if u != root {
				slots = append(slots, slotBetween(g, int(u), int(nearest[u]), sign*cost[u]))
			}
			lo, _ := both.Span(int(u))
			for i, v := range both.Row(int(u)) {
				if offer := sign * weightAt(both.Weights(), lo+i); inTree.bit(v) == 0 && (nearest[v] == noVertex || offer < cost[v]) {
					cost[v], nearest[v] = offer, u
					heap.push(offer, v)
				}
			}
		}
	}
	return slots, nil
}

// slotBetween finds an edge of this weight that is known to join u and v, in one
// direction or the other.
func slotBetween(g *csr.Graph, u, v int, weight float64) int {
	for u, v = min(u, v), max(u, v); ; u, v = v, u {
		for slot, end := g.EdgeRange(u, v); slot < end; slot++ {
			if weightAt(g.Weights(), slot) == weight {
				return slot
			}
		}
	}
}
